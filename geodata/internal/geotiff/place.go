package geotiff

import (
	"image"
	"math"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Grid places a raster's cells.
type Grid struct {
	Width, Height int
	// Origin is the outer corner of the first cell. Step leads to the next column and row, so its y is mostly negative.
	Origin, Step orb.Point
}

// At returns the position of a column and a row, which may be fractions.
func (g Grid) At(column, row float64) orb.Point {
	return orb.Point{g.Origin[0] + column*g.Step[0], g.Origin[1] + row*g.Step[1]}
}

// Window returns the cells that a box touches.
func (g Grid) Window(box orb.Bound) image.Rectangle {
	span := func(axis, cells int) (first, end int) {
		from := (box.Min[axis] - g.Origin[axis]) / g.Step[axis]
		to := (box.Max[axis] - g.Origin[axis]) / g.Step[axis]
		clamp := func(index float64) int { return int(max(0, min(float64(cells), index))) }
		return clamp(math.Floor(min(from, to))), clamp(math.Ceil(max(from, to)))
	}
	left, right := span(0, g.Width)
	top, bottom := span(1, g.Height)
	return image.Rect(left, top, right, bottom)
}

// The geographic keys, and some of their values.
const (
	modelKey, rasterKey, citationKey, geographicKey, projectedKey = 1024, 1025, 1026, 2048, 3072

	geographicModel, pixelIsArea, pixelIsPoint, userDefined = 2, 1, 2, 32767
)

// esriPrefix comes before the WKT of a system that the keys cannot express, such as Mollweide.
const esriPrefix = "ESRI PE String = "

func (m *Image) readPlace() error {
	d := m.tags
	scale, tie, matrix := d.doubles(scaleTag), d.doubles(tiePointTag), d.doubles(transformTag)
	switch {
	case len(scale) >= 2 && len(tie) >= 6:
		m.Origin, m.Step = orb.Point{tie[3], tie[4]}, orb.Point{scale[0], -scale[1]}
		m.Origin = m.At(-tie[0], -tie[1])
	case len(matrix) == 16 && matrix[1] == 0 && matrix[4] == 0:
		m.Origin, m.Step = orb.Point{matrix[3], matrix[7]}, orb.Point{matrix[0], matrix[5]}
	default:
		return message.New("format.tiff-unplaced")
	}
	keys := map[uint16]uint16{}
	for list := d.shorts(geoKeysTag); len(list) >= 8; list = list[4:] {
		if key, location, value := list[4], list[5], list[7]; location == 0 {
			keys[key] = value
		}
	}
	if keys[rasterKey] == pixelIsPoint {
		m.Origin = m.At(-0.5, -0.5)
	}
	m.System = systemOf(keys, d.text(geoTextTag))
	far := m.At(float64(m.Width), float64(m.Height))
	extent := math.Abs(m.Origin[0]) + math.Abs(m.Origin[1]) + math.Abs(far[0]) + math.Abs(far[1])
	if d.broken || !(extent < limit.Coordinate) || m.Step[0] == 0 || m.Step[1] == 0 {
		return errDamaged
	}
	return nil
}

func systemOf(keys map[uint16]uint16, citations string) string {
	code := keys[projectedKey]
	if keys[modelKey] == geographicModel {
		code = keys[geographicKey]
	}
	if code != 0 && code < userDefined {
		return "EPSG:" + strconv.Itoa(int(code))
	}
	if _, rest, found := strings.Cut(citations, esriPrefix); found {
		wkt, _, _ := strings.Cut(rest, "|")
		return wkt
	}
	if strings.Contains(citations, "World_Mollweide") {
		return "ESRI:54009"
	}
	return ""
}
