// Package wholefile writes a file whole or not at all.
package wholefile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write leaves the old file or the new one, whenever the disk fills or the process
// dies. A new file gets the given permissions, and an old one keeps its own.
func Write(path string, permissions fs.FileMode, write func(io.Writer) error) error {
	// Write through a link, rather than replace it.
	path = Resolve(path)
	folder := filepath.Dir(path)
	removeAbandoned(folder)
	temp, err := createTemp(folder, permissions)
	if err != nil {
		return err
	}
	defer temp.discard()
	if old, err := os.Stat(path); err == nil {
		_ = temp.file.Chmod(old.Mode().Perm()) // Some file systems have no permissions to keep.
	}
	buffered := bufio.NewWriter(temp.file)
	if err := errors.Join(write(buffered), buffered.Flush(), temp.file.Sync()); err != nil {
		return err
	}
	return temp.replace(path)
}
