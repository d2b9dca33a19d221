package study

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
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
	// Write through a link, rather than replace it.
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		target = path
	}
	draft := filepath.Join(filepath.Dir(target), ".mediana-"+rand.Text()+".tmp")
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return cannotWrite(path, err)
	}
	if old, err := os.Stat(target); err == nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions to keep
	}
	if err = errors.Join(write(file), file.Sync(), file.Close()); err == nil {
		err = os.Rename(draft, target)
	}
	if err != nil {
		_ = os.Remove(draft) // the first failure is the one to report
		return cannotWrite(path, err)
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
