package studyfile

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

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Open reads the study file at a path.
func Open(path string) (*Study, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, message.New("studyfile.cannot-read", "cause", errors.Unwrap(err)).In(path)
	}
	s, err := Read(geodata.File{Name: filepath.Base(path), Data: data})
	if err == nil {
		s.StudyPath, err = filepath.Abs(path)
	}
	return s, err
}

// Read reads a study file held in memory.
func Read(file geodata.File) (*Study, error) {
	archive, err := zip.NewReader(bytes.NewReader(file.Data), int64(len(file.Data)))
	if err != nil {
		return nil, message.New("studyfile.not-a-study").In(file.Name)
	}
	for _, entry := range archive.File {
		if !fs.ValidPath(strings.TrimSuffix(entry.Name, "/")) {
			return nil, message.New("studyfile.outside", "entry", entry.Name).In(file.Name)
		}
	}
	return ReadParts(file.Name, archive)
}

// newerError says that a study uses what this release does not know.
type newerError struct{ what string }

func newer(what string) error { return &newerError{what} }

func (e *newerError) Error() string { return "unknown " + e.what }

// ReadParts reads a study from its parts, in a zip or a folder. The name is for messages.
func ReadParts(name string, parts fs.FS) (*Study, error) {
	s, err := readParts(parts)
	if unknown, isNewer := errors.AsType[*newerError](err); isNewer {
		return nil, message.New("studyfile.newer", "what", unknown.what).In(name)
	}
	if err != nil {
		return nil, message.New("studyfile.damaged", "fault", message.Of(err)).In(name)
	}
	return s, nil
}

// misfit says that a part of a study is not as its format has it.
func misfit(part string) error { return message.New("studyfile.misfit", "part", part) }

// Keys become file names when a study is kept for recovery.
var keySyntax = regexp.MustCompile(`^[A-Za-z0-9-]{1,64}$`)

func readParts(parts fs.FS) (*Study, error) {
	var contents index
	err := readJSON(parts, IndexName, &contents)
	switch {
	case contents.Format == formatName && contents.Version > formatVersion:
		return nil, newer(fmt.Sprint("version ", contents.Version))
	case err != nil:
		return nil, err
	case contents.Format != formatName || contents.Version < 1 || len(contents.Layers) == 0 ||
		contents.Layers[0].Key != blocksKey:
		return nil, misfit(IndexName)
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
			err = misfit(IndexName)
		case layer.Kind != "":
			s.Networks[layer.Key], err = readNetwork(parts, layer)
		default:
			s.Layers[layer.Key], s.Sources[layer.Key], err = readLayer(parts, layer)
		}
		if err != nil {
			return nil, err
		}
	}
	s.Settings, s.Sites = contents.Settings, contents.Sites
	if slices.ContainsFunc(
		s.Sites, func(r scenario.Registered) bool { return r.Colour < 0 || r.Colour >= scenario.Colours },
	) {
		return nil, misfit(IndexName)
	}
	for _, listed := range contents.Scenarios {
		solved, err := s.readScenario(parts, listed)
		if err != nil {
			return nil, message.New("studyfile.in-scenario", "name", listed.Name, "cause", err)
		}
		s.Scenarios = append(s.Scenarios, solved)
	}
	return s, nil
}

func markLegacy(layers []indexLayer) {
	for k := range layers {
		layers[k].Options.Legacy = true
		markLegacy(layers[k].Joins)
	}
}

func readLayer(parts fs.FS, layer indexLayer) (*dataset.Dataset, dataset.Source, error) {
	source, err := readSource(parts, layer)
	if err != nil {
		return nil, source, err
	}
	opened, err := source.Open()
	return opened, source, err
}

func readNetwork(parts fs.FS, layer indexLayer) (*travel.Network, error) {
	source, err := readSource(parts, layer)
	if err != nil {
		return nil, err
	}
	network, err := travel.Reopen(layer.Kind, source)
	if network == nil && err == nil {
		return nil, newer(layer.Kind)
	}
	return network, err
}

func readSource(parts fs.FS, layer indexLayer) (dataset.Source, error) {
	source := dataset.Source{Options: layer.Options, Synthetic: layer.Synthetic}
	storedUnder := cmp.Or(layer.FilesOf, layer.Key)
	if !keySyntax.MatchString(layer.Key) || !keySyntax.MatchString(storedUnder) || len(layer.Files) == 0 {
		return source, misfit(IndexName)
	}
	for k, name := range layer.Files {
		data, err := readPart(parts, layerPart(storedUnder, k))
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
		source.Joins = append(source.Joins, dataset.JoinedTable{Source: table, On: *cmp.Or(join.On, &dataset.JoinOn{})})
	}
	return source, nil
}

func (s *Study) readScenario(parts fs.FS, listed indexScenario) (*scenario.Scenario, error) {
	if !keySyntax.MatchString(listed.Key) {
		return nil, misfit(IndexName)
	}
	var saved savedScenario
	if err := readJSON(parts, scenarioPart(listed.Key), &saved); err != nil {
		return nil, err
	}
	if model := saved.Request.Model; model != "" && catalog.ModelOf(model).Model == "" {
		return nil, newer(string(model))
	}
	if err := s.checkSaved(saved); err != nil {
		return nil, err
	}
	result := saved.Result
	result.Name, result.Key = listed.Name, listed.Key
	result.Request = saved.Request
	result.History = saved.History
	result.Today = saved.Today
	result.Allocation, result.Distance = saved.Allocation, saved.Distances
	for k, place := range saved.Places {
		result.Facilities[k].Place = place
	}
	return result, result.Restore(s.Inputs)
}

func (s *Study) checkSaved(saved savedScenario) error {
	result, blocks := saved.Result, s.Blocks.Blocks()
	if result == nil {
		return misfit("result")
	}
	facilities := len(result.Facilities)
	isNoFacility := func(k int) bool { return k < solver.Unallocated || k >= facilities }
	switch {
	case result.P < 0, result.P > facilities, len(saved.Places) != facilities,
		len(saved.Allocation) != blocks,
		len(saved.Distances) != blocks,
		saved.Today != nil && len(saved.Today) != blocks,
		result.Model != saved.Request.Model, (result.Coverage == nil) != (saved.Request.Radius == ""),
		slices.ContainsFunc(result.Parts, func(p scenario.Part) bool { return isNoFacility(p.Facility) }),
		slices.ContainsFunc(saved.Allocation, isNoFacility):
		return misfit("result")
	}
	for block, k := range saved.Allocation {
		if (k == solver.Unallocated) != math.IsInf(saved.Distances[block], 1) {
			return misfit("distances")
		}
	}
	if _, err := s.Network(saved.Request); err != nil {
		return err
	}
	if _, err := s.Feeds(saved.Request); err != nil {
		return err
	}
	r := saved.Request
	named := []dataset.Place{{Layer: r.Candidates}, {Layer: r.Existing}, {Layer: r.Competitors}}
	for _, site := range result.ClosedSites {
		named = append(named, site.Place)
	}
	for _, place := range append(named, saved.Places...) {
		if layer, err := s.Layer(place.Layer); err != nil || place.Block >= layer.Blocks() {
			return misfit("places")
		}
	}
	return nil
}

func readPart(parts fs.FS, name string) ([]byte, error) {
	const largest = 1<<31 - 1
	file, err := parts.Open(name)
	if err != nil {
		return nil, message.New("studyfile.missing", "part", name)
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err != nil || info.Size() > largest {
		return nil, message.New("studyfile.too-large", "part", name)
	}
	data, err := io.ReadAll(file)
	if err != nil {
		return nil, message.Of(err).In(name)
	}
	return data, nil
}

// unknownField opens the one error of encoding/json that has no type.
const unknownField = "json: unknown field "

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
		if field, unknown := strings.CutPrefix(err.Error(), unknownField); unknown {
			return newer(strings.Trim(field, `"`))
		}
		return message.Of(err).In(name)
	}
	return nil
}
