package studyfile

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/export"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/geodata"
)

const (
	formatName     = "mediana-study"
	formatVersion  = 1
	readersVersion = 2
	// IndexName is the one part of a study that changes; any other keeps its content as long as its name.
	IndexName = "study.json"
	blocksKey = "blocks"
)

type index struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Readers is absent from a study whose files were all read as geodata.Options.Legacy describes.
	Readers   int               `json:"readers,omitempty"`
	Layers    []indexLayer      `json:"layers"`
	Settings  *Settings         `json:"settings"`
	Scenarios []indexScenario   `json:"scenarios"`
	Sites     scenario.Register `json:"sites,omitempty"`
}

type indexLayer struct {
	Key       string          `json:"key"`
	Files     []string        `json:"files"`
	Options   geodata.Options `json:"options"`
	Synthetic bool            `json:"synthetic,omitempty"`
	// FilesOf is the key of another layer, under which the same files are stored.
	FilesOf string `json:"files_of,omitempty"`
	// Kind is that of a Network, and "" for a layer of places.
	Kind string `json:"kind,omitempty"`
	// Joins are tables, each of which has On.
	Joins []indexLayer    `json:"joins,omitempty"`
	On    *dataset.JoinOn `json:"on,omitempty"`
}

type indexScenario struct {
	Name string `json:"name"`
	Key  string `json:"key"`
}

type savedScenario struct {
	Request    catalog.Request    `json:"request"`
	Result     *scenario.Scenario `json:"result"`
	Places     []dataset.Place    `json:"places"`
	History    []scenario.Step    `json:"history"`
	Allocation []int              `json:"allocation"`
	Distances  scenario.Trips     `json:"distances"`
	Today      scenario.Trips     `json:"today,omitempty"`
}

func layerPart(key string, file int) string { return fmt.Sprintf("layers/%s/%d", key, file) }
func scenarioPart(key string) string        { return "scenarios/" + key + ".json" }

// Part is one of the files in a study.
type Part struct {
	Name  string
	Write func(io.Writer) error
}

// Parts lists the study's files, the index last: written in order, they are never inconsistent.
func (s *Study) Parts() (parts []Part) {
	contents := index{
		Format:    formatName,
		Version:   formatVersion,
		Readers:   readersVersion,
		Settings:  s.Settings,
		Sites:     s.Sites,
		Scenarios: []indexScenario{},
	}
	var store fileStore
	for _, key := range append([]string{""}, s.Keys()...) {
		contents.Layers = append(contents.Layers, store.add(s.Sources[key], cmp.Or(key, blocksKey)))
	}
	for _, key := range slices.Sorted(maps.Keys(s.Networks)) {
		layer := store.add(s.Networks[key].Source, key)
		layer.Kind = s.Networks[key].Kind
		contents.Layers = append(contents.Layers, layer)
	}
	parts = store.parts
	for _, solved := range s.Scenarios {
		if !slices.ContainsFunc(contents.Scenarios, func(other indexScenario) bool { return other.Key == solved.Key }) {
			saved := savedScenario{
				solved.Request,
				solved,
				nil,
				solved.History,
				solved.Allocation,
				solved.Distance,
				solved.Today,
			}
			for _, f := range solved.Facilities {
				saved.Places = append(saved.Places, f.Place)
			}
			parts = append(parts, jsonPart(scenarioPart(solved.Key), saved))
		}
		contents.Scenarios = append(contents.Scenarios, indexScenario{solved.Name, solved.Key})
	}
	return append(parts, jsonPart(IndexName, contents))
}

// fileStore gathers the layers' files, each set once: one extract may give the streets and several layers of sites.
type fileStore struct {
	parts []Part
	keys  []string
	files [][]geodata.File
}

func (f *fileStore) add(s dataset.Source, key string) indexLayer {
	layer := indexLayer{Key: key, Options: s.Options, Synthetic: s.Synthetic, FilesOf: f.keyOf(s.Files)}
	for _, file := range s.Files {
		layer.Files = append(layer.Files, file.Name)
	}
	if layer.FilesOf == "" {
		f.store(s.Files, key)
	}
	for k, join := range s.Joins {
		table := f.add(join.Source, fmt.Sprintf("%s-join-%d", key, k+1))
		table.On = &join.On
		layer.Joins = append(layer.Joins, table)
	}
	return layer
}

func (f *fileStore) keyOf(files []geodata.File) string {
	for k, stored := range f.files {
		if slices.EqualFunc(files, stored, func(a, b geodata.File) bool { return bytes.Equal(a.Data, b.Data) }) {
			return f.keys[k]
		}
	}
	return ""
}

func (f *fileStore) store(files []geodata.File, key string) {
	f.keys = append(f.keys, key)
	f.files = append(f.files, files)
	for k, file := range files {
		f.parts = append(f.parts, Part{layerPart(key, k), func(w io.Writer) error {
			_, err := w.Write(file.Data)
			return err
		}})
	}
}

func jsonPart(name string, value any) Part {
	return Part{name, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) }}
}

// Write writes the study as one file.
func (s *Study) Write(w io.Writer) error {
	archive := zip.NewWriter(w)
	for _, part := range s.Parts() {
		entry, err := archive.Create(part.Name)
		if err == nil {
			err = part.Write(entry)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

// SaveAs writes the study whole or not at all. It may replace its own file, but no other input.
func (s *Study) SaveAs(path string) error {
	err := export.Save(question.Inputs{Blocks: s.Blocks, Layers: s.Layers, Networks: s.Networks}, path, s.Write)
	if err == nil {
		s.StudyPath = path
	}
	return err
}
