package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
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

// cutInNine spreads each cell of a table (id, longitude, latitude, population) over nine, about 100 m apart.
func (b *bench) cutInNine(cells string) string {
	const degrees = 0.001
	rows := must(csv.NewReader(bytes.NewReader(must(os.ReadFile(filepath.Join(b.data, cells))))).ReadAll())[1:]
	text := []byte("lon,lat,population\n")
	for _, row := range rows {
		lon, lat := must(strconv.ParseFloat(row[1], 64)), must(strconv.ParseFloat(row[2], 64))
		population := must(strconv.ParseFloat(row[3], 64))
		for k := range 9 {
			east, north := float64(k%3-1), float64(k/3-1)
			text = fmt.Appendf(text, "%.6f,%.6f,%g\n", lon+degrees*east, lat+degrees*north, population/9)
		}
	}
	path := filepath.Join(b.scratch, "nine.csv")
	check(os.WriteFile(path, text, 0o644))
	return path
}
