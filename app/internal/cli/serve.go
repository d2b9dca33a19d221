package cli

import (
	"context"

	"github.com/mediana-gis/mediana/app/internal/desktop"
	"github.com/mediana-gis/mediana/app/internal/server"
)

type openCommand struct {
	File string `arg:"" optional:"" help:"A file to open."`
}

func (c *openCommand) Run(ctx context.Context, console *console) error {
	if desktop.Available {
		return desktop.Run(ctx, c.File)
	}
	return (&serveCommand{File: c.File}).Run(ctx, console)
}

type serveCommand struct {
	File   string `arg:"" optional:"" help:"A file to open."`
	Port   uint16 `placeholder:"N" help:"Port on this computer (default: any free one)."`
	NoOpen bool   `help:"Print the URL without opening a browser."`
}

func (c *serveCommand) Run(ctx context.Context, console *console) error {
	return server.Serve(ctx, server.Config{File: c.File, Port: int(c.Port), NoOpen: c.NoOpen, Stdout: console.out})
}
