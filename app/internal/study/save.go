package study

import (
	"cmp"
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
	if err := checkJournals(path); err != nil {
		return err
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
	// A GIS may open the old file while the new one is being written.
	return cannotWrite(path, wholefile.Write(path, 0o666, func(w io.Writer) error {
		return cmp.Or(write(w), checkJournals(path))
	}))
}

// checkJournals refuses a GeoPackage with pending changes, which SQLite would apply to the file that replaces it.
func checkJournals(path string) error {
	for _, database := range []string{path, wholefile.Resolve(path)} {
		for _, journal := range []string{database + "-wal", database + "-journal"} {
			if info, err := os.Stat(journal); err == nil && info.Size() > 0 {
				return Mistake("%s: another program has it open, or crashed while editing it, and %s would undo this export; "+
					"close it there (after a crash, open it and close it again), or choose another name", path, filepath.Base(journal))
			}
		}
	}
	return nil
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
