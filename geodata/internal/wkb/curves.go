package wkb

import (
	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/internal/message"
)

// ErrArc is the cause when a curve is not made of straight parts alone.
var ErrArc = message.New("format.arcs")

// joined makes one line of a compound curve's parts, each of which starts where the last ends.
func joined(parts orb.MultiLineString) (whole orb.LineString) {
	for _, part := range parts {
		if len(whole) > 0 && whole[len(whole)-1] == part[0] {
			part = part[1:]
		}
		whole = append(whole, part...)
	}
	return whole
}

// enclosed makes a polygon of a curve polygon's rings.
func enclosed(rings orb.MultiLineString) (area orb.Polygon) {
	for _, ring := range rings {
		if ring[0] != ring[len(ring)-1] {
			ring = append(ring, ring[0])
		}
		area = append(area, orb.Ring(ring))
	}
	return area
}

// parts reads the members of a curved type in WKT, where only plain ones go without their type's name.
func parts[List ~[]Item, Item ~[]Element, Element any](s *scanner, depth int, plain func() (Element, bool)) List {
	return list[List](s, func() (Item, bool) {
		if s.take(""); s.text == "" || s.text[0] == '(' || s.text[0] == 'E' {
			return nested[Item](s, plain)()
		}
		member := s.geometry(depth + 1)
		item, fits := member.(Item)
		s.require(fits || member == nil)
		return item, fits
	})
}
