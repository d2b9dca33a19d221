// Package app is the Mediana program: the window, the browser and the command line.
package app

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/mediana-gis/mediana/app/internal/cli"
)

// Main runs the program on its arguments, and returns the exit status.
func Main(args []string) int {
	tuneCollector()
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer release()
	// The first Ctrl-C asks for the best so far; a second one ends the process.
	context.AfterFunc(ctx, release)
	return cli.Run(ctx, args, os.Stdout, os.Stderr)
}
