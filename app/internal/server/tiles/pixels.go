package tiles

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/project"
)

// side is a pixel tile's width and height.
const side = 512

// Pixels returns one tile as rows of pixels, from the north-west. Each is four little-endian
// bytes: the index of the shape there plus one, or zero. A tile that shows nothing has no bytes.
func (s *Source) Pixels(tile maptile.Tile) []byte {
	const largestDot, smallShape = 8, 6
	scale := math.Exp2(float64(tile.Z)) * side
	c := canvas{
		scale:  scale,
		corner: orb.Point{float64(tile.X) * side, float64(tile.Y) * side},
		dot:    min(largestDot, max(1, 0.4*s.spacing*scale)),
	}
	frame := orb.Bound{Max: orb.Point{side, side}}.Pad(largestDot)
	for i, shape := range s.shapes {
		box := orb.Bound{Min: c.place(s.bounds[i].Min), Max: c.place(s.bounds[i].Max)}
		if shape == nil || !frame.Intersects(box) {
			continue
		}
		if c.pixels == nil {
			c.pixels = make([]byte, 4*side*side)
		}
		c.ink = uint32(i) + 1
		// Small shapes would vanish between the pixels' middles, and their streets make a moiré.
		if box.Right()-box.Left() < smallShape && box.Top()-box.Bottom() < smallShape {
			c.underlay(box.Pad(1))
		}
		c.draw(shape, frame)
	}
	return c.pixels
}

type canvas struct {
	pixels []byte
	scale  float64
	corner orb.Point
	// dot is the radius of a point.
	dot float64
	ink uint32
	// crossings holds, for each row, where a polygon's edges cross its middle.
	crossings [side][]float64
}

func (c *canvas) place(p orb.Point) orb.Point {
	return orb.Point{p[0]*c.scale - c.corner[0], p[1]*c.scale - c.corner[1]}
}

func (c *canvas) draw(shape orb.Geometry, frame orb.Bound) {
	switch shape := shape.(type) {
	case orb.Point:
		c.disc(c.place(shape), c.dot)
	case orb.LineString:
		for _, path := range clip.LineString(frame, project.LineString(shape.Clone(), c.place)) {
			c.stroke(path)
		}
	case orb.Polygon:
		c.fill(shape)
	case orb.MultiPoint:
		drawAll(c, shape, frame)
	case orb.MultiLineString:
		drawAll(c, shape, frame)
	case orb.MultiPolygon:
		drawAll(c, shape, frame)
	case orb.Collection:
		drawAll(c, shape, frame)
	}
}

func drawAll[G orb.Geometry](c *canvas, parts []G, frame orb.Bound) {
	for _, part := range parts {
		c.draw(part, frame)
	}
}

// firstPast is the first row or column whose middle is at or past a coordinate.
func firstPast(v float64) int {
	if v <= 0 {
		return 0
	} else if v >= side {
		return side
	}
	return int(math.Ceil(v - 0.5))
}

func (c *canvas) run(row int, left, right float64) {
	for column, end := firstPast(left), firstPast(right); column < end; column++ {
		binary.LittleEndian.PutUint32(c.pixels[4*(row*side+column):], c.ink)
	}
}

// underlay inks the pixels of a box that are still empty.
func (c *canvas) underlay(box orb.Bound) {
	for row, bottom := firstPast(box.Min[1]), firstPast(box.Max[1]); row < bottom; row++ {
		for column, right := firstPast(box.Min[0]), firstPast(box.Max[0]); column < right; column++ {
			if pixel := c.pixels[4*(row*side+column):]; binary.LittleEndian.Uint32(pixel) == 0 {
				binary.LittleEndian.PutUint32(pixel, c.ink)
			}
		}
	}
}

func (c *canvas) disc(centre orb.Point, radius float64) {
	for row, end := firstPast(centre[1]-radius), firstPast(centre[1]+radius); row < end; row++ {
		height := float64(row) + 0.5 - centre[1]
		half := math.Sqrt(max(0, radius*radius-height*height))
		c.run(row, centre[0]-half, centre[0]+half)
	}
}

func (c *canvas) stroke(path orb.LineString) {
	for k := 1; k < len(path); k++ {
		a, b := path[k-1], path[k]
		steps := math.Ceil(math.Hypot(b[0]-a[0], b[1]-a[1]))
		for step := 0.0; step < steps; step++ {
			c.disc(orb.Point{a[0] + (b[0]-a[0])*step/steps, a[1] + (b[1]-a[1])*step/steps}, max(1, c.dot/4))
		}
	}
}

// fill goes by the even-odd rule, so that holes need no winding.
func (c *canvas) fill(polygon orb.Polygon) {
	top, bottom := side, 0
	for _, ring := range polygon {
		for k := range ring {
			a, b := c.place(ring[k]), c.place(ring[(k+1)%len(ring)])
			if a[1] > b[1] {
				a, b = b, a
			}
			for row, end := firstPast(a[1]), firstPast(b[1]); row < end; row++ {
				c.crossings[row] = append(c.crossings[row], a[0]+(b[0]-a[0])*(float64(row)+0.5-a[1])/(b[1]-a[1]))
				top, bottom = min(top, row), max(bottom, row+1)
			}
		}
	}
	for row := top; row < bottom; row++ {
		crossings := c.crossings[row]
		slices.Sort(crossings)
		for k := 1; k < len(crossings); k += 2 {
			c.run(row, crossings[k-1], crossings[k])
		}
		c.crossings[row] = crossings[:0]
	}
}
