package kml

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

type shapes struct {
	Points   []string `xml:"Point>coordinates"`
	Lines    []string `xml:"LineString>coordinates"`
	Rings    []string `xml:"LinearRing>coordinates"`
	Polygons []struct {
		Outer string   `xml:"outerBoundaryIs>LinearRing>coordinates"`
		Holes []string `xml:"innerBoundaryIs>LinearRing>coordinates"`
	} `xml:"Polygon"`
	Groups []shapes `xml:"MultiGeometry"`
}

func (s *shapes) geometry(depth int, vertices *int) (orb.Geometry, error) {
	if depth > limit.Nesting {
		return nil, limit.ErrNesting
	}
	var all orb.Collection
	for k, text := range slices.Concat(s.Points, s.Lines, s.Rings) {
		switch path, err := positions(text, vertices); {
		case err != nil:
			return nil, err
		case len(path) == 0:
		case k < len(s.Points):
			all = append(all, path[0])
		default:
			all = append(all, orb.LineString(path))
		}
	}
	for _, raw := range s.Polygons {
		polygon, err := rings(append([]string{raw.Outer}, raw.Holes...), vertices)
		if err != nil {
			return nil, err
		}
		if len(polygon) > 0 {
			all = append(all, polygon)
		}
	}
	for _, group := range s.Groups {
		member, err := group.geometry(depth+1, vertices)
		if err != nil {
			return nil, err
		}
		if member != nil {
			all = append(all, member)
		}
	}
	return simplest(all), nil
}

func rings(texts []string, vertices *int) (polygon orb.Polygon, err error) {
	for _, text := range texts {
		ring, err := positions(text, vertices)
		if err != nil || len(ring) == 0 {
			return polygon, err
		}
		if ring[0] != ring[len(ring)-1] {
			ring = append(ring, ring[0])
		}
		polygon = append(polygon, ring)
	}
	return polygon, nil
}

// Some writers put spaces after the commas, where the standard has none.
var spacedComma = regexp.MustCompile(`,\s+`)

func positions(text string, vertices *int) (path []orb.Point, err error) {
	for tuple := range strings.FieldsSeq(spacedComma.ReplaceAllString(text, ",")) {
		if *vertices++; *vertices > limit.Vertices {
			return nil, limit.ErrVertices
		}
		x, rest, _ := strings.Cut(tuple, ",")
		y, height, _ := strings.Cut(rest, ",")
		lon, lonErr := strconv.ParseFloat(x, 64)
		lat, latErr := strconv.ParseFloat(y, 64)
		if lonErr != nil || latErr != nil || strings.Contains(height, ",") ||
			!(math.Abs(lon)+math.Abs(lat) < limit.Coordinate) {
			return nil, message.New("format.not-a-position", "text", tuple)
		}
		path = append(path, orb.Point{lon, lat})
	}
	return path, nil
}

func simplest(all orb.Collection) orb.Geometry {
	switch len(all) {
	case 0:
		return nil
	case 1:
		return all[0]
	}
	if multi, ok := allOf[orb.MultiPolygon](all); ok {
		return multi
	}
	if multi, ok := allOf[orb.MultiLineString](all); ok {
		return multi
	}
	if multi, ok := allOf[orb.MultiPoint](all); ok {
		return multi
	}
	return all
}

func allOf[List ~[]Item, Item any](all orb.Collection) (list List, ok bool) {
	for _, member := range all {
		if item, fits := member.(Item); fits {
			list = append(list, item)
		}
	}
	return list, len(list) == len(all)
}
