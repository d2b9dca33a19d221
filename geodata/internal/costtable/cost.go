package costtable

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/internal/message"
)

// noRouteCodes are what routers write for "no route": the largest number of a type, some in tenths or thousandths.
var noRouteCodes = []float64{
	math.MaxInt32, math.MaxInt32 / 10.0, math.MaxInt32 / 1000.0, math.MaxUint32, math.MaxUint32 / 1000.0,
	math.MaxInt64, math.MaxUint64, math.MaxFloat32, math.MaxFloat64,
}

func (r *matrixReader) isNoRoute(cost float64) bool {
	// Programs print these with as few as seven digits.
	const rounding = 5e-7
	isCode := func(code float64) bool { return math.Abs(cost-code) <= rounding*code }
	return slices.Contains(r.query.NoRoute, cost) || cost > 1e6 && slices.ContainsFunc(noRouteCodes, isCode)
}

// cost returns a cell's cost, +Inf for no route, or blank.
func (r *matrixReader) cost(field *attribute.Field, feature int) (float64, error) {
	cost, present, err := field.Number(feature)
	switch isNumber := present && err == nil; {
	case isNumber && r.isNoRoute(cost):
		r.codes[cost]++
		return math.Inf(1), nil
	case isNumber && cost >= 0:
		return cost, nil
	case isNumber:
		return 0, message.New("costs.negative", "cost", cost)
	}
	switch text := strings.TrimSpace(field.Text(feature)); {
	case attribute.Missing(text):
		return blank, nil
	case strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity") || overflows(text):
		return math.Inf(1), nil
	case errors.Is(err, attribute.ErrDecimalMark):
		return 0, message.New("costs.ambiguous", "cause", err)
	default:
		return 0, message.New("costs.not-a-cost", "text", text)
	}
}

// overflows knows the largest float64 after it has been rounded up, as in 1.797693e+308.
func overflows(text string) bool {
	value, _ := strconv.ParseFloat(text, 64)
	return math.IsInf(value, 1)
}

var roundPlaceholder = regexp.MustCompile(`^(9{3,}(\.9+)?|10{5,})$`)

// reportCodes says which values were taken for no route, and which one may have been meant so.
func (r *matrixReader) reportCodes() {
	for _, code := range slices.Sorted(maps.Keys(r.codes)) {
		r.warn("costs.no-route-code", "cost", fmt.Sprintf("%.15g", code), "count", r.codes[code], "pairs", len(r.Costs))
	}
	largest, second := 0.0, 0.0
	for _, cost := range r.Costs {
		switch {
		case math.IsInf(cost, 1):
		case cost > largest:
			largest, second = cost, largest
		case cost < largest:
			second = max(second, cost)
		}
	}
	const outlier = 2
	text := strconv.FormatFloat(largest, 'f', -1, 64)
	if largest > outlier*second && roundPlaceholder.MatchString(text) {
		r.warn("costs.outlier", "cost", text)
	}
}
