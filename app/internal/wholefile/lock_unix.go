//go:build unix

package wholefile

import (
	"os"

	"golang.org/x/sys/unix"
)

// lock may fail where the file system has no locks. Then removeUnlocked fails to lock too, and removes nothing.
func lock(file *os.File) { _ = unix.Flock(int(file.Fd()), unix.LOCK_EX) }

func removeUnlocked(path string) {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return
	}
	defer func() { _ = file.Close() }()
	if unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB) == nil {
		_ = os.Remove(path)
	}
}

// renameOpen keeps the lock until the file has its final name.
func renameOpen(_ *os.File, from, to string) error { return os.Rename(from, to) }
