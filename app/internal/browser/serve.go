// Package browser serves the app to a browser on this computer, and to nothing else.
package browser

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

	"github.com/mediana-gis/mediana/app/internal/server"
	"github.com/mediana-gis/mediana/internal/message"

	opener "github.com/pkg/browser"

	"github.com/mediana-gis/mediana/frontend"
)

// ErrNoPage means that the binary was built without the frontend.
var ErrNoPage = message.New("server.no-page")

// Config says how to serve the app to a browser.
type Config struct {
	// File is opened at the start, unless it is empty.
	File string
	// Port is on the loopback interface. Zero picks a free one.
	Port int
	// NoOpen leaves it to the user to open the URL.
	NoOpen bool
	// Stdout receives the URL.
	Stdout   io.Writer
	Language message.Language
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
	api := server.NewAPI(ctx, nil)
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
		return message.New("server.port", "port", config.Port, "cause", err)
	}
	token := rand.Text()
	site := &http.Server{
		Handler:           guard(token, handler),
		ReadHeaderTimeout: 10 * time.Second,
	}
	defer context.AfterFunc(ctx, func() { _ = site.Close() })()

	url := fmt.Sprintf("http://%s/?token=%s", listener.Addr(), token)
	if config.Stdout != nil {
		fmt.Fprintln(config.Stdout, message.Printer{Language: config.Language}.Say("server.running", "url", url))
	}
	if !config.NoOpen {
		// Some openers last as long as the browser. If none works, the URL is printed.
		go func() { _ = opener.OpenURL(url) }()
	}
	if err := site.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
