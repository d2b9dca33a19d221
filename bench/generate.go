package main

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// writePoints writes a planar CSV, and returns the arguments that read it.
func (b *bench) writePoints(name string, count int, point func(k int) (x, y, population float64)) string {
	text := bytes.NewBufferString("x,y,population\n")
	path := filepath.Join(b.scratch, name+".csv")
	for k := range count {
		x, y, population := point(k)
		fmt.Fprintf(text, "%.1f,%.1f,%.0f\n", x, y, population)
	}
	check(os.WriteFile(path, text.Bytes(), 0o644))
	return path + " --crs none --weight population"
}

// country scatters towns, whose sizes follow a power law, over a square of 1,000 km.
func (b *bench) country(count int) string {
	random := rand.New(rand.NewPCG(1, 1))
	var x, y, spread float64
	left := 0
	return b.writePoints("country", count, func(int) (float64, float64, float64) {
		if left == 0 {
			left = min(count/20, int(20/math.Pow(1-random.Float64(), 0.9)))
			x = 1e6 * random.Float64()
			y = 1e6 * random.Float64()
			spread = 200 * math.Sqrt(float64(left))
		}
		left--
		east, north := spread*random.NormFloat64(), spread*random.NormFloat64()
		return x + east, y + north, math.Ceil(math.Exp(3 + random.NormFloat64()))
	})
}

// raster is a grid of 100 × 100 cells, which is full of ties: with equal cells, or
// with the population thinning out from a centre.
func (b *bench) raster(uniform bool) string {
	random := rand.New(rand.NewPCG(1, 2))
	return b.writePoints(fmt.Sprint("raster-", uniform), 10_000, func(k int) (x, y, population float64) {
		x, y = float64(100*(k%100)), float64(100*(k/100))
		population = 1
		if !uniform {
			population = 200 * math.Exp(-math.Hypot(x-4000, y-5500)/2500+0.7*random.NormFloat64())
		}
		return x, y, population
	})
}
