package geodata

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/numeral"
	"github.com/mediana-gis/mediana/geodata/internal/sheet"
)

func readCSV(layer *Layer, from source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	grid, err := sheet.ReadDelimited(text, from.isHeader)
	if err != nil {
		return &InputError{File: layer.Name, Err: err}
	}
	return layer.addSheet(grid, from)
}

func readWorkbook(layer *Layer, from source) error {
	file, err := from.main.read()
	if err != nil {
		return err
	}
	sheets, err := sheet.ReadWorkbook(file, math.MaxInt, from.legacy)
	if err != nil {
		return &InputError{File: layer.Name, Err: err}
	}
	if len(sheets) == 0 {
		return refuse(layer.Name, "it is empty")
	}
	var names, placed []string
	for _, s := range sheets {
		names = append(names, s.Name)
		if _, recognised := s.Header(from.isHeader); recognised {
			placed = append(placed, s.Name)
		}
	}
	if len(placed) == 1 && from.inner == "" && !from.tableOnly {
		from.inner = placed[0]
	}
	name, err := layer.chooseInner(names, from)
	if err != nil {
		return err
	}
	return layer.addSheet(sheets[slices.Index(names, name)], from)
}

func (l *Layer) addSheet(grid *sheet.Sheet, from source) error {
	table, err := grid.Table(from.isHeader)
	if err != nil {
		return &InputError{File: l.Name, Err: err}
	}
	if len(table.Notes) > 0 {
		l.warn("notes, totals and repeated headers are left out (line %s)", firstFew(table.Notes))
	}
	if len(table.Short) > 0 {
		l.warn("rows with fewer values than the header end in blanks (line %s)", firstFew(table.Short))
	}
	if len(grid.Calculated) > 0 {
		l.warn("formulas with no stored value were calculated here (cell %s); to use your spreadsheet's own results, "+
			"open the file there and save it", firstFew(grid.Calculated))
	}
	if len(grid.Uncalculable) > 0 {
		l.warn("formulas with no stored value could not be calculated, and are read as text (cell %s); "+
			"open the file in a spreadsheet and save it", firstFew(grid.Uncalculable))
	}
	l.Features = make([]Feature, len(table.Rows))
	for k := range l.Features {
		l.Features[k].Row = k + 1
	}
	var columns []int
	taken := nameSet{}
	for column, name := range table.Names {
		if name = strings.Join(strings.Fields(name), " "); name == "" {
			if !slices.ContainsFunc(table.Rows, func(row sheet.Row) bool { return row.Cell(column) != "" }) {
				continue
			}
			name = fmt.Sprint("field_", column+1)
		}
		unique := taken.claim(name, anyLength)
		if unique != name {
			l.warn("more than one field is named %q; field %d is now %q", name, column+1, unique)
		}
		columns = append(columns, column)
		l.Fields = append(l.Fields, textField(unique, func(feature int) string { return table.Rows[feature].Cell(column) }))
	}
	place, err := l.findPlace(from)
	if err != nil && !from.tableOnly {
		return err
	}
	hint := numeral.Unknown
	if grid.Separator == ',' {
		hint = numeral.Point
	}
	// A workbook's numbers always have points, and say nothing of its text.
	l.inferTypes(from.decimal, hint, func(field int, survey numeral.Survey) numeral.Mark {
		switch {
		case place.degrees && (field == place.x || field == place.y):
			return survey.Doubtful // no angle is in the thousands
		case grid.IsNumber != nil && survey.Doubtful == numeral.Point:
			row := slices.IndexFunc(table.Rows, func(row sheet.Row) bool { return strings.Contains(row.Cell(columns[field]), ".") })
			if row >= 0 && grid.IsNumber(table.Rows[row].Line, columns[field]) {
				return numeral.Point
			}
		}
		return numeral.Unknown
	}, grid.IsNumber == nil)
	for field, column := range columns {
		// A mask such as 000.000 can make a code look like a number.
		if grid.Masked[column] && slices.ContainsFunc(table.Rows, func(row sheet.Row) bool {
			return strings.Trim(row.Cell(column), "0123456789") != ""
		}) {
			l.Fields[field].Type = Text
		}
	}
	if from.tableOnly {
		return nil
	}
	return l.placeRows(place, from, func(feature int) int { return table.Rows[feature].Line })
}

// firstFew lists the first of many.
func firstFew[Item int | string](items []Item) string {
	const shown = 5
	var texts []string
	for _, item := range items[:min(shown, len(items))] {
		texts = append(texts, fmt.Sprint(item))
	}
	if len(items) > shown {
		texts = append(texts, "…")
	}
	return strings.Join(texts, ", ")
}
