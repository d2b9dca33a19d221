// Package dataset makes a layer ready to solve, as blocks or as sites: its ids, demand, joins and positions.
package dataset

import (
	"math"
	"slices"
	"sync"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver"
)

// Dataset is a layer made ready to solve. Its blocks are the features that have
// a place, numbered from 0; each is both demand and a candidate site. Goroutines
// may share a Dataset, and must not change what it holds or returns.
type Dataset struct {
	Layer *geodata.Layer
	// Features gives each block's index in Layer.Features and in its fields.
	Features []int
	// Centroids are the blocks' centres in the layer's coordinates.
	Centroids []orb.Point
	// LonLat is Centroids in WGS 84, and nil if the layer cannot be placed on the globe.
	LonLat []orb.Point
	// Unit is that of every distance: Metres or UnknownUnits.
	Unit catalog.TripUnit
	// Geodesic says that straight lines are measured on the ellipsoid, and not in the layer's plane.
	Geodesic bool
	// Population names the field that is plainly the population, or is "".
	Population string
	// Joined names the tables whose fields were added.
	Joined []string
	// Synthetic marks the sample town.
	Synthetic bool
	Warnings  []*message.Message

	populationDoubt *message.Message
	distances       func() (*solver.Distances, error)
	shapes          func() []orb.Geometry
}

// Open loads the file at a path.
func Open(path string, options geodata.Options) (*Dataset, error) {
	return load(geodata.Open(path, options))
}

// OpenFiles loads uploads: one file, a zip, or the parts of a shapefile.
func OpenFiles(files []geodata.File, options geodata.Options) (*Dataset, error) {
	return load(geodata.OpenFiles(files, options))
}

func load(layer *geodata.Layer, err error) (*Dataset, error) {
	if err != nil {
		return nil, err
	}
	d := &Dataset{Layer: layer, Warnings: slices.Clone(layer.Messages)}
	d.Population, d.populationDoubt = populationField(layer)
	d.Features = make([]int, 0, len(layer.Features))
	for k, feature := range layer.Features {
		if feature.Geometry != nil || layer.Network != nil {
			d.Features = append(d.Features, k)
		}
	}
	d.Centroids = parallel.Map(d.Blocks(), func(block int) orb.Point {
		centre, _ := layer.Centroid(d.Features[block])
		return centre
	})
	if err := d.chooseMeasure(); err != nil {
		return nil, err
	}
	d.distances = sync.OnceValues(func() (*solver.Distances, error) { return d.measure(false) })
	d.shapes = sync.OnceValue(func() []orb.Geometry { return parallel.Map(d.Blocks(), d.placeShape) })
	return d, nil
}

// Blocks returns the number of blocks.
func (d *Dataset) Blocks() int { return len(d.Features) }

// OnGlobe reports whether the layer can be placed on the globe. If not, it has
// no base map, and is drawn and exported in its own coordinates.
func (d *Dataset) OnGlobe() bool { return d.Layer.CRS != nil && d.Layer.CRS.OnGlobe() }

// Distances returns the distances between blocks, in Unit. They are made once.
func (d *Dataset) Distances() (*solver.Distances, error) { return d.distances() }

// OpeningCosts returns the cost of each site where a benchmark file gives them, or nil.
func (d *Dataset) OpeningCosts() []float64 {
	if d.Layer.Network == nil {
		return nil
	}
	return d.Layer.Network.OpeningCosts
}

// Shapes returns each block's geometry: in WGS 84 if OnGlobe, else in the
// layer's own plane. They are made once. A network's blocks have nil.
func (d *Dataset) Shapes() []orb.Geometry { return d.shapes() }

// Positions returns each block's centre, in the coordinates of Shapes.
func (d *Dataset) Positions() []orb.Point {
	if d.OnGlobe() {
		return d.LonLat
	}
	return d.Centroids
}

func (d *Dataset) placeShape(block int) orb.Geometry {
	shape := d.Layer.Features[d.Features[block]].Geometry
	if !d.OnGlobe() {
		return shape
	}
	offGlobe := false
	shape = project.Geometry(orb.Clone(shape), func(p orb.Point) orb.Point {
		p = d.Layer.CRS.ToWGS84(p)
		offGlobe = offGlobe || math.IsNaN(p[0])
		return p
	})
	if offGlobe {
		return d.LonLat[block]
	}
	return shape
}
