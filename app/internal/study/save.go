package study

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/mediana-gis/mediana/app/internal/wholefile"
)

// CheckDestination returns a mistake if Save could not, or must not, write to a
// path. Call it before a long solve.
func (d *Dataset) CheckDestination(path string) error { return checkDestination(path, d.Layer.Paths) }

func checkDestination(path string, inputs []string) error {
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return Mistake("%s: there is no folder %s; create it, or write somewhere else", path, filepath.Dir(path))
	}
	target, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	if !target.Mode().IsRegular() {
		return Mistake("%s: this is a folder or a device; give the name of a file", path)
	}
	for _, input := range inputs {
		if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
			return Mistake("%s: this is an input, and is never overwritten; choose another name", path)
		}
	}
	return nil
}

// Save writes a file whole or not at all, and never over one of the dataset's inputs.
func (d *Dataset) Save(path string, write func(io.Writer) error) error {
	if err := d.CheckDestination(path); err != nil {
		return err
	}
	return cannotWrite(path, wholefile.Write(path, 0o666, write))
}

// cannotWrite blames the user's disk for a system error, and us for any other.
func cannotWrite(path string, err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return Mistake("%s: cannot write it: %v; choose another place", path, failure.Err)
	}
	if failure, ok := errors.AsType[*os.LinkError](err); ok {
		return Mistake("%s: cannot replace it: %v; close it in other programs, or choose another name", path, failure.Err)
	}
	return err
}
