// Package sheet reads delimited text and Excel workbooks into rows of text, and
// finds the table among their titles and notes.
package sheet

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Row is a row that is not empty, with its line in the file.
type Row struct {
	Line  int
	Cells []string
}

// Cell returns "" past the end of the row.
func (r Row) Cell(column int) string {
	if column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

func (r Row) filled() (count int) {
	for _, cell := range r.Cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// Sheet is a grid of trimmed text.
type Sheet struct {
	Name string
	Rows []Row
	// Separator is 0 for a workbook's sheet.
	Separator rune
	// IsNumber tells a workbook's numeric cells from text that looks like them.
	IsNumber func(line, column int) bool
	// Masked holds the columns in which a workbook shows numbers as codes or dates.
	Masked map[int]bool
	// Calculated and Uncalculable name the cells whose formulas have no stored value.
	// The latter hold the formula itself.
	Calculated, Uncalculable []string

	cells int64
	// unfinished marks text whose last line has no line end.
	unfinished bool
}

func (s *Sheet) add(line int, cells []string) error {
	for k, cell := range cells {
		cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
		// This is how exports keep Excel from dropping leading zeros.
		if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) &&
			strings.Count(inner, `"`) == 1 {
			cell = strings.TrimSuffix(inner, `"`)
		}
		cells[k] = cell
	}
	if s.cells += int64(len(cells)); s.cells > limit.Cells || len(s.Rows) > limit.Features {
		return message.New("format.many-rows", "rows", limit.Features, "cells", limit.Cells)
	}
	if len(cells) > limit.Fields {
		return message.New("format.many-columns", "line", line, "most", limit.Fields)
	}
	if row := (Row{line, cells}); row.filled() > 0 {
		s.Rows = append(s.Rows, row)
	}
	return nil
}

// titleRows is how far down the header may be.
const titleRows = 100

// Header returns the first row that recognise accepts. Failing that, it is the
// first that is about as full as the table.
func (s *Sheet) Header(recognise func([]string) bool) (row int, recognised bool) {
	top := s.Rows[:min(titleRows, len(s.Rows))]
	if row := slices.IndexFunc(top, func(r Row) bool { return recognise(r.Cells) }); row >= 0 {
		return row, true
	}
	fullest := 0
	for _, r := range top {
		fullest = max(fullest, r.filled())
	}
	return slices.IndexFunc(top, func(r Row) bool { return 3*r.filled() >= 2*fullest }), false
}

// Table is a header and its data.
type Table struct {
	Names []string
	Rows  []Row
	// Notes are the lines below the header that are not data, and Short those with too few cells.
	Notes, Short []int
}

// Table cuts the table out of the sheet.
func (s *Sheet) Table(recognise func([]string) bool) (*Table, error) {
	header, _ := s.Header(recognise)
	if header < 0 {
		return nil, message.New("format.empty")
	}
	t, rows := &Table{Names: slices.Clone(s.Rows[header].Cells)}, s.Rows[header+1:]
	width, end := len(t.Names), len(rows)
	for end > 0 && s.Rows[header].filled() > 1 && (isNote(rows[end-1], width) || isTotal(rows[end-1], rows[:end-1])) {
		end--
	}
	for k, row := range rows {
		switch {
		case k >= end || slices.Equal(row.Cells, s.Rows[header].Cells) ||
			len(row.Cells) < width && strings.HasPrefix(row.Cells[0], "#"):
			t.Notes = append(t.Notes, row.Line)
			continue
		case s.Separator == 0:
			t.Names = append(t.Names, make([]string, max(0, len(row.Cells)-len(t.Names)))...)
		case len(row.Cells) > width && (Row{Cells: row.Cells[width:]}).filled() > 0:
			return nil, message.New("format.long-line", "line", row.Line, "values", len(row.Cells), "columns", width,
				"separator", strings.Trim(strconv.QuoteRune(s.Separator), "'"))
		case len(row.Cells) < width && t.Names[len(row.Cells)] != "":
			if k == len(rows)-1 && s.unfinished && t.Short == nil {
				return nil, message.New("format.cut-line", "line", row.Line, "values", len(row.Cells), "columns", width)
			}
			t.Short = append(t.Short, row.Line)
		}
		t.Rows = append(t.Rows, row)
	}
	return t, nil
}
