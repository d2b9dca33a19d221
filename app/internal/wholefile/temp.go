package wholefile

import (
	"crypto/rand"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// temp is a file that is still being written. Its process holds a lock on it,
// which tells it from one that a killed process left behind.
type temp struct {
	file *os.File
	// path is "" while the file has no name.
	path string
}

var tempName = regexp.MustCompile(`^\.mediana-[A-Z2-7]{26}\.tmp$`)

func tempPath(folder string) string { return filepath.Join(folder, ".mediana-"+rand.Text()+".tmp") }

func createTemp(folder string, permissions fs.FileMode) (*temp, error) {
	if file := createUnnamed(folder, permissions); file != nil {
		lock(file)
		return &temp{file: file}, nil
	}
	return createNamed(folder, permissions)
}

func createNamed(folder string, permissions fs.FileMode) (*temp, error) {
	for {
		path := tempPath(folder)
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
		if err != nil {
			return nil, err
		}
		lock(file)
		// Before the lock, another process may have taken it for abandoned.
		if _, err := os.Lstat(path); !os.IsNotExist(err) {
			return &temp{file, path}, nil
		}
		_ = file.Close()
	}
}

func (t *temp) replace(path string) error {
	if t.path == "" {
		t.path = tempPath(filepath.Dir(path))
		if err := giveName(t.file, t.path); err != nil {
			return err
		}
	}
	return renameOpen(t.file, t.path, path)
}

// discard does nothing to a file that has been renamed. The first failure is the one to report.
func (t *temp) discard() {
	_ = t.file.Close()
	if t.path != "" {
		_ = os.Remove(t.path)
	}
}

// removeAbandoned clears a folder of the temporary files of killed processes.
func removeAbandoned(folder string) {
	entries, _ := os.ReadDir(folder) // A folder may allow writing but not listing.
	for _, entry := range entries {
		if entry.Type().IsRegular() && tempName.MatchString(entry.Name()) {
			removeUnlocked(filepath.Join(folder, entry.Name()))
		}
	}
}
