package study

import (
	"archive/zip"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/mediana-gis/mediana/geodata"
)

// Study is all of a planner's work on one layer of blocks. docs/study-format.md describes its file.
type Study struct {
	Inputs
	// Sources has one for each key of Layers, and the blocks' under "".
	Sources   map[string]Source
	Settings  *Settings
	Scenarios []*Scenario
}

// Settings are the app's form: a request, and the values that it is solved for.
type Settings struct {
	Request Request `json:"request"`
	Sweep   struct {
		P           []int     `json:"p,omitempty"`
		Radius      []float64 `json:"radius,omitempty"`
		OpeningCost []float64 `json:"opening_cost,omitempty"`
	} `json:"sweep"`
}

// New starts a study of a layer of blocks.
func New(blocks *Dataset, source Source) *Study {
	return &Study{Inputs: Inputs{Blocks: blocks, Layers: map[string]*Dataset{}, Networks: map[string]*Network{}}, Sources: map[string]Source{"": source}}
}

// AddLayer returns the layer's key. Copies of Inputs that are being solved are left as they were.
func (s *Study) AddLayer(layer *Dataset, source Source) (string, error) {
	if _, err := s.Blocks.PositionsOf(layer); err != nil {
		return "", err
	}
	key := "layer-1"
	for n := 2; s.Layers[key] != nil || s.Networks[key] != nil; n++ {
		key = fmt.Sprintf("layer-%d", n)
	}
	s.Layers, s.Sources = maps.Clone(s.Layers), maps.Clone(s.Sources)
	s.Layers[key], s.Sources[key] = layer, source
	return key, nil
}

// AddNetwork is AddLayer for streets or a table of costs.
func (s *Study) AddNetwork(network *Network) string {
	key := network.Kind + "-1"
	for n := 2; s.Layers[key] != nil || s.Networks[key] != nil; n++ {
		key = fmt.Sprintf("%s-%d", network.Kind, n)
	}
	s.Networks = maps.Clone(s.Networks)
	s.Networks[key] = network
	return key
}

// Joined returns a study whose blocks have a table's fields too. Its scenarios stay true, since no old field changes.
func (s *Study) Joined(table *geodata.Layer, join JoinedTable) (*Study, error) {
	blocks, _, err := s.Blocks.Join(table, join.On)
	if err != nil {
		return nil, err
	}
	joined, source := *s, s.Sources[""]
	blocks.Synthetic, source.Joins = s.Blocks.Synthetic, append(slices.Clone(source.Joins), join)
	joined.Blocks, joined.Sources = blocks, maps.Clone(s.Sources)
	joined.Sources[""] = source
	if s.Settings != nil && s.Settings.Request.Weight == NoWeight {
		joined.Settings = new(*s.Settings)
		joined.Settings.Request.Weight = "" // The table may have brought the population.
	}
	return &joined, nil
}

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
	Readers   int             `json:"readers,omitempty"`
	Layers    []indexLayer    `json:"layers"`
	Settings  *Settings       `json:"settings"`
	Scenarios []indexScenario `json:"scenarios"`
}

type indexLayer struct {
	Key       string          `json:"key"`
	Files     []string        `json:"files"`
	Options   geodata.Options `json:"options"`
	Synthetic bool            `json:"synthetic,omitempty"`
	// Kind is that of a Network, and "" for a layer of places.
	Kind string `json:"kind,omitempty"`
	// Joins are tables, each of which has On.
	Joins []indexLayer `json:"joins,omitempty"`
	On    *JoinOn      `json:"on,omitempty"`
}

type indexScenario struct {
	Name string `json:"name"`
	Key  string `json:"key"`
}

type savedScenario struct {
	Request    Request   `json:"request"`
	Result     *Scenario `json:"result"`
	Places     []Place   `json:"places"`
	History    []Step    `json:"history"`
	Allocation []int     `json:"allocation"`
	Distances  Trips     `json:"distances"`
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
	contents := index{Format: formatName, Version: formatVersion, Readers: readersVersion, Settings: s.Settings, Scenarios: []indexScenario{}}
	for _, key := range append([]string{""}, s.Keys()...) {
		layer, files := s.Sources[key].parts(cmp.Or(key, blocksKey))
		parts = append(parts, files...)
		contents.Layers = append(contents.Layers, layer)
	}
	for _, key := range slices.Sorted(maps.Keys(s.Networks)) {
		layer, files := s.Networks[key].source.parts(key)
		layer.Kind = s.Networks[key].Kind
		contents.Layers, parts = append(contents.Layers, layer), append(parts, files...)
	}
	for _, scenario := range s.Scenarios {
		if !slices.ContainsFunc(contents.Scenarios, func(other indexScenario) bool { return other.Key == scenario.Key }) {
			saved := savedScenario{scenario.Request, scenario, nil, scenario.History, scenario.Allocation, scenario.Distance}
			for _, f := range scenario.Facilities {
				saved.Places = append(saved.Places, f.Place)
			}
			parts = append(parts, jsonPart(scenarioPart(scenario.Key), saved))
		}
		contents.Scenarios = append(contents.Scenarios, indexScenario{scenario.Name, scenario.Key})
	}
	return append(parts, jsonPart(IndexName, contents))
}

func (s Source) parts(key string) (layer indexLayer, parts []Part) {
	layer = indexLayer{Key: key, Options: s.Options, Synthetic: s.Synthetic}
	for k, file := range s.Files {
		layer.Files = append(layer.Files, file.Name)
		parts = append(parts, Part{layerPart(key, k), func(w io.Writer) error {
			_, err := w.Write(file.Data)
			return err
		}})
	}
	for k, join := range s.Joins {
		table, files := join.parts(fmt.Sprintf("%s-join-%d", key, k+1))
		table.On = &join.On
		layer.Joins, parts = append(layer.Joins, table), append(parts, files...)
	}
	return layer, parts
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
	err := Inputs{Blocks: s.Blocks, Layers: s.Layers, Networks: s.Networks}.Save(path, s.Write)
	if err == nil {
		s.StudyPath = path
	}
	return err
}
