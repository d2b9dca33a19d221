//go:build desktop || dev || bindings

package desktop

import (
	"context"
	"os"
	"path/filepath"
	goruntime "runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/wailsapp/wails/v2/pkg/runtime"

	"github.com/mediana-gis/mediana/app/internal/server"
)

// nativeFiles is the server.Window of Wails.
type nativeFiles struct {
	window atomic.Pointer[context.Context]
	// folder is where the last dialog ended, and the next one starts.
	folder atomic.Pointer[string]
	drops  chan []string
}

func newNativeFiles() *nativeFiles {
	files := &nativeFiles{drops: make(chan []string, 1)}
	files.folder.Store(new(""))
	return files
}

func (f *nativeFiles) attach(window context.Context) {
	f.window.Store(&window)
	runtime.OnFileDrop(window, func(_, _ int, paths []string) {
		select {
		case <-f.drops: // An earlier drop that the page never asked for.
		default:
		}
		f.drops <- paths
	})
}

func (f *nativeFiles) ChooseOpen(title string) (string, error) {
	return f.remember(runtime.OpenFileDialog(*f.window.Load(), runtime.OpenDialogOptions{
		Title:            title,
		DefaultDirectory: f.lastFolder(),
		Filters:          openFilters(),
	}))
}

func openFilters() []runtime.FileFilter {
	// The macOS dialog has no list to choose from: it greys out whatever no pattern names, and takes "*" literally.
	if goruntime.GOOS == "darwin" {
		return nil
	}
	layers, companions := server.Extensions()
	patterns := "*" + strings.Join(slices.Concat(layers, companions), ";*")
	return []runtime.FileFilter{
		{DisplayName: strings.Join(layers[:8], " ") + " …", Pattern: patterns + ";" + strings.ToUpper(patterns)},
		{DisplayName: "*", Pattern: "*"},
	}
}

func (f *nativeFiles) ChooseSave(title, name string) (string, error) {
	pattern := "*" + filepath.Ext(name)
	return f.remember(runtime.SaveFileDialog(*f.window.Load(), runtime.SaveDialogOptions{
		Title:                title,
		DefaultDirectory:     f.lastFolder(),
		DefaultFilename:      name,
		CanCreateDirectories: true,
		Filters:              []runtime.FileFilter{{DisplayName: pattern, Pattern: pattern}},
	}))
}

// Dropped waits a moment, since the page may hear of a drop before we do.
func (f *nativeFiles) Dropped() []string {
	select {
	case paths := <-f.drops:
		return paths
	case <-time.After(2 * time.Second):
		return nil
	}
}

func (f *nativeFiles) remember(path string, err error) (string, error) {
	if path != "" {
		f.folder.Store(new(filepath.Dir(path)))
	}
	return path, err
}

// lastFolder is empty once the folder is gone, since Wails would refuse it.
func (f *nativeFiles) lastFolder() string {
	folder := *f.folder.Load()
	if _, err := os.Stat(folder); err != nil {
		return ""
	}
	return folder
}
