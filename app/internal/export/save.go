package export

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/wholefile"
	"github.com/mediana-gis/mediana/internal/message"
)

// CheckDestination returns a mistake if Save could not, or must not, write to a path. Call it before a long solve.
func CheckDestination(in question.Inputs, path string) error {
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return message.New("export.no-folder", "folder", filepath.Dir(path)).In(path)
	}
	if err := checkJournals(path); err != nil {
		return err
	}
	target, err := os.Stat(path)
	isTarget := func(input string) bool {
		source, err := os.Stat(input)
		return err == nil && os.SameFile(source, target)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return cannotWrite(path, err)
	case !target.Mode().IsRegular():
		return message.New("export.not-a-file").In(path)
	case isTarget(in.StudyPath):
		return message.New("export.over-study").In(path)
	case slices.ContainsFunc(in.Paths(), isTarget):
		return message.New("export.over-input").In(path)
	}
	return nil
}

// Save writes a file whole or not at all, and never over an input.
func Save(in question.Inputs, path string, write func(io.Writer) error) error {
	if err := CheckDestination(in, path); err != nil {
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
				return message.New("export.pending-changes", "journal", filepath.Base(journal)).In(path)
			}
		}
	}
	return nil
}

// cannotWrite blames the user's disk for a system error, and us for any other.
func cannotWrite(path string, err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return message.New("export.cannot-write", "cause", failure.Err).In(path)
	}
	if failure, ok := errors.AsType[*os.LinkError](err); ok {
		return message.New("export.cannot-replace", "cause", failure.Err).In(path)
	}
	return err
}
