//go:build !(desktop || dev || bindings)

package desktop

import (
	"context"
	"errors"
)

// Available says whether this build has a window.
const Available = false

// Run fails, since this build has no window.
func Run(context.Context, string) error {
	return errors.New("this build has no window; use `mediana serve`, or build one with `make desktop`")
}
