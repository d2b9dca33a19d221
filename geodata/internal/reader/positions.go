package reader

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/position"
	"github.com/mediana-gis/mediana/geodata/internal/wkb"
	"github.com/mediana-gis/mediana/internal/message"
)

// isHeader knows a header by its coordinate columns. A plain table need have
// none, and its data may hold words such as North and East.
func (s Source) isHeader(names []string) bool {
	if s.TableOnly {
		return false
	}
	_, err := position.Among(names, s.XY)
	return err == nil || errors.Is(err, position.ErrSeveral)
}

// findPositions prefers a column of WKT, whatever its name, since coordinates beside one only sum up the shape.
func (l *Layer) findPositions(from Source) (position.Columns, error) {
	for k := range l.Fields {
		if len(from.XY) == 0 && wkb.IsText(l.firstText(&l.Fields[k])) {
			return position.Columns{X: k, Y: -1}, nil
		}
	}
	names := attribute.Names(l.Fields)
	found, reason := position.Among(names, from.XY)
	if reason == nil {
		return found, nil
	}
	if !slices.ContainsFunc(names, func(name string) bool { return strings.ContainsFunc(name, unicode.IsLetter) }) {
		reason = message.New("layer.no-header")
	}
	return found, &NoPositionsError{File: l.Name, Columns: names, Reason: message.Of(reason)}
}

func (l *Layer) firstText(field *attribute.Field) string {
	for feature := range l.Geometries {
		if text := field.Text(feature); text != "" {
			return text
		}
	}
	return ""
}

// placeRows gives a table's rows their geometry. line tells where a row is in the file.
func (l *Layer) placeRows(at position.Columns, from Source, line func(feature int) int) error {
	if at.Y < 0 {
		return l.placeByWKT(at.X, from, line)
	}
	x, y := &l.Fields[at.X], &l.Fields[at.Y]
	l.XY = []string{x.Name, y.Name}
	var nullIsland []int
	for k := range l.Geometries {
		east, hasEast, eastErr := position.Coordinate(x, k)
		north, hasNorth, northErr := position.Coordinate(y, k)
		switch err := cmp.Or(eastErr, northErr); {
		case errors.Is(err, attribute.ErrDecimalMark):
			return l.refuse("layer.ambiguous-coordinate", "line", line(k), "cause", err)
		case err != nil:
			return l.refuse("layer.bad-coordinate", "line", line(k), "cause", err)
		case !hasEast || !hasNorth:
			continue
		case at.Degrees && from.OwnCRS && (math.Abs(east) > 360 || math.Abs(north) > 90):
			return l.refuse("layer.not-degrees", "line", line(k), "x", x.Text(k), "y", y.Text(k))
		case at.Degrees && east == 0 && north == 0:
			nullIsland = append(nullIsland, line(k))
		}
		l.Geometries[k] = orb.Point{east, north}
	}
	if len(nullIsland) > 0 {
		l.warn("layer.null-island", "count", len(nullIsland), "lines", firstFew(nullIsland))
	}
	if from.OwnCRS && at.Degrees {
		l.CRS = crs.WGS84()
	} else if from.OwnCRS {
		l.guessCRS(message.New("crs.unnamed"))
	}
	return nil
}

func (l *Layer) placeByWKT(column int, from Source, line func(feature int) int) error {
	var shapes wkb.Reader
	field := l.Fields[column]
	system := ""
	for k := range l.Geometries {
		text := field.Text(k)
		if attribute.Missing(text) {
			continue
		}
		geometry, srid, err := shapes.ReadText(text)
		if err == nil && srid != "" && system != "" && srid != system {
			err = message.New("layer.two-srids", "first", system, "second", srid)
		}
		if errors.Is(err, wkb.ErrArc) {
			return l.refuse("layer.wkt-arcs", "line", line(k), "cause", err)
		}
		if err != nil {
			return l.refuse("layer.bad-wkt", "line", line(k), "column", field.Name, "cause", err)
		}
		l.Geometries[k] = geometry
		system = cmp.Or(system, srid)
	}
	l.XY = []string{field.Name}
	l.Fields = slices.Delete(l.Fields, column, column+1)
	switch {
	case !from.OwnCRS:
	case system != "" && system != "0":
		return l.declareCRS(l.Name, "EPSG:"+system)
	default:
		l.guessCRS(message.New("crs.unnamed"))
	}
	return nil
}
