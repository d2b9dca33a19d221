package dataset

import (
	"fmt"
	"math"

	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver"
)

// largestScaleError is the most that a plane may distort and still be measured in.
const largestScaleError = 0.005

// chooseMeasure places the centroids, and picks the plane or the ellipsoid.
func (d *Dataset) chooseMeasure() error {
	system := d.Layer.CRS
	if system == nil {
		d.Unit = catalog.UnknownUnits
		return nil
	}
	d.Unit = catalog.Metres
	if !system.OnGlobe() {
		return nil
	}
	d.LonLat = parallel.Map(d.Blocks(), func(block int) orb.Point { return system.ToWGS84(d.Centroids[block]) })
	for block, centre := range d.Centroids {
		if math.IsNaN(d.LonLat[block][0]) {
			return d.say(
				"dataset.off-globe", "row", d.Row(block), "at", fmt.Sprintf("%.9g, %.9g", centre[0], centre[1]),
				"system", system.Name(),
			)
		}
	}
	d.Geodesic = system.Geographic() || d.distorted()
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
		return nil, d.say("dataset.no-geometry")
	case roundDown && (d.Geodesic || d.Layer.Network != nil):
		return nil, d.say("dataset.round-plane")
	case d.Layer.Network != nil && d.Layer.Network.Sites > d.Blocks():
		return nil, d.say("dataset.more-sites-than-clients")
	case d.Layer.Network != nil:
		return solver.Table(d.Blocks(), d.Layer.Network.Sites, d.Layer.Network.Distances())
	case d.Geodesic:
		points := scaled(d.LonLat, 1)
		return solver.Geodesic(points, points)
	}
	points := scaled(d.Centroids, d.MetresPerUnit())
	if roundDown {
		return solver.PlanarRoundedDown(points, points)
	}
	return solver.Planar(points, points)
}

// DistancesTo gives the straight lines from the blocks to any sites. A plane that suits
// the blocks gives way to the ellipsoid if it would distort the way to a site.
func (d *Dataset) DistancesTo(sites []Site, roundDown bool) (*solver.Distances, error) {
	geodesic := d.Geodesic
	areTheBlocks := d.Layer.Network != nil || len(sites) == d.Blocks()
	for k, site := range sites {
		areTheBlocks = areTheBlocks && site.IsBlock() && site.Block == k
		geodesic = geodesic || !site.IsBlock() && d.OnGlobe() && !(d.Layer.CRS.ScaleError(site.XY) < largestScaleError)
	}
	switch {
	case areTheBlocks && roundDown:
		return d.measure(true)
	case areTheBlocks:
		return d.Distances()
	case geodesic && roundDown:
		return nil, d.say("dataset.round-plane")
	case geodesic:
		return solver.Geodesic(scaled(d.LonLat, 1), scaled(PositionsOf(sites), 1))
	}
	coordinates := make([]orb.Point, len(sites))
	for k, site := range sites {
		coordinates[k] = site.XY
	}
	planar := solver.Planar
	if roundDown {
		planar = solver.PlanarRoundedDown
	}
	return planar(scaled(d.Centroids, d.MetresPerUnit()), scaled(coordinates, d.MetresPerUnit()))
}

func scaled(points []orb.Point, scale float64) []solver.Point {
	result := make([]solver.Point, len(points))
	for k, p := range points {
		result[k] = solver.Point{X: p[0] * scale, Y: p[1] * scale}
	}
	return result
}

// Row returns a block's number in its file, from 1.
func (d *Dataset) Row(block int) int { return d.Layer.Features[d.Features[block]].Row }

// Areas returns each block's, in square metres or the layer's own units. It is empty unless the blocks are areas.
func (d *Dataset) Areas() []float32 {
	if d.Layer.GeometryType() != "polygon" {
		return []float32{}
	}
	return parallel.Map(d.Blocks(), func(block int) float32 {
		if d.Geodesic {
			return float32(geo.Area(d.Shapes()[block]))
		}
		return float32(
			planar.Area(d.Layer.Features[d.Features[block]].Geometry) * d.MetresPerUnit() * d.MetresPerUnit(),
		)
	})
}
