// Package server is the JSON API, the vector tiles and the page: one
// http.Handler for the window and the browser.
package server

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/pkg/browser"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/frontend"
)

// ErrNoPage means that the binary was built without the frontend.
var ErrNoPage = study.Mistake("this build has the command line only, because the page was not built before it; " +
	"run `make build` in a clone of Mediana to get the app")

// Config says how to serve the app to a browser.
type Config struct {
	// File is opened at the start, unless it is empty.
	File string
	// Port is on the loopback interface. Zero picks a free one.
	Port int
	// NoOpen leaves it to the user to open the URL.
	NoOpen bool
	// Stdout receives the URL.
	Stdout io.Writer
}

// Serve runs the app for a browser until ctx ends.
func Serve(ctx context.Context, config Config) error {
	page, built := frontend.Page()
	if !built {
		return ErrNoPage
	}
	return serve(ctx, config, page)
}

func serve(ctx context.Context, config Config, page fs.FS) error {
	api := NewAPI(ctx, nil)
	if config.File != "" {
		if err := api.Open(config.File); err != nil {
			return err
		}
	}
	handler := http.NewServeMux()
	handler.Handle("/api/", api)
	handler.Handle("/", http.FileServerFS(page))

	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(config.Port)))
	if err != nil {
		return study.Mistake("cannot use port %d (%v); choose another with --port, or leave it out", config.Port, err)
	}
	token := rand.Text()
	server := &http.Server{
		Handler:           guard(token, handler),
		ReadHeaderTimeout: 10 * time.Second,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()

	url := fmt.Sprintf("http://%s/?token=%s", listener.Addr(), token)
	if config.Stdout != nil {
		fmt.Fprintf(config.Stdout, "Mediana is running at %s\nPress Ctrl-C to quit.\n", url)
	}
	if !config.NoOpen {
		// Some openers last as long as the browser. If none works, the URL is printed.
		go func() { _ = browser.OpenURL(url) }()
	}
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
