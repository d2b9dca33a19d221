package main

import (
	"log"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// known is a row of expected.tsv.
type known struct {
	file, args       string
	value, lp, paper float64
}

func (b *bench) suite(names ...string) (rows []known) {
	for line := range strings.Lines(string(must(os.ReadFile(filepath.Join(b.data, "expected.tsv"))))) {
		if cells := strings.Split(line, "\t"); slices.Contains(names, cells[0]) {
			figure := func(k int) float64 {
				value, _ := strconv.ParseFloat(cells[k], 64)
				return value
			}
			rows = append(rows, known{cells[1], cells[2], figure(3), figure(5), figure(6)})
		}
	}
	return rows
}

func (k known) name() string { return strings.TrimSuffix(filepath.Base(k.file), filepath.Ext(k.file)) }

// flag returns the value that follows a flag.
func (k known) flag(name string) string {
	args := strings.Fields(k.args)
	return args[slices.Index(args, name)+1]
}

// solveKnown also stops everything if the bound passes the known value.
func (b *bench) solveKnown(k known, flags string) outcome {
	o := b.solve("%s %s %s", k.file, k.args, flags)
	if o.worse(o.Bound, k.value) > max(1e-5, 0.01/k.value) {
		log.Fatalf("%s %s %s: the bound %v passes the known value %v", k.file, k.args, flags, o.Bound, k.value)
	}
	return o
}
