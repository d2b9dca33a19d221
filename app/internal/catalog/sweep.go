package catalog

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/internal/message"
)

const mostScenarios = 10_000

// Sweep returns one request for each combination of the lists, whose items may be ranges.
func Sweep(base Request, lists map[message.Option][]string) ([]Request, error) {
	requests := []Request{base}
	for _, o := range Options {
		values, err := o.Expand(lists[o.Key])
		switch {
		case err != nil:
			return nil, err
		case len(values) == 0:
			continue
		case len(values)*len(requests) > mostScenarios:
			return nil, message.New("request.long-sweep", "most", mostScenarios).At(o.Key)
		}
		var longer []Request
		for _, value := range values {
			for _, request := range requests {
				if err := o.Set(&request, value); err != nil {
					return nil, err
				}
				longer = append(longer, request)
			}
		}
		requests = longer
	}
	return requests, nil
}

var (
	// thousandsTail is the tail of a number such as 10,000, which the comma has cut off.
	thousandsTail = regexp.MustCompile(`^0\d\d`)
	rangeSyntax   = regexp.MustCompile(`^([\d.]+)([a-z]*):([\d.]+)([a-z]*)(?::([\d.]+)([a-z]*))?$`)
)

// Expand spells out each FIRST:LAST:STEP in a list. A range of counts may leave out its step.
func (o Option) Expand(items []string) (values []string, err error) {
	for k, item := range items {
		if k > 0 && thousandsTail.MatchString(item) {
			return nil, message.New("request.thousands", "option", o.Key)
		}
		terms := rangeSyntax.FindStringSubmatch(strings.ReplaceAll(item, " ", ""))
		if terms == nil || terms[5] == "" && o.Kind != Count {
			values = append(values, item)
			continue
		}
		terms[5] = cmp.Or(terms[5], "1")
		steps, ok := expandRange(terms[1:])
		if !ok {
			return nil, message.New("request.not-a-range", "option", o.Key, "value", item, "most", mostScenarios)
		}
		values = append(values, steps...)
	}
	return values, nil
}

// expandRange takes the digits and the unit of the first value, of the last and of the step.
func expandRange(terms []string) (values []string, ok bool) {
	var numbers [3]float64
	unit := cmp.Or(terms[1], terms[3], terms[5])
	for k := range numbers {
		var err error
		if numbers[k], err = strconv.ParseFloat(terms[2*k], 64); err != nil || cmp.Or(terms[2*k+1], unit) != unit {
			return nil, false
		}
	}
	first, last, step := numbers[0], numbers[1], numbers[2]
	const rounding = 1e-9
	steps := (last-first)/step + rounding
	if !(steps >= 0 && steps < mostScenarios) {
		return nil, false
	}
	for k := range int(steps) + 1 {
		values = append(values, strconv.FormatFloat(first+float64(k)*step, 'g', 12, 64)+unit)
	}
	return values, true
}
