// Package cli is the command line: its commands, progress line and tables.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/alecthomas/kong"

	"github.com/mediana-gis/mediana/app/internal/study"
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

type commands struct {
	Open       openCommand       `cmd:"" default:"withargs" help:"Open the app: a window in a desktop build, otherwise the browser. This is the default."`
	Serve      serveCommand      `cmd:"" help:"Open the app in a browser, and print its URL."`
	Info       infoCommand       `cmd:"" help:"Describe a layer: features, coordinate system, encoding, and fields with their totals."`
	Solve      solveCommand      `cmd:"" help:"Choose sites for facilities."`
	Matrix     matrixCommand     `cmd:"" help:"Write the trip from each block to each site, as a CSV that solve --matrix reads."`
	Completion completionCommand `cmd:"" help:"Print a script that makes a shell complete commands and flags."`

	Version kong.VersionFlag `help:"Print the version."`
}

// console is where a command writes: results to out, all else to err.
type console struct {
	out, err io.Writer
	warned   map[string]bool
}

// warn prints each warning once, however many scenarios repeat it.
func (c *console) warn(warnings []string) {
	for _, warning := range warnings {
		if !c.warned[warning] {
			c.warned[warning] = true
			_, _ = fmt.Fprintln(c.err, "warning:", printable(warning))
		}
	}
}

func (c *console) printJSON(value any) error {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// Run carries out a command line, and returns the exit status. Cancelling the
// context stops a solve with its best so far.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) (status int) {
	// Go's own status for a panic is 2, which would blame the user.
	defer func() {
		if fault := recover(); fault != nil {
			status = fail(stderr, fmt.Errorf("%v", fault))
			_, _ = stderr.Write(debug.Stack())
		}
	}()
	answered := false
	parser := kong.Must(new(commands), kong.Name("mediana"),
		kong.Description("Mediana finds where to put facilities, and proves how good the answer is."),
		kong.Writers(stdout, stderr), kong.Exit(func(int) { answered = true }), kong.Vars{"version": version()},
		kong.BindTo(ctx, (*context.Context)(nil)), kong.WithHyphenPrefixedParameters(true))
	command, err := parser.Parse(args)
	switch {
	case answered: // by --help or --version
		return exitSolved
	case err != nil:
		return fail(stderr, study.Mistake("%v; see mediana --help", err))
	}
	if err := command.Run(&console{out: stdout, err: stderr, warned: map[string]bool{}}); err != nil {
		return fail(stderr, err)
	}
	return exitSolved
}

func fail(stderr io.Writer, err error) int {
	message, status := printable(err.Error()), exitStatus(err)
	if errors.Is(err, solver.ErrNoSolution) {
		message += "; there may be one, so allow more time with --time-limit, or more sites"
	}
	if status == exitFault {
		message = "a fault in Mediana, please report it: " + message
	}
	_, _ = fmt.Fprintln(stderr, "mediana:", message)
	return status
}

func exitStatus(err error) int {
	switch {
	case study.IsMistake(err):
		return exitMistake
	case errors.As(err, new(*study.InfeasibleError)):
		return exitInfeasible
	case errors.Is(err, solver.ErrNoSolution), errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return exitStopped
	}
	return exitFault
}

func version() string {
	if build, ok := debug.ReadBuildInfo(); ok {
		return "mediana " + build.Main.Version
	}
	return "mediana"
}
