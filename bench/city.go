package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

const (
	blockMetres = 100
	// A river runs down the middle, with a bridge at every so many streets.
	bridgeEvery = 15
	// closed is the share of the other streets that are missing.
	closed = 0.08
)

// city writes a grid of blocks and their streets, and returns the arguments that read both.
func (b *bench) city(columns, rows int) string {
	blocks, streets := generateCity(columns, rows, rand.New(rand.NewPCG(1, 1)))
	write := func(name, text string) string {
		path := filepath.Join(b.scratch, name)
		check(os.WriteFile(path, []byte(text), 0o644))
		return path
	}
	return fmt.Sprintf("%s --crs EPSG:31983 --streets %s --streets-crs EPSG:31983",
		write("blocks.csv", blocks), write("streets.csv", streets))
}

func generateCity(columns, rows int, random *rand.Rand) (blocks, streets string) {
	corners := make([][][2]float64, columns+1)
	for x := range corners {
		corners[x] = make([][2]float64, rows+1)
		for y := range corners[x] {
			corners[x][y] = [2]float64{
				400_000 + blockMetres*(float64(x)+0.4*random.Float64()),
				7_430_000 + blockMetres*(float64(y)+0.4*random.Float64()),
			}
		}
	}
	var points, lines strings.Builder
	link := func(a, b [2]float64) {
		fmt.Fprintf(&lines, "\"LINESTRING (%.1f %.1f, %.1f %.1f)\",residential\n", a[0], a[1], b[0], b[1])
	}
	for x := range corners {
		for y, here := range corners[x] {
			if river := x == columns/2; x < columns &&
				(river && y%bridgeEvery == 0 || !river && random.Float64() > closed) {
				link(here, corners[x+1][y])
			}
			if y < rows && random.Float64() > closed {
				link(here, corners[x][y+1])
			}
			if x < columns && y < rows {
				across := corners[x+1][y+1]
				fmt.Fprintf(&points, "%.1f,%.1f,%.0f\n", (here[0]+across[0])/2, (here[1]+across[1])/2,
					100*random.ExpFloat64())
			}
		}
	}
	return "x,y,population\n" + points.String(), "wkt,highway\n" + lines.String()
}
