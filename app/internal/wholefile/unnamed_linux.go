package wholefile

import (
	"io/fs"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

const openFiles = "/proc/self/fd/"

// createUnnamed makes a file that vanishes with its process, or returns nil where the system cannot.
func createUnnamed(folder string, permissions fs.FileMode) *os.File {
	if _, err := os.Stat(openFiles); err != nil {
		return nil
	}
	file, _ := os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, permissions) // A named file will give the error.
	return file
}

func giveName(file *os.File, path string) error {
	open := openFiles + strconv.Itoa(int(file.Fd()))
	if err := unix.Linkat(unix.AT_FDCWD, open, unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW); err != nil {
		return &fs.PathError{Op: "link", Path: path, Err: err}
	}
	return nil
}
