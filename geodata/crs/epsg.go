package crs

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"sync"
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
		if strings.HasPrefix(line, code) && line[len(code)] == '\t' {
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
		return nil, fmt.Errorf("EPSG:%s is not a geographic or projected system that Mediana knows", code)
	}
	d := definition{
		name: row[1] + " (EPSG:" + code + ")", datum: datumFromRow(findRow(datumsTable(), row[2])),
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
	d := datum{ellipsoid: newEllipsoid(tableNumber(row[2]), tableNumber(row[3])), meridian: tableNumber(row[4]) * degree}
	d.name, _, _ = strings.Cut(row[1], "|")
	for term := range strings.FieldsSeq(row[5]) {
		d.shift = append(d.shift, tableNumber(term))
	}
	return d
}

// shiftByName finds the shift of a datum that WKT only names. The ellipsoid
// must agree, since short names repeat.
func shiftByName(d datum) helmert {
	wanted := plain(strings.TrimPrefix(d.name, "D_"))
	for line := range strings.Lines(datumsTable()) {
		row := columns(line)
		if row[5] == "" || math.Abs(tableNumber(row[2])-d.a) > 1 {
			continue
		}
		for name := range strings.SplitSeq(row[1], "|") {
			if plain(strings.TrimPrefix(name, "D_")) == wanted {
				return datumFromRow(row).shift
			}
		}
	}
	return nil
}
