package cli

import (
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// withHelp fills in the help from the catalogue. Only a call for help pays for reading it.
func withHelp(args []string, p message.Printer) kong.Option {
	return kong.PostBuild(func(parser *kong.Kong) error {
		if slices.Contains(args, "--help") || slices.Contains(args, "-h") {
			describeCommand(parser.Model.Node, p)
		}
		return nil
	})
}

func describeCommand(command *kong.Node, p message.Printer) {
	code := "help.command." + message.Code(command.Name)
	command.Help = p.Say(code)
	for _, argument := range command.Positional {
		argument.Help = p.Say(code + ".argument")
	}
	for _, flag := range command.Flags {
		flag.Help = flagHelp(command.Name, flag, p)
		if flag.Group != nil {
			flag.Group.Title = p.Say("help.group." + message.Code(flag.Group.Key))
		}
	}
	for _, child := range command.Children {
		describeCommand(child, p)
	}
}

func flagKey(flag *kong.Flag) message.Option {
	if _, isOption := catalog.OptionOf(message.Option(flag.Short)); isOption {
		return message.Option(flag.Short)
	}
	return message.Option(strings.ReplaceAll(flag.Name, "-", "_"))
}

// flagHelp prefers a command's own words for a flag, and adds what the tables know of it.
func flagHelp(command string, flag *kong.Flag, p message.Printer) string {
	key := flagKey(flag).Unprefixed()
	if own := message.Code("help." + command + "." + string(key)); message.Known(own) {
		return p.Say(own)
	}
	var models []*message.Message
	for _, m := range catalog.Models {
		models = append(
			models,
			message.New("cli.model", "model", m.Model, "purpose", message.New("model."+message.Code(m.Model)+".help")),
		)
	}
	var formats []geodata.Format
	for _, info := range geodata.Formats() {
		formats = append(formats, info.Format)
	}
	o, _ := catalog.OptionOf(key)
	text := p.Say("help."+message.Code(key), "models", models, "choices", o.Choices, "formats", formats)
	if takers := catalog.ModelsWhere(o.TakenBy); len(takers) < len(catalog.Models) {
		return p.Say("cli.for-models", "models", takers, "help", text)
	}
	return text
}
