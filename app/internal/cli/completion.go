package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/mediana-gis/mediana/app/internal/catalog"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish"`
}

// flagValues are the words that follow some flags. After any other, the shell offers files.
func flagValues() [][2]string {
	values := [][2]string{{"decimal", "point comma"}}
	for _, o := range catalog.Options {
		if o.Choices != nil {
			values = append(values, [2]string{strings.TrimLeft(o.Key.Flag(), "-"), strings.Join(o.Choices, " ")})
		}
	}
	return values
}

// Run writes the script from the parser's own model, so that it never lags behind the flags.
func (c *completionCommand) Run(parsed *kong.Context, console *console) error {
	script := bashCompletion(parsed.Model.Children)
	switch c.Shell {
	case "zsh":
		script = "(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }\n" +
			"autoload -U +X bashcompinit && bashcompinit\n" + script
	case "fish":
		script = fishCompletion(parsed.Model.Children)
	}
	_, err := io.WriteString(console.out, script)
	return err
}

func bashCompletion(commands []*kong.Node) string {
	var cases strings.Builder
	for _, flag := range flagValues() {
		fmt.Fprintf(&cases, "\t*' --%s '*) words='%s' ;;\n", flag[0], flag[1])
	}
	first := "--help --version"
	for _, command := range commands {
		flags := "--help"
		for _, flag := range command.Flags {
			flags += " --" + flag.Name
		}
		first += " " + command.Name
		fmt.Fprintf(&cases, "\t'%s '*' -'*) words='%s' ;;\n", command.Name, flags)
	}
	return fmt.Sprintf(`_mediana() {
	local word=${COMP_WORDS[COMP_CWORD]} words=
	case "${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD-1]} $word" in
%s	esac
	[ "$COMP_CWORD" -gt 1 ] || words='%s'
	COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _mediana mediana
`, &cases, first)
}

func fishCompletion(commands []*kong.Node) string {
	var script strings.Builder
	for _, flag := range flagValues() {
		fmt.Fprintf(
			&script, "complete -c mediana -n '__fish_seen_subcommand_from solve' -l %s -x -a '%s'\n", flag[0], flag[1],
		)
	}
	for _, command := range commands {
		fmt.Fprintf(&script, "complete -c mediana -n __fish_use_subcommand -a %s\n", command.Name)
		for _, flag := range command.Flags {
			fmt.Fprintf(
				&script, "complete -c mediana -n '__fish_seen_subcommand_from %s' -l %s\n", command.Name, flag.Name,
			)
		}
	}
	return script.String()
}
