//go:build !linux

package wholefile

import (
	"errors"
	"io/fs"
	"os"
)

// createUnnamed returns nil: only Linux can name a file after writing it.
func createUnnamed(string, fs.FileMode) *os.File { return nil }

func giveName(*os.File, string) error { return errors.ErrUnsupported }
