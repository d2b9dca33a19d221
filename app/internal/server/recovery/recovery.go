// Package recovery keeps a copy of each study that was worked on, so that nothing
// finished is lost with the process, and lists the recent ones.
package recovery

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/app/internal/wholefile"
	"github.com/mediana-gis/mediana/internal/message"
)

// Store is a folder of the user's. Each study on it is a folder of its parts, so
// that keeping one more scenario writes only that scenario.
type Store struct{ home string }

// Open uses $MEDIANA_HOME, or else the system's folder for settings.
func Open() Store {
	if home := os.Getenv("MEDIANA_HOME"); home != "" {
		return Store{home}
	}
	if settings, err := os.UserConfigDir(); err == nil {
		return Store{filepath.Join(settings, "mediana")}
	}
	return Store{}
}

// Label describes a study in the store.
type Label struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Path is the study's own file, where that is known.
	Path      string    `json:"path"`
	Scenarios int       `json:"scenarios"`
	Time      time.Time `json:"time"`
	// Unsaved is true while the store has the only copy of some work.
	Unsaved bool `json:"unsaved"`
	// Newest is the key of the last scenario.
	Newest string `json:"newest"`
}

const labelName = "label.json"

func (s Store) folder(id string) string { return filepath.Join("studies", id) }

// Keep brings the copy of a study up to date.
func (s Store) Keep(label Label, work *studyfile.Study) error {
	folder := s.folder(label.ID)
	for _, part := range work.Parts() {
		name := filepath.Join(folder, filepath.FromSlash(part.Name))
		if _, err := os.Stat(filepath.Join(s.home, name)); err == nil && part.Name != studyfile.IndexName {
			continue
		}
		if err := s.write(name, part.Write); err != nil {
			return err
		}
	}
	label.Path = work.StudyPath
	label.Scenarios = len(work.Scenarios)
	label.Time = time.Now()
	if label.Scenarios > 0 {
		label.Newest = work.Scenarios[label.Scenarios-1].Key
	}
	if err := s.Put(filepath.Join(folder, labelName), label); err != nil || label.Unsaved {
		return err
	}
	s.tidy(label)
	return nil
}

// tidy drops older copies of a saved study, and the oldest saved studies. Unsaved work stays until the user
// discards it.
func (s Store) tidy(kept Label) {
	left := 10
	for _, other := range s.List() {
		if other.Unsaved || other.ID == kept.ID {
			continue
		}
		same := other.Path == kept.Path && (kept.Path != "" || other.Name == kept.Name && other.Newest == kept.Newest)
		if !same {
			left--
		}
		if same || left <= 0 {
			_ = s.Remove(other.ID) // It only takes up space.
		}
	}
}

// List returns the studies, newest first.
func (s Store) List() []Label {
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
func (s Store) Read(label Label) (work *studyfile.Study, fromCopy bool, err error) {
	if !label.Unsaved && label.Path != "" {
		if work, err := studyfile.Open(label.Path); err == nil {
			return work, false, nil
		}
	}
	work, err = studyfile.ReadParts(label.Name, os.DirFS(filepath.Join(s.home, s.folder(label.ID))))
	if err == nil && label.Unsaved {
		work.StudyPath = label.Path
	}
	return work, true, err
}

// Remove takes a listed study out of the store. Its own file is left alone.
func (s Store) Remove(id string) error { return os.RemoveAll(filepath.Join(s.home, s.folder(id))) }

// Get reads a JSON file of the store, and reports whether it could.
func (s Store) Get(name string, into any) bool {
	data, err := os.ReadFile(filepath.Join(s.home, name))
	return s.home != "" && err == nil && json.Unmarshal(data, into) == nil
}

// Put writes a JSON file of the store.
func (s Store) Put(name string, value any) error {
	return s.write(name, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

func (s Store) write(name string, write func(io.Writer) error) error {
	if s.home == "" {
		return message.New("server.no-home")
	}
	path := filepath.Join(s.home, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return wholefile.Write(path, 0o600, write)
}

// Path returns where a file or folder of the store is, or "" if there is no store.
func (s Store) Path(name string) string {
	if s.home == "" {
		return ""
	}
	return filepath.Join(s.home, name)
}

// PutBytes writes any file of the store.
func (s Store) PutBytes(name string, data []byte) error {
	return s.write(name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// RemoveOthers empties a folder of the store, but for the file at a path.
func (s Store) RemoveOthers(folder, kept string) {
	entries, _ := os.ReadDir(s.Path(folder)) // It may never have been needed.
	for _, entry := range entries {
		if path := s.Path(filepath.Join(folder, entry.Name())); path != kept {
			_ = os.Remove(path) // It only takes up space.
		}
	}
}
