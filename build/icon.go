// Package build holds the icon and the platform files.
package build

import _ "embed"

// Icon is the app's icon as a PNG, drawn from frontend/src/shell/logo.svg.
//
//go:embed appicon.png
var Icon []byte
