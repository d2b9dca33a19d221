// Package frontend carries the built page inside the binary.
package frontend

import (
	"embed"
	"io/fs"
)

// The folder is kept even when empty, so that the command line builds without Node.js.
//
//go:embed all:dist
var dist embed.FS

// Page returns the page's files. It reports false if the page was not built
// before this binary was.
func Page() (fs.FS, bool) {
	page, err := fs.Sub(dist, "dist/page")
	if err == nil {
		_, err = fs.Stat(page, "index.html")
	}
	return page, err == nil
}
