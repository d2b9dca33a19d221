package geodata

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/wkb"
)

// placeRows gives a table's rows their geometry. line tells where a row is in the file.
func (l *Layer) placeRows(at place, from source, line func(feature int) int) error {
	if at.y < 0 {
		return l.placeByWKT(at.x, from, line)
	}
	x, y := &l.Fields[at.x], &l.Fields[at.y]
	l.XY = []string{x.Name, y.Name}
	var nullIsland []int
	for k := range l.Features {
		east, hasEast, eastErr := coordinate(x, k)
		north, hasNorth, northErr := coordinate(y, k)
		switch err := cmp.Or(eastErr, northErr); {
		case errors.Is(err, ErrDecimalMark):
			return refuse(l.Name, "line %d: %w; say which with --decimal point or --decimal comma", line(k), err)
		case err != nil:
			return refuse(l.Name, "line %d: %w; correct it, leave it blank, or name other columns with --xy X,Y", line(k), err)
		case !hasEast || !hasNorth:
			continue
		case at.degrees && from.ownCRS && (math.Abs(east) > 360 || math.Abs(north) > 90):
			return refuse(l.Name, "line %d: (%s, %s) is not a longitude and a latitude; correct it, swap the columns with --xy, or name the coordinate system with --crs",
				line(k), x.Text(k), y.Text(k))
		case at.degrees && east == 0 && north == 0:
			nullIsland = append(nullIsland, line(k))
		}
		l.Features[k].Geometry = orb.Point{east, north}
	}
	if len(nullIsland) > 0 {
		l.warn("some rows lie at 0°, 0°, which usually stands for an unknown place (line %s); leave their coordinates blank if so", firstFew(nullIsland))
	}
	if from.ownCRS && at.degrees {
		l.CRS = crs.WGS84()
	} else if from.ownCRS {
		l.guessCRS("it names no coordinate system")
	}
	return nil
}

func (l *Layer) placeByWKT(column int, from source, line func(feature int) int) error {
	var shapes wkb.Reader
	field, system := l.Fields[column], ""
	for k := range l.Features {
		text := field.Text(k)
		if missing(text) {
			continue
		}
		geometry, srid, err := shapes.ReadText(text)
		if err == nil && srid != "" && system != "" && srid != system {
			err = fmt.Errorf("it mixes the coordinate systems %s and %s", system, srid)
		}
		if errors.Is(err, wkb.ErrArc) {
			return refuse(l.Name, "line %d: %w; export the layer again with its arcs turned into short lines", line(k), err)
		}
		if err != nil {
			return refuse(l.Name, "line %d, column %q: %w; correct it, or name other columns with --xy X,Y", line(k), field.Name, err)
		}
		l.Features[k].Geometry, system = geometry, cmp.Or(system, srid)
	}
	l.XY, l.Fields = []string{field.Name}, slices.Delete(l.Fields, column, column+1)
	switch {
	case !from.ownCRS:
	case system != "" && system != "0":
		return l.declareCRS(l.Name, "EPSG:"+system)
	default:
		l.guessCRS("it names no coordinate system")
	}
	return nil
}

// missing knows the words that statistics programs write for a blank.
func missing(text string) bool {
	return len(text) <= 4 && slices.Contains([]string{"", "-", "na", "n/a", "#n/a", "nan", "null", "none", `\n`}, strings.ToLower(text))
}

// sexagesimal matches 23°33'01.5"S and 46.63 W. O is oeste, and L leste.
var sexagesimal = regexp.MustCompile(`^([-+NSEWOL]?) *(\d+(?:[.,]\d+)?) *[°º]?(?: *(\d+(?:[.,]\d+)?) *['′’](?: *(\d+(?:[.,]\d+)?) *(?:["″”]|''))?)? *([NSEWOL]?)$`)

func coordinate(field *Field, feature int) (value float64, present bool, err error) {
	value, present, err = field.Number(feature)
	if err == nil && math.Abs(value) < 1e38 {
		return value, present, nil
	}
	text := field.Text(feature)
	if missing(text) {
		return 0, false, nil
	}
	parts := sexagesimal.FindStringSubmatch(strings.ToUpper(text))
	if parts == nil || !strings.ContainsAny(strings.ToUpper(text), "°ºNSEWOL") || parts[1] != "" && parts[5] != "" {
		return 0, true, fmt.Errorf("in column %q, %w", field.Name, cmp.Or(err, notANumber(text)))
	}
	value = 0
	for k, perDegree := range []float64{1, 60, 3600} {
		term, _ := strconv.ParseFloat(strings.Replace(parts[2+k], ",", ".", 1), 64) // a missing term is 0
		if value += term / perDegree; k > 0 && term > 60 || value > 360 {
			return 0, true, fmt.Errorf("in column %q, %.40q is not an angle", field.Name, text)
		}
	}
	if strings.ContainsAny(parts[1]+parts[5], "-SWO") {
		value = -value
	}
	return value, true, nil
}
