// Package shelf keeps a copy of each study that was worked on, so that nothing
// finished is lost with the process, and lists the recent ones.
package shelf

import (
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/app/internal/wholefile"
)

// Shelf is a folder of the user's. Each study on it is a folder of its parts, so
// that keeping one more scenario writes only that scenario.
type Shelf struct{ home string }

// Open uses $MEDIANA_HOME, or else the system's folder for settings.
func Open() Shelf {
	if home := os.Getenv("MEDIANA_HOME"); home != "" {
		return Shelf{home}
	}
	if settings, err := os.UserConfigDir(); err == nil {
		return Shelf{filepath.Join(settings, "mediana")}
	}
	return Shelf{}
}

// Label describes a study on the shelf.
type Label struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Path is the study's own file, where that is known.
	Path      string    `json:"path"`
	Scenarios int       `json:"scenarios"`
	Time      time.Time `json:"time"`
	// Unsaved is true while the shelf has the only copy of some work.
	Unsaved bool `json:"unsaved"`
	// Newest is the key of the last scenario.
	Newest string `json:"newest"`
}

const labelName = "label.json"

func (s Shelf) folder(id string) string { return filepath.Join("studies", id) }

// Keep brings the copy of a study up to date.
func (s Shelf) Keep(label Label, work *study.Study) error {
	folder := s.folder(label.ID)
	for _, part := range work.Parts() {
		name := filepath.Join(folder, filepath.FromSlash(part.Name))
		if _, err := os.Stat(filepath.Join(s.home, name)); err == nil && part.Name != study.IndexName {
			continue
		}
		if err := s.write(name, part.Write); err != nil {
			return err
		}
	}
	label.Path, label.Scenarios, label.Time = work.StudyPath, len(work.Scenarios), time.Now()
	if label.Scenarios > 0 {
		label.Newest = work.Scenarios[label.Scenarios-1].Key
	}
	if err := s.Put(filepath.Join(folder, labelName), label); err != nil || label.Unsaved {
		return err
	}
	s.tidy(label)
	return nil
}

// tidy drops older copies of a saved study, and the oldest saved studies. Unsaved work stays until the user discards it.
func (s Shelf) tidy(kept Label) {
	room := 10
	for _, other := range s.List() {
		if other.Unsaved || other.ID == kept.ID {
			continue
		}
		same := other.Path == kept.Path && (kept.Path != "" || other.Name == kept.Name && other.Newest == kept.Newest)
		if !same {
			room--
		}
		if same || room <= 0 {
			_ = s.Remove(other.ID) // It only takes up space.
		}
	}
}

// List returns the studies, newest first.
func (s Shelf) List() []Label {
	labels := []Label{}
	folders, _ := os.ReadDir(filepath.Join(s.home, s.folder(""))) // There is none before the first study.
	for _, folder := range folders {
		var label Label
		if s.Get(filepath.Join(s.folder(folder.Name()), labelName), &label) {
			label.ID = folder.Name()
			labels = append(labels, label)
		}
	}
	slices.SortFunc(labels, func(a, b Label) int { return b.Time.Compare(a.Time) })
	return labels
}

// Read opens a listed study: its own file if all was saved and the file still opens, otherwise the copy.
func (s Shelf) Read(label Label) (work *study.Study, fromCopy bool, err error) {
	if !label.Unsaved && label.Path != "" {
		if work, err := study.OpenStudy(label.Path); err == nil {
			return work, false, nil
		}
	}
	work, err = study.ReadParts(label.Name, os.DirFS(filepath.Join(s.home, s.folder(label.ID))))
	if err == nil && label.Unsaved {
		work.StudyPath = label.Path
	}
	return work, true, err
}

// Remove takes a listed study off the shelf. Its own file is left alone.
func (s Shelf) Remove(id string) error { return os.RemoveAll(filepath.Join(s.home, s.folder(id))) }

// Get reads a JSON file of the shelf, and reports whether it could.
func (s Shelf) Get(name string, into any) bool {
	data, err := os.ReadFile(filepath.Join(s.home, name))
	return s.home != "" && err == nil && json.Unmarshal(data, into) == nil
}

// Put writes a JSON file of the shelf.
func (s Shelf) Put(name string, value any) error {
	return s.write(name, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

func (s Shelf) write(name string, write func(io.Writer) error) error {
	if s.home == "" {
		return errors.New("there is no folder for settings; set MEDIANA_HOME")
	}
	path := filepath.Join(s.home, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return wholefile.Write(path, 0o600, write)
}
