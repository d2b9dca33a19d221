package wholefile

import "os"

// lock has nothing to do, since Windows refuses to remove an open file.
func lock(*os.File) {}

func removeUnlocked(path string) { _ = os.Remove(path) }

// renameOpen closes the file first, since Windows refuses to rename an open one too.
func renameOpen(file *os.File, from, to string) error {
	if err := file.Close(); err != nil {
		return err
	}
	return os.Rename(from, to)
}
