// Package writer writes a layer in each format that geodata offers.
package writer

import (
	"cmp"
	"io"
	"iter"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/internal/message"
)

// Layer is geodata.Output, which describes its fields.
type Layer struct {
	Name     string
	CRS      *crs.CRS
	LonLat   bool
	Columns  []Column
	Features iter.Seq2[orb.Geometry, []any]
}

// Column names a column to write, and its type if that is known.
type Column struct {
	Name string
	Type attribute.Type
}

// Func writes a layer whose types and coordinates are settled.
type Func func(io.Writer, *Layer) error

// Write settles the types, brings the geometry to WGS 84 or else to the layer's system, and calls write.
func Write(w io.Writer, write Func, out Layer, lonLat bool) error {
	if err := out.settleTypes(); err != nil {
		return err
	}
	var outside error
	out.reproject(lonLat, &outside)
	return cmp.Or(write(w, &out), outside)
}

// reproject makes the features end early, and set outside, at a point that cannot be converted.
func (o *Layer) reproject(lonLat bool, outside *error) {
	if o.CRS == nil || !o.CRS.OnGlobe() || o.LonLat == lonLat {
		return
	}
	o.LonLat = lonLat
	convert := o.CRS.FromWGS84
	if lonLat {
		convert = o.CRS.ToWGS84
	}
	checked := func(p orb.Point) orb.Point {
		converted := convert(p)
		if math.IsNaN(converted[0]) {
			*outside = message.New("layer.output-point", "x", p[0], "y", p[1], "system", o.CRS.Name()).In(o.Name)
		}
		return converted
	}
	features := o.Features
	o.Features = func(yield func(orb.Geometry, []any) bool) {
		for geometry, values := range features {
			geometry = project.Geometry(orb.Clone(geometry), checked)
			if *outside != nil || !yield(geometry, values) {
				return
			}
		}
	}
}
