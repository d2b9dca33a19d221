// Package cli is the command line: its commands, progress line and tables.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/alecthomas/kong"

	"github.com/mediana-gis/mediana/app/internal/browser"
	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/desktop"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// The exit statuses.
const (
	exitSolved     = 0
	exitFault      = 1
	exitMistake    = 2
	exitInfeasible = 3
	exitStopped    = 4
)

// commands has no help, which withHelp takes from the catalogue.
type commands struct {
	Open       openCommand       `cmd:"" default:"withargs"`
	Serve      serveCommand      `cmd:""`
	Info       infoCommand       `cmd:""`
	Solve      solveCommand      `cmd:""`
	Matrix     matrixCommand     `cmd:""`
	Completion completionCommand `cmd:""`

	Version kong.VersionFlag
}

func newCommands() *commands {
	c := new(commands)
	c.Solve.flags = newRequestFlags(func(catalog.Option) bool { return true })
	c.Solve.Plugins = kong.Plugins{c.Solve.flags.values.Interface()}
	c.Matrix.flags = newRequestFlags(func(o catalog.Option) bool { return o.Trips })
	c.Matrix.Plugins = kong.Plugins{c.Matrix.flags.values.Interface()}
	return c
}

// Run carries out a command line, and returns the exit status. Cancelling the
// context stops a solve with its best so far.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	return run(ctx, args, newConsole(stdout, stderr))
}

func run(ctx context.Context, args []string, console *console) (status int) {
	// Go's own status for a panic is 2, which would blame the user.
	defer func() {
		if fault := recover(); fault != nil {
			status = console.fail(fmt.Errorf("%v", fault))
			_, _ = console.err.Write(debug.Stack())
		}
	}()
	answered := false
	parser := kong.Must(
		newCommands(),
		kong.Name("mediana"),
		withHelp(args, console.outWords.Printer),
		kong.Writers(
			console.out, console.err,
		),
		kong.Exit(func(int) { answered = true }),
		kong.Vars{"version": version()},
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.WithHyphenPrefixedParameters(true),
	)
	command, err := parser.Parse(args)
	switch {
	case answered: // by --help or --version
		return exitSolved
	case err != nil:
		return console.fail(message.New("cli.see-help", "cause", err))
	}
	if err := command.Run(console); err != nil {
		return console.fail(err)
	}
	return exitSolved
}

func exitStatus(err error) int {
	switch {
	case errors.As(err, new(*question.InfeasibleError)):
		return exitInfeasible
	case errors.Is(err, solver.ErrNoSolution),
		errors.Is(err, context.Canceled),
		errors.Is(err, context.DeadlineExceeded):
		return exitStopped
	case scenario.IsMistake(err):
		return exitMistake
	}
	return exitFault
}

func version() string {
	if build, ok := debug.ReadBuildInfo(); ok {
		return "mediana " + build.Main.Version
	}
	return "mediana"
}

type openCommand struct {
	File string `arg:"" optional:""`
}

func (c *openCommand) Run(ctx context.Context, console *console) error {
	if desktop.Available {
		return desktop.Run(ctx, c.File)
	}
	return (&serveCommand{File: c.File}).Run(ctx, console)
}

type serveCommand struct {
	File   string `arg:"" optional:""`
	Port   uint16 `placeholder:"N"`
	NoOpen bool
}

func (c *serveCommand) Run(ctx context.Context, console *console) error {
	return browser.Serve(
		ctx,
		browser.Config{
			File:     c.File,
			Port:     int(c.Port),
			NoOpen:   c.NoOpen,
			Stdout:   console.out,
			Language: console.outWords.Language,
		},
	)
}
