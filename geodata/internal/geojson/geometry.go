package geojson

import (
	"cmp"
	"math"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/tidwall/gjson"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// geometry returns nil for one with no positions.
func (c *Collection) geometry(o object, depth int) (orb.Geometry, error) {
	if depth > limit.Nesting {
		return nil, limit.ErrNesting
	}
	switch o.kind {
	case "Point":
		// Converters pass on the huge negative number that marks an empty point in a shapefile.
		if x := o.coordinates.Get("0"); o.coordinates.IsArray() && (!x.Exists() || x.Num < -limit.Coordinate) {
			return nil, nil
		}
		point, _, err := c.point(o.coordinates)
		return point, err
	case "MultiPoint":
		return unlessEmpty(each[orb.MultiPoint](o.coordinates, c.point))
	case "LineString":
		return unlessEmpty(c.line(o.coordinates))
	case "MultiLineString":
		return unlessEmpty(each[orb.MultiLineString](o.coordinates, c.line))
	case "Polygon":
		return unlessEmpty(c.polygon(o.coordinates))
	case "MultiPolygon":
		return unlessEmpty(each[orb.MultiPolygon](o.coordinates, c.polygon))
	case "GeometryCollection":
		return unlessEmpty(each[orb.Collection](o.geometries, func(member gjson.Result) (orb.Geometry, bool, error) {
			geometry, err := c.geometry(members(member), depth+1)
			return geometry, geometry != nil, err
		}))
	}
	return nil, message.New("format.geojson-type", "type", o.kind)
}

func unlessEmpty[G orb.Geometry](geometry G, filled bool, err error) (orb.Geometry, error) {
	if !filled {
		return nil, err
	}
	return geometry, err
}

// each reads a list, leaving out its empty items, and reports whether any remain.
func each[List ~[]Item, Item any](
	list gjson.Result, read func(gjson.Result) (Item, bool, error),
) (items List, filled bool, err error) {
	if !list.IsArray() {
		return nil, false, message.New("format.geojson-nesting")
	}
	list.ForEach(func(_, value gjson.Result) bool {
		var item Item
		if item, filled, err = read(value); filled {
			items = append(items, item)
		}
		return err == nil
	})
	return items, len(items) > 0, err
}

func (c *Collection) polygon(list gjson.Result) (orb.Polygon, bool, error) {
	return each[orb.Polygon](list, func(list gjson.Result) (orb.Ring, bool, error) {
		ring, filled, err := each[orb.Ring](list, c.point)
		if filled && ring[0] != ring[len(ring)-1] {
			ring = append(ring, ring[0])
		}
		return ring, filled, err
	})
}

func (c *Collection) line(list gjson.Result) (orb.LineString, bool, error) {
	return each[orb.LineString](list, c.point)
}

func (c *Collection) point(position gjson.Result) (p orb.Point, filled bool, err error) {
	if c.vertices++; c.vertices > limit.Vertices {
		err = limit.ErrVertices
	}
	read := 0
	position.ForEach(func(_, value gjson.Result) bool {
		number := value.Num
		isNumber := value.Type == gjson.Number
		if value.Type == gjson.String {
			parsed, err := strconv.ParseFloat(value.Str, 64)
			number = parsed
			isNumber = err == nil
		}
		if !isNumber || !(math.Abs(number) < limit.Coordinate) {
			return false
		}
		p[read] = number
		read++
		return read < len(p)
	})
	if read < len(p) || !position.IsArray() {
		err = cmp.Or[error](err, message.New("format.not-a-position", "text", position.Raw))
	}
	return p, true, err
}
