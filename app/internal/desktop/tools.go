//go:build dev || bindings

package desktop

// The Wails tools run the program before they build the page, or serve it from Vite.
const needsPage = false
