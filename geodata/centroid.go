package geodata

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

// Centroid returns a feature's centre of area in the layer's coordinates, or
// false if it has no geometry. Without area it is the centre of length, and
// without length the mean of the points.
func (l *Layer) Centroid(feature int) (orb.Point, bool) {
	geometry := l.Features[feature].Geometry
	if geometry == nil {
		return orb.Point{}, false
	}
	if point, ok := geometry.(orb.Point); ok {
		return point, true
	}
	box := geometry.Bound()
	if l.CRS == nil || !l.CRS.Geographic() || box.Min[0] >= 0 || box.Max[0]-box.Min[0] <= 180 {
		return centroid(geometry, box), true
	}
	// The feature lies across the antimeridian: bring its two sides together.
	geometry = project.Geometry(orb.Clone(geometry), func(p orb.Point) orb.Point {
		if p[0] < 0 {
			p[0] += 360
		}
		return p
	})
	centre := centroid(geometry, geometry.Bound())
	centre[0] = math.Remainder(centre[0], 360)
	return centre, true
}

func centroid(geometry orb.Geometry, box orb.Bound) orb.Point {
	m := moments{origin: box.Center()}
	m.add(geometry)
	// A ring that crosses itself can cancel its own area, and throw the centre far off.
	if centre, ok := m.area.centre(m.origin); ok && box.Contains(centre) {
		return centre
	}
	if centre, ok := m.length.centre(m.origin); ok {
		return centre
	}
	centre, _ := m.points.centre(m.origin)
	return centre
}

// moments sums relative to an origin nearby, so that large coordinates lose no digits.
type moments struct {
	origin               orb.Point
	area, length, points moment
}

type moment struct{ mass, x, y float64 }

func (m *moment) add(mass, x, y float64) {
	m.mass += mass
	m.x += mass * x
	m.y += mass * y
}

func (m moment) centre(origin orb.Point) (orb.Point, bool) {
	return orb.Point{origin[0] + m.x/m.mass, origin[1] + m.y/m.mass}, m.mass > 0
}

func (m *moments) add(geometry orb.Geometry) {
	switch g := geometry.(type) {
	case orb.Point:
		m.points.add(1, g[0]-m.origin[0], g[1]-m.origin[1])
	case orb.LineString:
		m.addPath(g)
	case orb.Polygon:
		for k, ring := range g {
			// Outer rings add and holes subtract, whichever way they wind.
			area := m.addPath(ring)
			sign := 1.0
			if (area.mass < 0) == (k == 0) {
				sign = -1
			}
			m.area = moment{m.area.mass + sign*area.mass, m.area.x + sign*area.x, m.area.y + sign*area.y}
		}
	case orb.MultiPoint:
		addAll(m, g)
	case orb.MultiLineString:
		addAll(m, g)
	case orb.MultiPolygon:
		addAll(m, g)
	case orb.Collection:
		addAll(m, g)
	}
}

func addAll[G orb.Geometry](m *moments, parts []G) {
	for _, part := range parts {
		m.add(part)
	}
}

// addPath adds a path's length, and returns the signed area that it encloses if closed.
func (m *moments) addPath(path []orb.Point) (area moment) {
	if len(path) > 0 {
		m.add(path[0])
	}
	for k := 1; k < len(path); k++ {
		x0, y0 := path[k-1][0]-m.origin[0], path[k-1][1]-m.origin[1]
		x1, y1 := path[k][0]-m.origin[0], path[k][1]-m.origin[1]
		area.add(x0*y1-x1*y0, (x0+x1)/3, (y0+y1)/3)
		m.length.add(math.Sqrt((x1-x0)*(x1-x0)+(y1-y0)*(y1-y0)), (x0+x1)/2, (y0+y1)/2)
	}
	return area
}
