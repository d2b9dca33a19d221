package reader

import (
	"bytes"
	"errors"
	"regexp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/position"
	"github.com/mediana-gis/mediana/geodata/internal/sheet"
)

var geoJSONMember = regexp.MustCompile(`"(features|geometry|geometries|coordinates)"\s*:`)

// The probes look at the start of a file, to tell a layer from the notes, metadata and plain tables that
// travel with one. A table that is broken gets the benefit of the doubt, and its own error.

// ProbeGeoJSON reports whether the main file may have positions.
func ProbeGeoJSON(s Source) bool {
	return s.Main.Extension() != ".json" ||
		geoJSONMember.Match(bytes.ReplaceAll(s.Main.Head(), []byte{0}, nil)) // the zeros of UTF-16
}

// ProbeShapefile reports whether the main file may have positions.
func ProbeShapefile(s Source) bool {
	return s.Main.Extension() != ".dbf" || !lacksPositions(Shapefile(new(Layer), s))
}

// ProbeKML reports whether the main file may have positions.
func ProbeKML(s Source) bool { return !OnlyLinks(s.Main) }

// OnlyLinks knows the index that some KMZ files keep beside their layers.
func OnlyLinks(p input.File) bool {
	if p.Base() != "doc.kml" {
		return false
	}
	data, err := p.Read()
	return err == nil && !bytes.Contains(data, []byte("Placemark"))
}

func lacksPositions(err error) bool {
	unplaced, ok := errors.AsType[*NoPositionsError](err)
	return ok && !errors.Is(unplaced.Reason, position.ErrSeveral)
}

// ProbeCSV reports whether the main file may have positions.
func ProbeCSV(s Source) bool {
	head := s.Main.Head()
	if len(head) == input.HeadBytes {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	s.Main.Read = func() ([]byte, error) { return head, nil }
	var sample Layer
	err := CSV(&sample, s)
	if s.Main.Extension() == ".txt" {
		return err == nil && slices.ContainsFunc(sample.Geometries, func(g orb.Geometry) bool { return g != nil })
	}
	if err == nil || sample.Fields != nil {
		return !lacksPositions(err)
	}
	// The rows are ragged, so only the header can tell.
	text, _ := sample.readText(s)
	grid, err := sheet.ReadDelimited(text, s.isHeader)
	if err != nil {
		return true
	}
	_, recognised := grid.Header(s.isHeader)
	return recognised
}

// ProbeWorkbook reports whether the main file may have positions.
func ProbeWorkbook(s Source) bool {
	const sampleLines = 200
	file, err := s.Main.Read()
	if err != nil {
		return true
	}
	sheets, err := sheet.ReadWorkbook(file, sampleLines, false)
	return err != nil || slices.ContainsFunc(sheets, func(grid *sheet.Sheet) bool {
		return !lacksPositions(new(Layer).addSheet(grid, s))
	})
}
