package study

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/mediana-gis/mediana/solver"
)

func (d *Dataset) circles(scenarios []*Scenario) features {
	return func(yield func(orb.Geometry, []any) bool) {
		for _, s := range scenarios {
			for _, f := range s.Facilities {
				if s.Coverage != nil && !yield(orb.Polygon{d.circle(f, s.Coverage.Radius)}, []any{s.Name, f.ID, f.Existing, s.Coverage.Radius, f.CoveredDemand}) {
					return
				}
			}
		}
	}
}

// circle is drawn where distances are measured: on the ellipsoid in WGS 84, or in the layer's plane.
func (d *Dataset) circle(f Facility, radius float64) orb.Ring {
	const corners = 128
	ring := make(orb.Ring, corners, corners+1)
	for k := range ring {
		turn := float64(k) / corners
		if d.geodesic {
			ring[k] = onGround(f.At, -360*turn, radius)
		} else {
			sin, cos := math.Sincos(2 * math.Pi * turn)
			ring[k] = orb.Point{f.X + cos*radius/d.metresPerUnit(), f.Y + sin*radius/d.metresPerUnit()}
		}
	}
	return append(ring, ring[0])
}

// onGround steps on a sphere, which is up to 0.5% off, then measures that error and removes it.
func onGround(from orb.Point, bearing, metres float64) orb.Point {
	metres = min(metres, orb.EarthRadius)
	to := geo.PointAtBearingAndDistance(from, bearing, metres)
	measured, err := solver.Geodesic(scaled([]orb.Point{from}, 1), scaled([]orb.Point{to}, 1))
	if err != nil || measured.Between(0, 0) == 0 {
		return to
	}
	return geo.PointAtBearingAndDistance(from, bearing, metres*metres/measured.Between(0, 0))
}
