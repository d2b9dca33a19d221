package geodata

import (
	"bytes"
	"errors"
	"regexp"
	"slices"

	"github.com/mediana-gis/mediana/geodata/internal/sheet"
)

var geoJSONMember = regexp.MustCompile(`"(features|geometry|geometries|coordinates)"\s*:`)

// mayHavePositions looks at the start of a file, to tell a layer from the notes, metadata and plain
// tables that travel with one. A table that is broken gets the benefit of the doubt, and its own error.
func (s source) mayHavePositions(p part) bool {
	s.main = p
	s.ownCRS = false
	switch {
	case p.extension() == ".json":
		return geoJSONMember.Match(bytes.ReplaceAll(p.head(), []byte{0}, nil)) // the zeros of UTF-16
	case p.extension() == ".dbf":
		return !lacksPlace(readShapefile(new(Layer), s))
	case formatOf[p.extension()] == CSV:
		return s.textMayHavePositions()
	case formatOf[p.extension()] == Excel:
		return s.workbookMayHavePositions()
	}
	return !onlyLinks(p)
}

func lacksPlace(err error) bool {
	unplaced, ok := errors.AsType[*NoPlaceError](err)
	return ok && unplaced.reason != severalPlaces
}

func (s source) textMayHavePositions() bool {
	head := s.main.head()
	if len(head) == headBytes {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	s.main.read = func() ([]byte, error) { return head, nil }
	var sample Layer
	err := readCSV(&sample, s)
	if s.main.extension() == ".txt" {
		return err == nil && sample.GeometryType() != "none"
	}
	if err == nil || sample.Fields != nil {
		return !lacksPlace(err)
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

func (s source) workbookMayHavePositions() bool {
	const sampleLines = 200
	file, err := s.main.read()
	if err != nil {
		return true
	}
	sheets, err := sheet.ReadWorkbook(file, sampleLines, false)
	return err != nil || slices.ContainsFunc(sheets, func(grid *sheet.Sheet) bool {
		return !lacksPlace(new(Layer).addSheet(grid, s))
	})
}
