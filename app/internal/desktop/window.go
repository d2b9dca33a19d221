//go:build desktop || dev || bindings

package desktop

import (
	"context"
	"net/http"
	"os"
	"path/filepath"
	"strings"

	"github.com/wailsapp/wails/v2"
	"github.com/wailsapp/wails/v2/pkg/options"
	"github.com/wailsapp/wails/v2/pkg/options/assetserver"
	"github.com/wailsapp/wails/v2/pkg/options/linux"
	"github.com/wailsapp/wails/v2/pkg/options/mac"
	"github.com/wailsapp/wails/v2/pkg/runtime"

	"github.com/mediana-gis/mediana/app/internal/browser"
	"github.com/mediana-gis/mediana/app/internal/server"
	"github.com/mediana-gis/mediana/build"
	"github.com/mediana-gis/mediana/frontend"
)

// Available says whether this build has a window.
const Available = true

const width, height = 1360, 860

// Run shows the window until it is closed or ctx ends. File is opened at the
// start, unless it is empty. Call it from the main goroutine.
func Run(ctx context.Context, file string) error {
	page, built := frontend.Page()
	if !built && needsPage {
		return browser.ErrNoPage
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	files := newNativeFiles()
	api := server.NewAPI(ctx, files)
	var unopened error
	if file != "" {
		unopened = api.Open(file)
		// A wrong name was typed in a terminal. A damaged file may have been double-clicked, with no terminal to tell.
		if _, err := os.Stat(file); err != nil {
			return unopened
		}
	}
	stopQuitting := func() bool { return false }
	return wails.Run(&options.App{
		Title:            "Mediana",
		Width:            width,
		Height:           height,
		MinWidth:         900,
		MinHeight:        600,
		BackgroundColour: options.NewRGB(255, 255, 255),
		AssetServer:      &assetserver.Options{Assets: page, Middleware: routeTo(api)},
		DragAndDrop:      &options.DragAndDrop{EnableFileDrop: true},
		OnStartup: func(window context.Context) {
			files.attach(window)
			stopQuitting = context.AfterFunc(ctx, func() { runtime.Quit(window) })
		},
		OnDomReady: func(window context.Context) {
			fitScreen(window)
			if unopened != nil {
				showError(window, filepath.Base(file), unopened.Error())
				unopened = nil
			}
		},
		OnShutdown: func(context.Context) { stopQuitting() },
		Linux: &linux.Options{
			Icon:             build.Icon,
			ProgramName:      "mediana",
			WebviewGpuPolicy: linux.WebviewGpuPolicyOnDemand,
		},
		Mac: &mac.Options{About: &mac.AboutInfo{Title: "Mediana", Icon: build.Icon}},
	})
}

func showError(window context.Context, title, message string) {
	if runtime.Environment(window).Platform == "linux" {
		// Wails hands the message to GTK as a printf format.
		message = strings.ReplaceAll(message, "%", "%%")
	}
	_, _ = runtime.MessageDialog(
		window, runtime.MessageDialogOptions{Type: runtime.ErrorDialog, Title: title, Message: message},
	)
}

// fitScreen maximises the window where its buttons would otherwise fall off a laptop's screen.
func fitScreen(window context.Context) {
	const titleAndTaskBars = 80
	screens, _ := runtime.ScreenGetAll(window)
	for _, screen := range screens {
		if screen.IsCurrent && (screen.Size.Width < width || screen.Size.Height < height+titleAndTaskBars) {
			runtime.WindowMaximise(window)
		}
	}
}

// routeTo needs no token: the window's requests never touch a socket.
func routeTo(api http.Handler) assetserver.Middleware {
	return func(page http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.HasPrefix(r.URL.Path, "/api/") {
				api.ServeHTTP(w, r)
			} else {
				page.ServeHTTP(w, r)
			}
		})
	}
}
