package study

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver"
)

// largestScaleError is the most that a plane may distort and still be measured in.
const largestScaleError = 0.005

// chooseMeasure places the centroids, and picks the plane or the ellipsoid.
func (d *Dataset) chooseMeasure() error {
	system := d.Layer.CRS
	if system == nil {
		d.Unit = UnknownUnits
		return nil
	}
	d.Unit = Metres
	if !system.OnGlobe() {
		return nil
	}
	d.LonLat = parallel.Map(d.Blocks(), func(block int) orb.Point { return system.ToWGS84(d.Centroids[block]) })
	for block, centre := range d.Centroids {
		if math.IsNaN(d.LonLat[block][0]) {
			return Mistake("%s: row %d lies at (%.9g, %.9g), which is off the globe in %s; name the right coordinate system with --crs",
				d.Layer.Name, d.row(block), centre[0], centre[1], system.Name())
		}
	}
	d.geodesic = system.Geographic() || d.distorted()
	return nil
}

// distorted tries the outermost blocks, where distortion peaks, and a spread of the rest.
func (d *Dataset) distorted() bool {
	box := orb.MultiPoint(d.Centroids).Bound()
	stride := 1 + d.Blocks()/200
	for block, p := range d.Centroids {
		outermost := p[0] == box.Min[0] || p[0] == box.Max[0] || p[1] == box.Min[1] || p[1] == box.Max[1]
		if (outermost || block%stride == 0) && !(d.Layer.CRS.ScaleError(p) < largestScaleError) {
			return true
		}
	}
	return false
}

func (d *Dataset) measure(roundDown bool) (*solver.Distances, error) {
	switch {
	case d.Blocks() == 0:
		return nil, Mistake("%s: no feature has a geometry, so there is nothing to solve; open a layer of blocks or points", d.Layer.Name)
	case roundDown && (d.geodesic || d.Layer.Network != nil):
		return nil, Mistake("%s: only distances in a plane can be rounded down; leave out --round", d.Layer.Name)
	case d.Layer.Network != nil && d.Layer.Network.Sites > d.Blocks():
		return nil, Mistake("%s: it has more sites than clients, which Mediana cannot solve; add clients whose costs are all zero", d.Layer.Name)
	case d.Layer.Network != nil:
		return solver.Table(d.Blocks(), d.Layer.Network.Sites, d.Layer.Network.Distances())
	case d.geodesic:
		points := scaled(d.LonLat, 1)
		return solver.Geodesic(points, points)
	}
	points := scaled(d.Centroids, d.metresPerUnit())
	if roundDown {
		return solver.PlanarRoundedDown(points, points)
	}
	return solver.Planar(points, points)
}

func scaled(points []orb.Point, scale float64) []solver.Point {
	result := make([]solver.Point, len(points))
	for k, p := range points {
		result[k] = solver.Point{X: p[0] * scale, Y: p[1] * scale}
	}
	return result
}

func (d *Dataset) row(block int) int { return d.Layer.Features[d.Features[block]].Row }
