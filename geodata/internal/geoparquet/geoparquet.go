// Package geoparquet reads the columns and the geometry of a GeoParquet file, through parquet-go.
package geoparquet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/paulmach/orb"
	"github.com/tidwall/gjson"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/internal/wkb"
	"github.com/mediana-gis/mediana/internal/message"
)

// Table is the content of a file.
type Table struct {
	// Geometries has one for each row, which may be nil. Placed is false for a plain table.
	Geometries []orb.Geometry
	Placed     bool
	// System is a code such as "EPSG:4326", or WKT, or "" if the file gives none.
	System string
	Fields []attribute.Field
	// Skipped names the columns of lists or of bytes.
	Skipped []string
}

// Read reads a whole file. The members of a struct become fields such as "names.primary".
func Read(data []byte) (table *Table, err error) {
	defer func() {
		if cause := recover(); cause != nil { // The library trusts some of the sizes in a file.
			table, err = nil, message.New("format.not-parquet", "reason", fmt.Sprint(cause))
		}
	}()
	file, err := parquet.OpenFile(
		bytes.NewReader(data), int64(len(data)), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true),
	)
	if err != nil {
		return nil, message.New("format.not-parquet", "reason", err)
	}
	paths := file.Schema().Columns()
	if file.NumRows() > limit.Features {
		return nil, limit.ErrFeatures
	}
	if file.NumRows()*int64(len(paths)) > limit.Cells {
		return nil, limit.ErrCells
	}
	table = &Table{}
	shapeColumn, encoding := table.readMetadata(file)
	axes := map[string]parquet.LeafColumn{}
	for k := 0; k < len(paths) && err == nil; k++ {
		leaf, _ := file.Schema().Lookup(paths[k]...)
		switch name := strings.Join(paths[k], "."); {
		case encoding != wkbEncoding && paths[k][0] == shapeColumn:
			axes[paths[k][len(paths[k])-1]] = leaf
		case name == shapeColumn && !table.Placed && leaf.MaxRepetitionLevel == 0:
			err = table.readShapes(file, leaf)
		default:
			err = table.readField(file, leaf, name)
		}
	}
	if err == nil && encoding != wkbEncoding {
		err = table.readNative(file, encoding, axes)
	}
	if err == nil && !table.Placed {
		table.Geometries = make([]orb.Geometry, file.NumRows())
	}
	return table, err
}

const wkbEncoding = "WKB"

func (t *Table) readMetadata(file *parquet.File) (shapeColumn, encoding string) {
	text, found := file.Lookup("geo")
	if !found {
		return "geometry", wkbEncoding
	}
	shapeColumn = gjson.Get(text, "primary_column").Str
	column := gjson.Get(text, "columns").Map()[shapeColumn]
	t.System = "OGC:CRS84"
	if system := column.Get("crs"); system.Exists() {
		t.System = systemOf(system)
	}
	return shapeColumn, column.Get("encoding").Str
}

func (t *Table) readShapes(file *parquet.File, leaf parquet.LeafColumn) error {
	var shapes wkb.Reader
	t.Placed = true
	return eachValue(file, leaf, func(value parquet.Value) (err error) {
		var shape orb.Geometry
		if value.Kind() == parquet.ByteArray {
			shape, err = shapes.Read(value.ByteArray())
		}
		if t.Geometries = append(t.Geometries, shape); err != nil {
			return message.New("format.in-row", "row", len(t.Geometries), "cause", err)
		}
		return nil
	})
}

func (t *Table) readField(file *parquet.File, leaf parquet.LeafColumn, name string) error {
	kind, spell := spelling(leaf.Node.Type())
	if spell == nil || leaf.MaxRepetitionLevel > 0 {
		t.Skipped = append(t.Skipped, name)
		return nil
	}
	var cells []string
	var present []bool
	t.Fields = append(t.Fields, attribute.NewField(name, kind, func(row int) (string, bool) {
		return cells[row], present[row]
	}))
	return eachValue(file, leaf, func(value parquet.Value) error {
		text := ""
		if !value.IsNull() {
			text = spell(value)
		}
		cells = append(cells, text)
		present = append(present, text != "" || kind == attribute.Text && !value.IsNull())
		return nil
	})
}

// eachValue visits a column's values. A row begins at each whose repetition level is 0.
func eachValue(file *parquet.File, leaf parquet.LeafColumn, visit func(parquet.Value) error) error {
	const batch = 1024
	values := make([]parquet.Value, batch)
	left := file.NumRows()
	for _, group := range file.RowGroups() {
		column := parquet.NewColumnChunkValueReader(group.ColumnChunks()[leaf.ColumnIndex])
		defer func() { _ = column.Close() }()
		for left >= 0 {
			count, err := column.ReadValues(values)
			for _, value := range values[:count] {
				if value.RepetitionLevel() == 0 {
					left--
				}
				if err := visit(value); err != nil {
					return err
				}
			}
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil {
				return message.New("format.not-parquet", "reason", err)
			}
		}
	}
	if left != 0 {
		return message.New("format.not-parquet", "reason", io.ErrUnexpectedEOF)
	}
	return nil
}
