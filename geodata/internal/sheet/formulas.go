package sheet

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

var (
	// formulaCell captures a cell's attributes, and the element that stores its value.
	formulaCell = regexp.MustCompile(`<(?:\w+:)?c\s([^>]*)>\s*<(?:\w+:)?f(?:\s[^>]*/>|/>|(?:\s[^>]*)?>[^<]*</[^>]*>)` +
		`\s*(<(?:\w+:)?(?:v|is)\b[^>]*>[^<]*)?`)
	cellReference = regexp.MustCompile(`\br=["'](\w+)`)
)

// unstoredFormulas finds the formulas that a program wrote and no spreadsheet has yet worked
// out. Such programs store no value, or store 0 and ask for a calculation on loading.
func unstoredFormulas(book *excelize.File) map[[2]int]bool {
	settings, _ := book.GetCalcProps()
	distrustZero := settings.FullCalcOnLoad != nil && *settings.FullCalcOnLoad
	cells := map[[2]int]bool{}
	book.Pkg.Range(func(name, content any) bool {
		path, _ := name.(string)
		sheet, _ := content.([]byte)
		hasFormulas := bytes.Contains(sheet, []byte("</f>")) || bytes.Contains(sheet, []byte(":f>"))
		if !strings.Contains(path, "worksheets/") || !hasFormulas {
			return true
		}
		for _, match := range formulaCell.FindAllSubmatch(sheet, -1) {
			attributes, element := match[1], match[2]
			_, value, _ := bytes.Cut(element, []byte(">"))
			storesText := len(element) > 0 && bytes.Contains(bytes.ToLower(attributes), []byte(`str"`))
			reference := cellReference.FindSubmatch(attributes)
			if reference != nil && (len(value) == 0 && !storesText || distrustZero && string(value) == "0") {
				column, line, _ := excelize.CellNameToCoordinates(string(reference[1]))
				cells[[2]int{column, line}] = true
			}
		}
		return true
	})
	return cells
}

// calculate returns what a cell holds and shows once its formula, if it has one, is worked out.
func (w *workbook) calculate(s *Sheet, cell, held, shown string) (string, string) {
	formula, _ := w.GetCellFormula(s.Name, cell)
	if formula == "" {
		return held, shown
	}
	value, err := w.CalcCellValue(s.Name, cell, excelize.Options{RawCellValue: true})
	if err != nil {
		// As text it cannot pass for a blank, or for a demand of zero.
		s.Uncalculable = append(s.Uncalculable, cell)
		return "=" + formula, "=" + formula
	}
	if value == held {
		return held, shown
	}
	s.Calculated = append(s.Calculated, cell)
	shown, _ = w.CalcCellValue(s.Name, cell)
	return value, shown
}
