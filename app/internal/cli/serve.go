package cli

import (
	"context"

	"github.com/mediana-gis/mediana/app/internal/browser"
	"github.com/mediana-gis/mediana/app/internal/desktop"
)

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
