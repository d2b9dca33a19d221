package geodata

import (
	"fmt"
	"math"
	"testing"

	"github.com/paulmach/orb"
)

// grid is a census of blocks with twelve corners each.
func grid(b *testing.B, blocks int) Output {
	out := output(system(b, "EPSG:31983"), []Column{{Name: "id"}, {Name: "name"}, {Name: "population"}})
	out.Features = func(yield func(orb.Geometry, []any) bool) {
		for k := range blocks {
			ring := make(orb.Ring, 13)
			for corner := range ring {
				sin, cos := math.Sincos(float64(corner%12) * math.Pi / 6)
				ring[corner] = orb.Point{450000 + float64(k%1000)*100 + 40*cos, 7400000 + float64(k/1000)*100 + 40*sin}
			}
			if !yield(orb.Polygon{ring}, []any{fmt.Sprintf("%015d", k), "São José", k % 300}) {
				return
			}
		}
	}
	return out
}

// BenchmarkOpen reads polygons and finds their centres. Time and bytes should
// grow tenfold from one size to the next.
func BenchmarkOpen(b *testing.B) {
	for _, name := range outputNames {
		for _, blocks := range []int{50_000, 500_000} {
			b.Run(fmt.Sprintf("%s/%d", name[2:], blocks), func(b *testing.B) {
				file := written(b, name, grid(b, blocks))
				b.ReportAllocs()
				for b.Loop() {
					layer := mustOpen(b, Options{}, file)
					for feature := range layer.Features {
						layer.Centroid(feature)
					}
				}
			})
		}
	}
}
