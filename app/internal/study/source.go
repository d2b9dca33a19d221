package study

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// Source is a layer as it was given: its files, byte for byte, and how to read them.
type Source struct {
	Files     []geodata.File
	Options   geodata.Options
	Synthetic bool
	// Origin is the file as a command line would name it, or "" if only the study has it.
	Origin string
}

// Open reads the layer.
func (s Source) Open() (*Dataset, error) {
	d, err := OpenFiles(s.Files, s.Options)
	if err == nil {
		d.Synthetic = s.Synthetic
	}
	return d, err
}

// OpenUploads opens files held in memory, and keeps them as a source.
func OpenUploads(files []geodata.File, options geodata.Options) (*Dataset, Source, error) {
	source := Source{Files: files, Options: options}
	d, err := source.Open()
	if err != nil {
		return nil, source, err
	}
	if source.Origin = d.Layer.Name; len(files) == 1 {
		source.Origin = files[0].Name
	}
	return d, source, nil
}

// OpenSource opens the file at a path, and keeps its parts as a source.
func OpenSource(path string, options geodata.Options) (*Dataset, Source, error) {
	source := Source{Options: options}
	d, err := Open(path, options)
	if err != nil {
		return nil, source, err
	}
	for _, part := range d.Layer.Paths {
		data, err := os.ReadFile(part)
		if err != nil {
			return nil, source, Mistake("%s: cannot read it: %v", part, err)
		}
		source.Files = append(source.Files, geodata.File{Name: filepath.Base(part), Data: data})
	}
	source.Origin = d.Layer.Paths[0]
	return d, source, nil
}

// Extension ends the name of a study file.
const Extension = ".mediana"

// IsStudy tells a study from a layer by its name.
func IsStudy(name string) bool { return strings.EqualFold(filepath.Ext(name), Extension) }
