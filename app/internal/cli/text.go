package cli

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	decimal "golang.org/x/text/number"
)

var english = message.NewPrinter(language.English)

// number groups thousands, and keeps two decimals, or four digits of a small value.
func number(value float64) string {
	if value != 0 && math.Abs(value) < 1 {
		return english.Sprintf("%.4g", value)
	}
	return english.Sprint(decimal.Decimal(value, decimal.MaxFractionDigits(2)))
}

// distance drops the centimetres, which no planner needs.
func distance(value float64, unit string) string {
	if value >= 100 {
		value = math.Round(value)
	}
	return number(value) + " " + unit
}

// gapPercent rounds up, so that "at most" stays true.
func gapPercent(gap float64) string {
	return english.Sprint(decimal.Decimal(math.Ceil(gap*1e5)/1e3, decimal.MaxFractionDigits(3))) + "%"
}

// printable keeps a file's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// table lines up rows. align has an l or an r for each column.
func table(align string, rows [][]string) string {
	widths := make([]int, len(align))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], utf8.RuneCountInString(cell))
		}
	}
	var text strings.Builder
	for _, row := range rows {
		cells := make([]string, len(row))
		for k, cell := range row {
			padding := strings.Repeat(" ", widths[k]-utf8.RuneCountInString(cell))
			if cells[k] = printable(cell) + padding; align[k] == 'r' {
				cells[k] = padding + printable(cell)
			}
		}
		text.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
	return text.String()
}
