package sheet

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mediana-gis/mediana/geodata/internal/numeral"
)

var totalLabel = regexp.MustCompile(`(?i)^(grand )?(totals?|totais|totales|sum|soma|suma)( geral| general)?:?$`)

// isTotal knows a row of sums, which would count everyone twice. The label
// alone will not do, since a place may be called Total.
func isTotal(row Row, above []Row) bool {
	if !slices.ContainsFunc(row.Cells, totalLabel.MatchString) {
		return false
	}
	for column, cell := range row.Cells {
		for _, mark := range []numeral.Mark{numeral.Point, numeral.Comma} {
			sum := 0.0
			terms := 0
			for _, other := range above {
				if term := value(other.Cell(column), mark); term != 0 {
					sum, terms = sum+term, terms+1
				}
			}
			if terms > 1 && math.Abs(value(cell, mark)/sum-1) < 1e-6 {
				return true
			}
		}
	}
	return false
}

// value is 0 for what is not a number.
func value(cell string, mark numeral.Mark) float64 {
	plain, _ := numeral.Plain(cell, mark)
	number, _ := strconv.ParseFloat(plain, 64)
	return number
}

// isNote knows a line such as "Source: the 2010 census" by its words and its empty cells.
func isNote(row Row, width int) bool {
	return strings.ContainsAny(row.Cells[0], " :") && strings.ContainsFunc(row.Cells[0], unicode.IsLetter) &&
		!strings.HasSuffix(row.Cells[0], ")") && (row.filled() == 1 || 2*len(row.Cells) <= width)
}
