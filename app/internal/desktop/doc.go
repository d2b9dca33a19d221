// Package desktop shows the app in a native window. It is the only importer of
// Wails, and only under the build tags that the Wails tools set.
package desktop
