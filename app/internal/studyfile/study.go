// Package studyfile keeps all of a planner's work on one layer of blocks, and reads and writes it as one file.
package studyfile

import (
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// Study is all of a planner's work on one layer of blocks. docs/study-format.md describes its file.
type Study struct {
	question.Inputs
	// Sources has one for each key of Layers, and the blocks' under "".
	Sources   map[string]dataset.Source
	Settings  *Settings
	Scenarios []*scenario.Scenario
	// Sites may lack places of the scenarios, until they are admitted to it.
	Sites scenario.Register
}

// Settings are the app's form: a request, and the values that it is solved for.
type Settings struct {
	Request catalog.Request `json:"request"`
	Sweep   Sweep           `json:"sweep"`
}

// Sweep lists the values of some options, by key.
type Sweep map[message.Option][]float64

// MarshalJSON leaves out the empty lists, and never writes null.
func (s Sweep) MarshalJSON() ([]byte, error) {
	lists := map[message.Option][]float64{}
	for key, values := range s {
		if len(values) > 0 {
			lists[key] = values
		}
	}
	return json.Marshal(lists)
}

// UnmarshalJSON refuses an option that cannot be swept, in the words that encoding/json has for an unknown field.
func (s *Sweep) UnmarshalJSON(data []byte) error {
	if err := json.Unmarshal(data, (*map[message.Option][]float64)(s)); err != nil {
		return err
	}
	for key := range *s {
		if option, _ := catalog.OptionOf(key); !option.Sweeps {
			return fmt.Errorf("%s%q", unknownField, key)
		}
	}
	return nil
}

// New starts a study of a layer of blocks.
func New(blocks *dataset.Dataset, source dataset.Source) *Study {
	return &Study{
		Inputs: question.Inputs{
			Blocks:   blocks,
			Layers:   map[string]*dataset.Dataset{},
			Networks: map[string]*travel.Network{},
		},
		Sources: map[string]dataset.Source{"": source},
	}
}

// AddLayer returns the layer's key. Copies of Inputs that are being solved are left as they were.
func (s *Study) AddLayer(layer *dataset.Dataset, source dataset.Source) (string, error) {
	if _, err := s.Blocks.PositionsOf(layer); err != nil {
		return "", err
	}
	key := "layer-1"
	for n := 2; s.Layers[key] != nil || s.Networks[key] != nil; n++ {
		key = fmt.Sprintf("layer-%d", n)
	}
	s.Layers, s.Sources = maps.Clone(s.Layers), maps.Clone(s.Sources)
	s.Layers[key] = layer
	s.Sources[key] = source
	return key, nil
}

// AddNetwork is AddLayer for streets, a table of costs or a feed.
func (s *Study) AddNetwork(network *travel.Network) string {
	key := network.Kind + "-1"
	for n := 2; s.Layers[key] != nil || s.Networks[key] != nil; n++ {
		key = fmt.Sprintf("%s-%d", network.Kind, n)
	}
	s.Networks = maps.Clone(s.Networks)
	s.Networks[key] = network
	return key
}

// Joined returns a study whose blocks have a table's fields too. Its scenarios stay true, since no old field changes.
func (s *Study) Joined(table *geodata.Layer, join dataset.JoinedTable) (*Study, error) {
	blocks, _, err := s.Blocks.Join(table, join.On)
	if err != nil {
		return nil, err
	}
	blocks.Synthetic = s.Blocks.Synthetic
	source := s.Sources[""]
	source.Joins = append(slices.Clone(source.Joins), join)
	joined := *s
	joined.Blocks = blocks
	joined.Sources = maps.Clone(s.Sources)
	joined.Sources[""] = source
	if s.Settings != nil && s.Settings.Request.Weight == dataset.NoWeight {
		joined.Settings = new(*s.Settings)
		joined.Settings.Request.Weight = "" // The table may have brought the population.
	}
	return &joined, nil
}

// Extension ends the name of a study file.
const Extension = ".mediana"

// IsStudy tells a study from a layer by its name.
func IsStudy(name string) bool { return strings.EqualFold(filepath.Ext(name), Extension) }
