package sheet

import (
	"bytes"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

var errWorkbook = message.New("format.not-workbook")

// ReadWorkbook returns the visible sheets that hold anything, each down to the given line.
// With asHeld, it applies no mask and calculates no formula.
func ReadWorkbook(file []byte, lastLine int, asHeld bool) (sheets []*Sheet, err error) {
	// The library indexes by numbers from the file, not always with a check.
	defer func() {
		if recover() != nil {
			sheets, err = nil, errWorkbook
		}
	}()
	// With equal limits nothing is unpacked to disk, so there is nothing to close.
	book, err := excelize.OpenReader(bytes.NewReader(file), excelize.Options{
		UnzipSizeLimit: limit.FileBytes, UnzipXMLSizeLimit: limit.FileBytes,
	})
	if err != nil {
		return nil, message.New("format.with-reason", "cause", errWorkbook, "reason", err)
	}
	w := &workbook{File: book, unstored: unstoredFormulas(book), formats: map[int]numberFormat{}}
	if w.asHeld = asHeld; asHeld {
		clear(w.unstored)
	}
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		s, err := w.readSheet(name, lastLine)
		if err != nil {
			return nil, message.New("format.in-sheet", "sheet", name, "cause", err)
		}
		if len(s.Rows) > 0 {
			sheets = append(sheets, s)
		}
	}
	return sheets, nil
}

type workbook struct {
	*excelize.File
	// unstored holds the column and line of each cell that, on some sheet, has a formula and no value.
	unstored map[[2]int]bool
	asHeld   bool
	// formats holds the number format of each style met so far.
	formats map[int]numberFormat
}

func cellName(line, column int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, line)
	return name
}

func (w *workbook) readSheet(name string, lastLine int) (*Sheet, error) {
	s := &Sheet{Name: name, Masked: map[int]bool{}, IsNumber: func(line, column int) bool {
		kind, err := w.GetCellType(name, cellName(line, column))
		return err == nil && (kind == excelize.CellTypeNumber || kind == excelize.CellTypeUnset)
	}}
	held, heldErr := w.Rows(name)
	shown, shownErr := w.Rows(name)
	if heldErr != nil || shownErr != nil {
		return nil, errWorkbook
	}
	for line := 1; line <= lastLine && held.Next() && shown.Next(); line++ {
		cells, heldErr := held.Columns(excelize.Options{RawCellValue: true})
		texts, shownErr := shown.Columns()
		if heldErr != nil || shownErr != nil {
			return nil, errWorkbook
		}
		for k := range cells {
			text := cells[k]
			if k < len(texts) {
				text = texts[k]
			}
			if w.unstored[[2]int{k + 1, line}] && (cells[k] == "" || cells[k] == "0") {
				cells[k], text = w.calculate(s, cellName(line, k), cells[k], text)
			}
			if cells[k] != text {
				cells[k] = w.meant(s, line, k, cells[k], text)
			}
		}
		if err := s.add(line, cells); err != nil {
			return nil, err
		}
	}
	return s, errors.Join(held.Error(), held.Close(), shown.Close())
}

// meant takes a date or a code as it is shown, and a quantity as it is held, since what that shows is rounded.
func (w *workbook) meant(s *Sheet, line, column int, held, shown string) string {
	value, err := strconv.ParseFloat(held, 64)
	if err != nil {
		return held
	}
	digits := strconv.FormatFloat(value, 'f', -1, 64)
	if w.asHeld {
		if padded, err := strconv.ParseFloat(shown, 64); codeOrDate.MatchString(shown) &&
			(err != nil || padded == value) {
			return shown
		}
		return digits
	}
	// Looking up a format loads the whole sheet, which plain rounding can do without.
	if isRounded(value, shown) {
		return digits
	}
	switch format := w.formatAt(s.Name, cellName(line, column)); {
	case format.date:
		s.Masked[column] = true
		return shown
	case format.mask != nil && strings.Trim(digits, "0123456789") == "":
		s.Masked[column] = true
		if format.conditional {
			return shown
		}
		return format.fill(digits)
	}
	return digits
}

// codeOrDate is what is plainly one, whatever its format.
var codeOrDate = regexp.MustCompile(`^0\d+$|^\d+[-/:]\w+`)

var plainNumber = regexp.MustCompile(`^-?(0|[1-9][\d,]*)(\.\d+)?$`)

func isRounded(value float64, shown string) bool {
	rounded, err := strconv.ParseFloat(strings.ReplaceAll(shown, ",", ""), 64)
	return err == nil && math.Abs(rounded-value) <= 0.5 && plainNumber.MatchString(shown)
}

func (w *workbook) formatAt(sheet, cell string) numberFormat {
	id, _ := w.GetCellStyle(sheet, cell)
	format, known := w.formats[id]
	if known {
		return format
	}
	switch style, err := w.GetStyle(id); {
	case err != nil:
	case style.CustomNumFmt != nil:
		format = parseFormat(*style.CustomNumFmt)
	default:
		format.date = isBuiltInDate(style.NumFmt)
	}
	w.formats[id] = format
	return format
}
