package wkb

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

var textStart = regexp.MustCompile(`(?i)^(SRID=\d+;)?\s*((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|` +
	`CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE)\s*Z?M?\s*(\(|EMPTY)`)

// IsText reports whether text starts like WKT.
func IsText(text string) bool { return textStart.MatchString(text) }

// ReadText reads WKT. srid is the EPSG code that PostGIS puts before it, or "".
func (r *Reader) ReadText(text string) (geometry orb.Geometry, srid string, err error) {
	s := scanner{Reader: r, text: strings.ToUpper(text)}
	if rest, found := strings.CutPrefix(s.text, "SRID="); found {
		srid, s.text, _ = strings.Cut(rest, ";")
	}
	r.err = nil
	if geometry = s.geometry(0); r.err == nil && (s.broken || strings.TrimSpace(s.text) != "") {
		r.err = message.New("format.bad-wkt", "text", text)
	}
	return geometry, srid, r.err
}

type scanner struct {
	*Reader
	text   string
	broken bool
}

// take consumes a token if it comes next.
func (s *scanner) take(token string) (found bool) {
	for s.text != "" && s.text[0] <= ' ' {
		s.text = s.text[1:]
	}
	s.text, found = strings.CutPrefix(s.text, token)
	return found
}

func (s *scanner) require(ok bool) {
	if !ok {
		s.text = ""
		s.broken = true
	}
}

func (s *scanner) geometry(depth int) orb.Geometry {
	if depth > limit.Nesting {
		s.fail(limit.ErrNesting)
		s.require(false)
	}
	kind := func(name string) bool {
		if !s.take(name) {
			return false
		}
		s.take("Z")
		s.take("M")
		return true
	}
	switch {
	case kind("POINT"):
		if point, ok := s.member(); ok {
			return point
		}
	case kind("LINESTRING"):
		return filled(list[orb.LineString](s, s.position))
	case kind("POLYGON"):
		return filled(list[orb.Polygon](s, s.ring))
	case kind("MULTIPOINT"):
		return filled(list[orb.MultiPoint](s, s.member))
	case kind("MULTILINESTRING"):
		return filled(list[orb.MultiLineString](s, nested[orb.LineString](s, s.position)))
	case kind("MULTIPOLYGON"):
		return filled(list[orb.MultiPolygon](s, nested[orb.Polygon](s, s.ring)))
	case kind("COMPOUNDCURVE"):
		return filled(joined(parts[orb.MultiLineString](s, depth, s.position)))
	case kind("CURVEPOLYGON"):
		return filled(enclosed(parts[orb.MultiLineString](s, depth, s.position)))
	case kind("MULTICURVE"):
		return filled(parts[orb.MultiLineString](s, depth, s.position))
	case kind("MULTISURFACE"):
		return filled(parts[orb.MultiPolygon](s, depth, s.ring))
	case kind("CIRCULARSTRING"):
		if !s.take("EMPTY") {
			s.fail(ErrArc)
			s.require(false)
		}
	case kind("GEOMETRYCOLLECTION"):
		return filled(list[orb.Collection](s, func() (orb.Geometry, bool) {
			member := s.geometry(depth + 1)
			return member, member != nil
		}))
	default:
		s.require(false)
	}
	return nil
}

// list reads "(item, item)" or EMPTY, and leaves out the empty items.
func list[List ~[]Item, Item any](s *scanner, read func() (Item, bool)) (items List) {
	if s.take("EMPTY") {
		return nil
	}
	s.require(s.take("("))
	for more := true; more; more = s.take(",") {
		if item, ok := read(); ok {
			items = append(items, item)
		}
	}
	s.require(s.take(")"))
	return items
}

func nested[List ~[]Item, Item any](s *scanner, read func() (Item, bool)) func() (List, bool) {
	return func() (List, bool) {
		items := list[List](s, read)
		return items, len(items) > 0
	}
}

func (s *scanner) ring() (orb.Ring, bool) {
	ring := list[orb.Ring](s, s.position)
	if len(ring) > 0 && ring[0] != ring[len(ring)-1] {
		ring = append(ring, ring[0])
	}
	return ring, len(ring) > 0
}

// member reads a point, which in a MULTIPOINT need not have brackets.
func (s *scanner) member() (orb.Point, bool) {
	if s.take("EMPTY") {
		return orb.Point{}, false
	}
	bracketed := s.take("(")
	point, ok := s.position()
	s.require(!bracketed || s.take(")"))
	return point, ok
}

func (s *scanner) position() (p orb.Point, ok bool) {
	var numbers [4]float64
	count := 0
	for ; s.take("") && s.text != "" && s.text[0] != ',' && s.text[0] != ')' && count < len(numbers); count++ {
		end := 1
		for end < len(s.text) && s.text[end] > ')' && s.text[end] != ',' {
			end++
		}
		value, err := strconv.ParseFloat(s.text[:end], 64)
		numbers[count], s.text = value, s.text[end:]
		s.require(err == nil)
	}
	s.addVertices(1)
	s.require(s.err == nil && count >= 2 && math.Abs(numbers[0])+math.Abs(numbers[1]) < limit.Coordinate)
	return orb.Point{numbers[0], numbers[1]}, !s.broken
}
