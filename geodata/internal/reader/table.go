package reader

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/numeral"
	"github.com/mediana-gis/mediana/geodata/internal/sheet"
	"github.com/mediana-gis/mediana/internal/message"
)

// CSV reads text with any separator.
func CSV(layer *Layer, from Source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	grid, err := sheet.ReadDelimited(text, from.isHeader)
	if err != nil {
		return message.Of(err).In(layer.Name)
	}
	return layer.addSheet(grid, from)
}

// Workbook reads one sheet of an .xlsx.
func Workbook(layer *Layer, from Source) error {
	file, err := from.Main.Read()
	if err != nil {
		return err
	}
	sheets, err := sheet.ReadWorkbook(file, math.MaxInt, from.Legacy)
	if err != nil {
		return message.Of(err).In(layer.Name)
	}
	if len(sheets) == 0 {
		return layer.refuse("format.empty")
	}
	var names, placed []string
	for _, s := range sheets {
		names = append(names, s.Name)
		if _, recognised := s.Header(from.isHeader); recognised {
			placed = append(placed, s.Name)
		}
	}
	if len(placed) == 1 && from.Inner == "" && !from.TableOnly {
		from.Inner = placed[0]
	}
	name, err := layer.chooseInner(names, from)
	if err != nil {
		return err
	}
	return layer.addSheet(sheets[slices.Index(names, name)], from)
}

func (l *Layer) addSheet(grid *sheet.Sheet, from Source) error {
	table, err := grid.Table(from.isHeader)
	if err != nil {
		return message.Of(err).In(l.Name)
	}
	l.reportIrregularities(grid, table)
	l.Geometries = make([]orb.Geometry, len(table.Rows))
	columns := l.addColumns(table)
	at, err := l.findPositions(from)
	if err != nil && !from.TableOnly {
		return err
	}
	// A workbook's numbers always have points, and say nothing of its text.
	clues := attribute.MarkClues{Stated: from.Decimal, Shared: grid.IsNumber == nil}
	if grid.Separator == ',' {
		clues.Usual = numeral.Point
	}
	clues.Known = func(field int, survey numeral.Survey) numeral.Mark {
		switch {
		case at.Degrees && (field == at.X || field == at.Y):
			return survey.Doubtful // no angle is in the thousands
		case survey.Doubtful == numeral.Point && storesFractions(grid, table, columns[field]):
			return numeral.Point
		}
		return numeral.Unknown
	}
	attribute.InferTypes(l.Fields, len(l.Geometries), clues)
	for field, column := range columns {
		// A mask such as 000.000 can make a code look like a number.
		if grid.Masked[column] && slices.ContainsFunc(table.Rows, func(row sheet.Row) bool {
			return strings.Trim(row.Cell(column), "0123456789") != ""
		}) {
			l.Fields[field].Type = attribute.Text
		}
	}
	if from.TableOnly {
		return nil
	}
	return l.placeRows(at, from, func(feature int) int { return table.Rows[feature].Line })
}

// storesFractions reports whether a workbook holds the column's first value with a point as a number.
func storesFractions(grid *sheet.Sheet, table *sheet.Table, column int) bool {
	if grid.IsNumber == nil {
		return false
	}
	row := slices.IndexFunc(table.Rows, func(row sheet.Row) bool { return strings.Contains(row.Cell(column), ".") })
	return row >= 0 && grid.IsNumber(table.Rows[row].Line, column)
}

func (l *Layer) reportIrregularities(grid *sheet.Sheet, table *sheet.Table) {
	if lines := table.Notes; len(lines) > 0 {
		l.warn("layer.notes", "count", len(lines), "lines", firstFew(lines))
	}
	if lines := table.Short; len(lines) > 0 {
		l.warn("layer.short-rows", "count", len(lines), "lines", firstFew(lines))
	}
	if cells := grid.Calculated; len(cells) > 0 {
		l.warn("layer.calculated", "count", len(cells), "cells", firstFew(cells))
	}
	if cells := grid.Uncalculable; len(cells) > 0 {
		l.warn("layer.uncalculable", "count", len(cells), "cells", firstFew(cells))
	}
}

// addColumns makes a field of each column that has a name or a value, and returns their indices.
func (l *Layer) addColumns(table *sheet.Table) (columns []int) {
	taken := attribute.NameSet{}
	for column, name := range table.Names {
		if name = strings.Join(strings.Fields(name), " "); name == "" {
			if !slices.ContainsFunc(table.Rows, func(row sheet.Row) bool { return row.Cell(column) != "" }) {
				continue
			}
			name = fmt.Sprint("field_", column+1)
		}
		unique := taken.Claim(name, attribute.AnyLength)
		if unique != name {
			l.warn("layer.repeated-field", "field", name, "position", column+1, "renamed", unique)
		}
		columns = append(columns, column)
		l.Fields = append(l.Fields, attribute.TextField(unique, func(feature int) string {
			return table.Rows[feature].Cell(column)
		}))
	}
	return columns
}
