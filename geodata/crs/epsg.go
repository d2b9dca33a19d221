package crs

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/mediana-gis/mediana/internal/message"
)

// The tables hold parameters from the EPSG Geodetic Parameter Dataset, © IOGP
// (https://epsg.org), restated in degrees and metres. The scripts give the columns.
//
//go:generate sh -c "sqlite3 -readonly /usr/share/proj/proj.db < epsg/systems.sql | gzip -9n > epsg/systems.tsv.gz"
//go:generate sh -c "sqlite3 -readonly /usr/share/proj/proj.db < epsg/datums.sql | gzip -9n > epsg/datums.tsv.gz"
var (
	//go:embed epsg/systems.tsv.gz
	packedSystems []byte
	//go:embed epsg/datums.tsv.gz
	packedDatums []byte

	systemsTable = sync.OnceValue(func() string { return unpack(packedSystems) })
	datumsTable  = sync.OnceValue(func() string { return unpack(packedDatums) })
)

func unpack(packed []byte) string {
	var text strings.Builder
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		_, err = io.Copy(&text, reader)
	}
	if err != nil {
		panic("crs: a built-in table is damaged: " + err.Error())
	}
	return text.String()
}

func findRow(table, code string) []string {
	for line := range strings.Lines(table) {
		if rest, found := strings.CutPrefix(line, code); found && strings.HasPrefix(rest, "\t") &&
			!strings.Contains(code, "\t") {
			return columns(line)
		}
	}
	return nil
}

func columns(line string) []string { return strings.Split(strings.TrimSuffix(line, "\n"), "\t") }

// tableNumber trusts the built-in tables, which a test reads through.
func tableNumber(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

func fromEPSG(code string) (*CRS, error) {
	row := findRow(systemsTable(), code)
	if row == nil {
		return nil, message.New("crs.unknown-code", "code", code)
	}
	d := definition{
		name: row[1], code: int(tableNumber(code)), axes: row[7], datum: datumFromRow(findRow(datumsTable(), row[2])),
		unitName: row[3], unit: tableNumber(row[4]), projected: row[5] != "", method: row[5], parameters: parameters{},
	}
	for pair := range strings.FieldsSeq(row[6]) {
		key, text, _ := strings.Cut(pair, "=")
		if p, known := parameterNamed[key]; known {
			d.parameters[p] = tableNumber(text)
			if p.angle() {
				d.parameters[p] *= degree
			}
		}
	}
	return d.build()
}

func datumFromRow(row []string) datum {
	d := datum{
		ellipsoid: newEllipsoid(tableNumber(row[2]), tableNumber(row[3])), meridian: tableNumber(row[4]) * degree,
	}
	names := strings.Split(row[1], "|")
	d.name = names[0]
	if k := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, "D_") }); k >= 0 {
		d.esriName = names[k]
	}
	for text := range strings.FieldsFuncSeq(row[5], func(r rune) bool { return r == '|' }) {
		var terms []float64
		for term := range strings.FieldsSeq(text) {
			terms = append(terms, tableNumber(term))
		}
		d.shifts = append(d.shifts, shift{
			helmert(terms), [2]float64(terms[7:]), terms[9], terms[10], terms[11], terms[12],
		})
	}
	return d
}

// shiftsByName finds the shifts of a datum that WKT only names. The ellipsoid
// must agree, since short names repeat.
func shiftsByName(d datum) []shift {
	wanted := plain(strings.TrimPrefix(d.name, "D_"))
	if wanted == "wgs1984" {
		return nil // the commonest case need not unpack the table
	}
	for line := range strings.Lines(datumsTable()) {
		row := columns(line)
		if row[5] == "" || math.Abs(tableNumber(row[2])-d.a) > 1 {
			continue
		}
		for name := range strings.SplitSeq(row[1], "|") {
			if plain(strings.TrimPrefix(name, "D_")) == wanted {
				return datumFromRow(row).shifts
			}
		}
	}
	return nil
}
