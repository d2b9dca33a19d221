package dataset

import (
	"os"
	"path/filepath"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// Source is a layer as it was given: its files, byte for byte, and how to read them.
type Source struct {
	Files     []geodata.File
	Options   geodata.Options
	Synthetic bool
	// Origin is the file as a command line would name it, or "" if only the study has it.
	Origin string
	// Joins are the tables whose fields were added, in order.
	Joins []JoinedTable
	// Whole is what Files were cut or converted from, until the study is closed. It is mostly nil.
	Whole *Reading
}

// Reading is a file, and how to read it.
type Reading struct {
	Given   Given
	Options geodata.Options
}

// JoinedTable is a table as it was given, and the ids that it was matched by.
type JoinedTable struct {
	Source
	On JoinOn
}

// Open reads the layer.
func (s Source) Open() (*Dataset, error) {
	d, err := OpenFiles(s.Files, s.Options)
	for k := 0; k < len(s.Joins) && err == nil; k++ {
		var table *geodata.Layer
		if table, err = geodata.OpenFiles(s.Joins[k].Files, s.Joins[k].Options); err == nil {
			d, _, err = d.join(table, s.Joins[k].On, s.Joins[k].Options.Legacy)
		}
	}
	if err == nil {
		d.Synthetic = s.Synthetic
	}
	return d, err
}

// Given is a file on disk or, without a path, files in memory.
type Given struct {
	Path  string
	Files []geodata.File
}

// Name is that of the file, without its folder.
func (g Given) Name() string {
	if g.Path == "" {
		return g.Files[0].Name
	}
	return filepath.Base(g.Path)
}

func (g Given) read(options geodata.Options) (*geodata.Layer, error) {
	if g.Path == "" {
		return geodata.OpenFiles(g.Files, options)
	}
	return geodata.Open(g.Path, options)
}

// Open opens a layer of places, and keeps its parts as a source.
func (g Given) Open(options geodata.Options) (*Dataset, Source, error) {
	d, err := load(g.read(options))
	if err != nil {
		return nil, Source{}, err
	}
	source, err := g.sourceOf(d.Layer, options)
	return d, source, err
}

// OpenTable is Open for a table that need have no positions.
func (g Given) OpenTable(options geodata.Options) (*geodata.Layer, Source, error) {
	options.TableOnly = true
	table, err := g.read(options)
	if err != nil {
		return nil, Source{}, err
	}
	source, err := g.sourceOf(table, options)
	return table, source, err
}

// Boundary reads a layer of polygons, to cut another with.
func (g Given) Boundary(options geodata.Options) (*geodata.Boundary, error) {
	layer, err := g.read(options)
	if err != nil {
		return nil, err
	}
	return layer.Boundary()
}

func (g Given) sourceOf(layer *geodata.Layer, options geodata.Options) (Source, error) {
	if file, own, found := layer.Excerpt(); found {
		return Source{Files: []geodata.File{file}, Options: own, Whole: &Reading{g, options}}, nil
	}
	return g.Source(layer.Name, layer.Paths, options)
}

// Source keeps the files that were read. It takes the name of the layer that was read, and the paths of its parts.
func (g Given) Source(name string, paths []string, options geodata.Options) (Source, error) {
	if g.Path == "" {
		if len(g.Files) == 1 {
			name = g.Name()
		}
		return Source{Files: g.Files, Options: options, Origin: name}, nil
	}
	source := Source{Options: options, Origin: paths[0]}
	folder := ""
	if entries, err := os.ReadDir(paths[0]); err == nil { // A File Geodatabase is a folder.
		folder, paths = filepath.Base(paths[0])+"/", nil
		for _, entry := range entries {
			paths = append(paths, filepath.Join(source.Origin, entry.Name()))
		}
	}
	for _, part := range paths {
		data, err := os.ReadFile(part)
		if err != nil {
			return source, message.New("dataset.cannot-read", "cause", err).In(part)
		}
		source.Files = append(source.Files, geodata.File{Name: folder + filepath.Base(part), Data: data})
	}
	return source, nil
}
