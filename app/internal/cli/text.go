package cli

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/internal/message"
)

// words puts messages and numbers the reader's way.
type words struct{ message.Printer }

// number groups thousands, and keeps two decimals, or four digits of a small value.
func (w words) number(value float64) string {
	decimals := 2
	if size := math.Abs(value); size > 0 && size < 1 {
		decimals = 3 - int(math.Floor(math.Log10(size)))
	}
	return w.Decimal(value, decimals)
}

// distance drops the centimetres, which no planner needs.
func (w words) distance(value float64, unit catalog.TripUnit) string {
	if value >= 100 {
		value = math.Round(value)
	}
	return w.number(value) + " " + w.Print(unit.Symbol())
}

func (w words) change(value float64, unit catalog.TripUnit) string {
	text := w.Decimal(value, 1) + " " + w.Print(unit.Symbol())
	if value >= 0 {
		return "+" + text
	}
	return text
}

// gap rounds up, so that "at most" stays true.
func (w words) gap(fraction float64) string { return w.Decimal(math.Ceil(fraction*1e5)/1e3, 3) + "%" }

// share rounds down, which keeps 100% for when everyone is covered.
func (w words) share(fraction float64) string {
	return w.Decimal(math.Floor(fraction*1000+1e-9)/10, 1) + "%"
}

func (w words) headings(codes []message.Code) (row []string) {
	for _, code := range codes {
		row = append(row, w.Say(code))
	}
	return row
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
