package study

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/solver"
)

// OpenStudy reads the study file at a path.
func OpenStudy(path string) (*Study, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, Mistake("%s: cannot read it: %v; check the name and the folder", path, errors.Unwrap(err))
	}
	s, err := ReadStudy(geodata.File{Name: filepath.Base(path), Data: data})
	if err == nil {
		s.StudyPath, err = filepath.Abs(path)
	}
	return s, err
}

// ReadStudy reads a study file held in memory.
func ReadStudy(file geodata.File) (*Study, error) {
	archive, err := zip.NewReader(bytes.NewReader(file.Data), int64(len(file.Data)))
	if err != nil {
		return nil, Mistake("%s: it is not a Mediana study, or is damaged or cut short; open another copy, or restore it from the recent studies", file.Name)
	}
	for _, entry := range archive.File {
		if !fs.ValidPath(strings.TrimSuffix(entry.Name, "/")) {
			return nil, Mistake("%s: its entry %q points outside the study, which Mediana never writes; open another copy", file.Name, entry.Name)
		}
	}
	return ReadParts(file.Name, archive)
}

var errNewer = errors.New("it was saved by a newer Mediana")

// ReadParts reads a study from its parts, in a zip or a folder. The name is for messages.
func ReadParts(name string, parts fs.FS) (*Study, error) {
	s, err := readParts(parts)
	switch {
	case errors.Is(err, errNewer):
		return nil, Mistake("%s: %v; update Mediana to open it", name, err)
	case err != nil:
		return nil, Mistake("%s: the study is damaged (%v); open another copy, or restore it from the recent studies", name, err)
	}
	return s, nil
}

// Keys become file names when a study is kept for recovery.
var keySyntax = regexp.MustCompile(`^[A-Za-z0-9-]{1,64}$`)

func readParts(parts fs.FS) (*Study, error) {
	var contents index
	err := readJSON(parts, IndexName, &contents)
	switch {
	case contents.Format == formatName && contents.Version > formatVersion:
		return nil, fmt.Errorf("%w, in format %d, and this one reads up to %d", errNewer, contents.Version, formatVersion)
	case err != nil:
		return nil, err
	case contents.Format != formatName || contents.Version < 1 || len(contents.Layers) == 0 || contents.Layers[0].Key != blocksKey:
		return nil, errors.New(IndexName + " does not describe a study")
	}
	if contents.Readers == 0 {
		markLegacy(contents.Layers)
	}
	blocks, source, err := readLayer(parts, contents.Layers[0])
	if err != nil {
		return nil, err
	}
	s := New(blocks, source)
	for _, layer := range contents.Layers[1:] {
		switch {
		case layer.Key == blocksKey || s.Layers[layer.Key] != nil || s.Networks[layer.Key] != nil:
			err = fmt.Errorf("two layers have the key %q", layer.Key)
		case layer.Kind != "":
			s.Networks[layer.Key], err = readNetwork(parts, layer)
		default:
			s.Layers[layer.Key], s.Sources[layer.Key], err = readLayer(parts, layer)
		}
		if err != nil {
			return nil, err
		}
	}
	s.Settings = contents.Settings
	for _, listed := range contents.Scenarios {
		scenario, err := s.readScenario(parts, listed)
		if err != nil {
			return nil, fmt.Errorf("scenario %q: %w", listed.Name, err)
		}
		s.Scenarios = append(s.Scenarios, scenario)
	}
	return s, nil
}

func markLegacy(layers []indexLayer) {
	for k := range layers {
		layers[k].Options.Legacy = true
		markLegacy(layers[k].Joins)
	}
}

func readLayer(parts fs.FS, layer indexLayer) (*Dataset, Source, error) {
	source, err := readSource(parts, layer)
	if err != nil {
		return nil, source, err
	}
	dataset, err := source.Open()
	return dataset, source, err
}

// readNetwork leaves streets unread until a scenario needs them.
func readNetwork(parts fs.FS, layer indexLayer) (*Network, error) {
	source, err := readSource(parts, layer)
	switch {
	case err != nil:
		return nil, err
	case layer.Kind == StreetsKind:
		return &Network{Kind: StreetsKind, Name: source.Files[0].Name, Columns: []string{}, source: source}, nil
	case layer.Kind != MatrixKind:
		return nil, fmt.Errorf("%w, and has a layer of the kind %q", errNewer, layer.Kind)
	}
	network, err := Given{Files: source.Files}.OpenMatrix(source.Options)
	if err == nil {
		network.source = source
	}
	return network, err
}

func readSource(parts fs.FS, layer indexLayer) (Source, error) {
	source := Source{Options: layer.Options, Synthetic: layer.Synthetic}
	if !keySyntax.MatchString(layer.Key) || len(layer.Files) == 0 {
		return source, fmt.Errorf("a layer has the key %q and %s", layer.Key, counted(len(layer.Files), "file"))
	}
	for k, name := range layer.Files {
		data, err := readPart(parts, layerPart(layer.Key, k))
		if err != nil {
			return source, err
		}
		source.Files = append(source.Files, geodata.File{Name: name, Data: data})
	}
	for _, join := range layer.Joins {
		table, err := readSource(parts, join)
		if err != nil {
			return source, err
		}
		source.Joins = append(source.Joins, JoinedTable{table, *cmp.Or(join.On, &JoinOn{})})
	}
	return source, nil
}

func (s *Study) readScenario(parts fs.FS, listed indexScenario) (*Scenario, error) {
	if !keySyntax.MatchString(listed.Key) {
		return nil, fmt.Errorf("it has the key %q", listed.Key)
	}
	var saved savedScenario
	if err := readJSON(parts, scenarioPart(listed.Key), &saved); err != nil {
		return nil, err
	}
	if model := saved.Request.Model; model != "" && Methods()[model] == nil {
		return nil, fmt.Errorf("%w, and uses the model %q", errNewer, model)
	}
	q := &question{Inputs: s.Inputs, request: saved.Request}
	if err := errors.Join(saved.Request.validate(), q.readDemand(), s.checkSaved(saved)); err != nil {
		return nil, err
	}
	scenario := saved.Result
	scenario.Name, scenario.Key, scenario.Request, scenario.History = listed.Name, listed.Key, saved.Request, saved.History
	scenario.Allocation, scenario.Distance, scenario.Weights, scenario.IDs = saved.Allocation, saved.Distances, q.demand.Weights, q.ids
	for k, place := range saved.Places {
		scenario.Facilities[k].Place = place
	}
	s.complete(scenario)
	return scenario, nil
}

// complete works out the figures that an earlier release did not save.
func (s *Study) complete(scenario *Scenario) {
	scenario.Facilities = append([]Facility{}, scenario.Facilities...)
	scenario.Travel = s.measureOf(scenario.Request)
	scenario.tallyCapacityUsed()
	if network := s.Networks[scenario.Request.Streets]; network != nil && strings.EqualFold(filepath.Ext(network.Name), ".pbf") {
		scenario.Credit = osmCredit
	}
}

func (s *Study) checkSaved(saved savedScenario) error {
	result, blocks := saved.Result, s.Blocks.Blocks()
	if result == nil || len(saved.Places) != len(result.Facilities) || len(saved.Allocation) != blocks || len(saved.Distances) != blocks ||
		result.Model != saved.Request.Model || (result.Coverage == nil) != (saved.Request.Radius == "") ||
		slices.ContainsFunc(saved.Allocation, func(k int) bool { return k < solver.Unallocated || k >= len(saved.Places) }) {
		return errors.New("its result does not fit the blocks")
	}
	for block, k := range saved.Allocation {
		if (k == solver.Unallocated) != math.IsInf(saved.Distances[block], 1) {
			return errors.New("its distances do not fit its allocation")
		}
	}
	if _, err := s.network(saved.Request); err != nil && saved.Request.Streets+saved.Request.Matrix != "" {
		return err
	}
	for _, place := range append([]Place{{Layer: saved.Request.Candidates}, {Layer: saved.Request.Existing}}, saved.Places...) {
		if layer, err := s.Layer(place.Layer); err != nil || place.Block >= layer.Blocks() {
			return errors.New("its facilities do not fit the layers")
		}
	}
	return nil
}

func readPart(parts fs.FS, name string) ([]byte, error) {
	const largest = 1<<31 - 1
	file, err := parts.Open(name)
	if err != nil {
		return nil, fmt.Errorf("%s is missing", name)
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err != nil || info.Size() > largest {
		return nil, fmt.Errorf("%s is over 2 GB", name)
	}
	data, err := io.ReadAll(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return data, nil
}

// readJSON refuses a field that it does not know: to ignore a later release's
// constraint would be to answer another question, and to lose it at the next save.
func readJSON(parts fs.FS, name string, into any) error {
	data, err := readPart(parts, name)
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		if field, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); unknown {
			return fmt.Errorf("%w, and uses %s", errNewer, field)
		}
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
