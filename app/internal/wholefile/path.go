package wholefile

import (
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Resolve returns the path that Write would replace. Unlike filepath.EvalSymlinks,
// it follows a link to a file that is not there yet.
func Resolve(path string) string {
	const mostLinks = 40
	for range mostLinks {
		// Split, unlike Dir, leaves "link/.." for the system to follow.
		folder, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(folder + "."); err == nil {
			folder = resolved
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = folder + string(filepath.Separator) + target
		}
		path = target
	}
	return path
}

// Same reports whether two paths reach one file, even if it does not exist yet.
func Same(a, b string) bool {
	a, b = Resolve(a), Resolve(b)
	if sameExisting(a, b) {
		return true
	}
	folder := filepath.Dir(a)
	return sameExisting(folder, filepath.Dir(b)) && sameName(folder, filepath.Base(a), filepath.Base(b))
}

func sameExisting(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// sameName asks the file system, since only some ignore case and the encoding of accents.
func sameName(folder, a, b string) bool {
	if a == b {
		return true
	}
	if !strings.EqualFold(norm.NFC.String(a), norm.NFC.String(b)) {
		return false
	}
	probe, err := os.MkdirTemp(folder, ".mediana-probe-")
	if err != nil {
		return true
	}
	defer func() { _ = os.RemoveAll(probe) }()
	if os.WriteFile(filepath.Join(probe, a), nil, 0o600) != nil {
		return true
	}
	_, err = os.Stat(filepath.Join(probe, b))
	return err == nil
}
