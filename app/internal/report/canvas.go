package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/app/internal/dataset"
)

// A canvas is in tenths of a pixel, so that its coordinates are whole.
const canvasWidth, tallestCanvas, canvasMargin = 7200, 6200, 250

// canvas lays the blocks' positions out on a picture.
type canvas struct {
	box orb.Bound
	// east and north are the distance that a step of a position makes, and zoom the tenths of a pixel for that
	// distance.
	east, north, zoom float64
}

func newCanvas(blocks *dataset.Dataset) canvas {
	c := canvas{box: orb.Collection(blocks.Shapes()).Bound()}
	c.east, c.north = unitLengths(blocks, c.box.Center())
	wide, tall := (c.box.Right()-c.box.Left())*c.east, (c.box.Top()-c.box.Bottom())*c.north
	c.zoom = min((canvasWidth-2*canvasMargin)/cmp.Or(wide, 1), tallestCanvas/cmp.Or(tall, 1))
	return c
}

func (c canvas) height() float64 { return c.place(c.box.Min)[1] + 2*canvasMargin }

func (c canvas) place(at orb.Point) orb.Point {
	return orb.Point{
		math.Round(canvasWidth/2 + (at[0]-c.box.Center()[0])*c.east*c.zoom),
		math.Round(canvasMargin + (c.box.Top()-at[1])*c.north*c.zoom),
	}
}

// shows reports whether any of a shape's box is on the canvas.
func (c canvas) shows(shape orb.Geometry) bool {
	box := orb.MultiPoint{c.place(shape.Bound().Min), c.place(shape.Bound().Max)}.Bound()
	return box.Intersects(orb.Bound{Max: orb.Point{canvasWidth, c.height()}})
}

// unitLengths gives the distance that one step of a position makes, eastwards and northwards.
func unitLengths(d *dataset.Dataset, at orb.Point) (east, north float64) {
	const metresPerDegree = 111_195
	switch {
	case d.OnGlobe():
		return metresPerDegree * math.Cos(at.Lat()*math.Pi/180), metresPerDegree
	case d.Layer.CRS != nil:
		return d.Layer.CRS.MetresPerUnit(), d.Layer.CRS.MetresPerUnit()
	}
	return 1, 1
}

// trace adds areas and lines to an SVG path.
func (c canvas) trace(path *strings.Builder, shape orb.Geometry) {
	switch shape := shape.(type) {
	case orb.MultiPolygon:
		for _, part := range shape {
			c.trace(path, part)
		}
	case orb.MultiLineString:
		for _, part := range shape {
			c.trace(path, part)
		}
	case orb.Polygon:
		for k, ring := range shape {
			// A hole must wind against its outline, or the path would fill it.
			if isHole := k > 0; isHole == (ring.Orientation() == orb.CCW) {
				ring = ring.Clone()
				ring.Reverse()
			}
			c.trace(path, orb.LineString(ring))
			path.WriteByte('z')
		}
	case orb.LineString:
		c.traceLine(path, shape)
	}
}

func (c canvas) traceLine(path *strings.Builder, line orb.LineString) {
	const leastStep = 5
	var last orb.Point
	for k, corner := range line {
		switch at := c.place(corner); {
		case k == 0:
			fmt.Fprintf(path, "M%.0f %.0f", at[0], at[1])
			last = at
		case planar.Distance(at, last) >= leastStep || k == len(line)-1 && at != last:
			fmt.Fprintf(path, "l%.0f %.0f", at[0]-last[0], at[1]-last[1])
			last = at
		}
	}
}

func (c canvas) dot(path *strings.Builder, at orb.Point, radius float64) {
	centre := c.place(at)
	fmt.Fprintf(path, "M%.0f %.0fa%.0f %[3]v 0 1 0 1 0z", centre[0], centre[1]-math.Round(radius), math.Round(radius))
}
