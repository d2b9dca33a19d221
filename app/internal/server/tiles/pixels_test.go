package tiles

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/planar"
)

func shapeAt(pixels []byte, column, row int) int {
	return int(binary.LittleEndian.Uint32(pixels[4*(row*side+column):])) - 1
}

func TestEachPixelNamesThePolygonThatHoldsIt(t *testing.T) {
	random, tile := rand.New(rand.NewPCG(1, 15)), maptile.At(orb.Point{-34.85, -8.01}, 10)
	area := tile.Bound(0.2)
	var shapes []orb.Geometry
	for range 12 {
		centre := orb.Point{
			area.Left() + random.Float64()*(area.Right()-area.Left()),
			area.Bottom() + random.Float64()*(area.Top()-area.Bottom()),
		}
		var star orb.Ring
		for angle := 0.0; angle < 6; angle += 0.5 {
			radius := 0.03 + 0.1*random.Float64()
			star = append(star, orb.Point{centre[0] + radius*math.Cos(angle), centre[1] + radius*math.Sin(angle)})
		}
		shapes = append(shapes, orb.Polygon{append(star, star[0]), square(centre[0], centre[1], 0.015)})
	}
	source := New(shapes)
	pixels := source.Pixels(tile)
	for at := range side * side / 3 {
		column, row, want := 3*at%side, 3*at/side, -1
		middle := orb.Point{
			(float64(tile.X) + (float64(column)+0.5)/side) / 1024,
			(float64(tile.Y) + (float64(row)+0.5)/side) / 1024,
		}
		for i, shape := range source.shapes {
			if planar.PolygonContains(shape.(orb.Polygon), middle) {
				want = i
			}
		}
		if got := shapeAt(pixels, column, row); got != want {
			t.Fatalf("pixel %d, %d shows shape %d, want %d", column, row, got, want)
		}
	}
}

func TestPointsLinesAndSpecksShowInPixels(t *testing.T) {
	source, world := New(
		[]orb.Geometry{nil, orb.Point{90, 0}, orb.LineString{{-170, 0}, {-10, 0}}, orb.Polygon{square(45.1, 0, 1e-9)}},
	), maptile.Tile{}
	for column, want := range map[int]int{384: 1, 128: 2, 320: 3, 270: -1} {
		if got := shapeAt(source.Pixels(world), column, side/2); got != want {
			t.Errorf("column %d shows shape %d, want %d", column, got, want)
		}
	}
	if pixels := source.Pixels(maptile.New(0, 0, 4)); pixels != nil {
		t.Errorf("an empty tile has %d bytes", len(pixels))
	}
}
