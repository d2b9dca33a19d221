package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
)

var errWorkbook = errors.New("it is not an .xlsx workbook, or is damaged or protected by a password; save it again as .xlsx or CSV")

// ReadWorkbook returns the visible sheets that hold anything.
func ReadWorkbook(file []byte) (sheets []*Sheet, err error) {
	// The library indexes by numbers from the file, not always with a check.
	defer func() {
		if recover() != nil {
			sheets, err = nil, errWorkbook
		}
	}()
	// With equal limits nothing is unpacked to disk, so there is nothing to close.
	book, err := excelize.OpenReader(bytes.NewReader(file), excelize.Options{UnzipSizeLimit: limit.FileBytes, UnzipXMLSizeLimit: limit.FileBytes})
	if err != nil {
		return nil, fmt.Errorf("%w (%w)", errWorkbook, err)
	}
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		s, err := readSheet(book, name)
		if err != nil {
			return nil, fmt.Errorf("sheet %q: %w", name, err)
		}
		if len(s.Rows) > 0 {
			sheets = append(sheets, s)
		}
	}
	return sheets, nil
}

// readSheet takes what cells hold, since what they show is rounded. Only dates
// and codes padded with zeros are taken as shown.
func readSheet(book *excelize.File, name string) (*Sheet, error) {
	s := &Sheet{Name: name, IsNumber: func(line, column int) bool {
		cell, _ := excelize.CoordinatesToCellName(column+1, line)
		kind, err := book.GetCellType(name, cell)
		return err == nil && (kind == excelize.CellTypeNumber || kind == excelize.CellTypeUnset)
	}}
	held, heldErr := book.Rows(name)
	shown, shownErr := book.Rows(name)
	if heldErr != nil || shownErr != nil {
		return nil, errWorkbook
	}
	for line := 1; held.Next() && shown.Next(); line++ {
		cells, heldErr := held.Columns(excelize.Options{RawCellValue: true})
		texts, shownErr := shown.Columns()
		if heldErr != nil || shownErr != nil {
			return nil, errWorkbook
		}
		for k := range min(len(cells), len(texts)) {
			if cells[k] != texts[k] {
				cells[k] = meant(cells[k], texts[k])
			}
		}
		if err := s.add(line, cells); err != nil {
			return nil, err
		}
	}
	return s, errors.Join(held.Error(), held.Close(), shown.Close())
}

var codeOrDate = regexp.MustCompile(`^0\d+$|^\d+[-/:]\w+`)

func meant(held, shown string) string {
	value, err := strconv.ParseFloat(held, 64)
	switch padded, notPadded := strconv.ParseFloat(shown, 64); {
	case err != nil:
		return held
	case codeOrDate.MatchString(shown) && (notPadded != nil || padded == value):
		return shown
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
