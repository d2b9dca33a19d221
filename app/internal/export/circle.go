package export

import (
	"context"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/project"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// circles gives each facility's reach: a circle, or the streets within it.
func circles(
	ctx context.Context, in question.Inputs, scenarios []*scenario.Scenario,
) (rows features, lonLat bool, err error) {
	d := in.Blocks
	streets := make([][]orb.MultiLineString, len(scenarios))
	for k, s := range scenarios {
		switch {
		case s.Coverage == nil:
		case s.Request.Matrix != "":
			return nil, false, message.New("export.circles-of-table")
		case s.Request.Streets != "":
			if streets[k], err = scenario.Reach(ctx, in, s); err != nil {
				return nil, false, err
			}
			for _, lines := range streets[k] {
				if !d.Geodesic {
					project.MultiLineString(lines, d.Coordinates)
				}
			}
		}
	}
	return func(yield func(orb.Geometry, []any) bool) {
		for k, s := range scenarios {
			for site := 0; s.Coverage != nil && site < len(s.Facilities); site++ {
				var shape orb.Geometry
				f := s.Facilities[site]
				if streets[k] == nil {
					shape = orb.Polygon{circle(d, f, s.Coverage.Radius)}
				} else if len(streets[k][site]) > 0 {
					shape = streets[k][site]
				}
				if !yield(shape, []any{s.Name, f.ID, f.Existing, s.Coverage.Radius, f.CoveredDemand, f.Name}) {
					return
				}
			}
		}
	}, d.Geodesic, nil
}

// circle is drawn where distances are measured: on the ellipsoid in WGS 84, or in the layer's plane.
func circle(d *dataset.Dataset, f scenario.Facility, radius float64) orb.Ring {
	const corners = 128
	ring := make(orb.Ring, corners, corners+1)
	for k := range ring {
		turn := float64(k) / corners
		if d.Geodesic {
			ring[k] = onGround(f.At, -360*turn, radius)
		} else {
			sin, cos := math.Sincos(2 * math.Pi * turn)
			ring[k] = orb.Point{f.X + cos*radius/d.MetresPerUnit(), f.Y + sin*radius/d.MetresPerUnit()}
		}
	}
	return append(ring, ring[0])
}

// onGround steps on a sphere, which is up to 0.5% off, then measures that error and removes it.
func onGround(from orb.Point, bearing, metres float64) orb.Point {
	metres = min(metres, orb.EarthRadius)
	to := geo.PointAtBearingAndDistance(from, bearing, metres)
	measured, err := solver.Geodesic([]solver.Point{{X: from[0], Y: from[1]}}, []solver.Point{{X: to[0], Y: to[1]}})
	if err != nil || measured.Between(0, 0) == 0 {
		return to
	}
	return geo.PointAtBearingAndDistance(from, bearing, metres*metres/measured.Between(0, 0))
}
