package study

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/mediana-gis/mediana/solver"
)

// readCosts gives each site its opening cost. An existing facility has none.
func (q *question) readCosts() error {
	r := &q.request
	if r.Model != solver.FixedCost {
		if r.OpeningCost != "" || r.TravelCost != nil {
			return Mistake("opening and travel costs go with --model fixed-cost, not %s", r.Model)
		}
		return nil
	}
	r.TravelCost = cmp.Or(r.TravelCost, new(1.0))
	if q.problem.TravelCost = *r.TravelCost; !(*r.TravelCost > 0) {
		return Mistake("the travel cost is %v; it must be more than zero", *r.TravelCost)
	}
	q.problem.OpeningCosts = make([]float64, len(q.sites))
	candidates := q.problem.OpeningCosts[:len(q.index)]
	flat, err := strconv.ParseFloat(r.OpeningCost, 64)
	switch {
	case r.OpeningCost == "" && q.Blocks.OpeningCosts() == nil:
		return Mistake("the fixed-cost model needs --opening-cost, as a number or a field of the candidates")
	case r.OpeningCost == "":
		copy(candidates, q.Blocks.OpeningCosts())
	case err != nil:
		return q.readCostField(candidates)
	case !(flat >= 0):
		return Mistake("the opening cost is %s; it must be zero or more", r.OpeningCost)
	default:
		copy(candidates, slices.Repeat([]float64{flat}, len(candidates)))
		r.OpeningCost = strconv.FormatFloat(flat, 'f', -1, 64)
	}
	return nil
}

func (q *question) readCostField(costs []float64) (err error) {
	r := &q.request
	own := len(costs) - len(r.Added)
	r.OpeningCost, err = q.readSiteField(r.Candidates, r.OpeningCost, "opening cost", 0, costs[:own])
	for k, added := range r.Added {
		costs[own+k] = slices.Max(costs[:own])
		q.warnings = append(q.warnings, fmt.Sprintf("the added candidate %q has no field %q, so it costs as much as the dearest other", added.ID, r.OpeningCost))
	}
	return err
}

// readSiteField fills in the values of a layer's sites, which start at first, and returns the field's exact
// name. It refuses a blank, which would otherwise pass for zero. A forbidden site needs no value.
func (q *question) readSiteField(key, name, noun string, first int, values []float64) (string, error) {
	layer, err := q.Layer(key)
	if err != nil {
		return "", err
	}
	field, err := layer.field(name)
	if err != nil {
		return "", err
	}
	var bad []string
	for block := range values {
		feature := layer.Features[block]
		value, present, err := field.Number(feature)
		if err == nil && present && value >= 0 {
			values[block] = value
		} else if _, forbidden := slices.BinarySearch(q.problem.Forbidden, first+block); !forbidden {
			bad = append(bad, fmt.Sprintf("row %d (%.40q)", layer.row(block), field.Text(feature)))
		}
	}
	if len(bad) > 0 {
		return "", Mistake("%s: the %s %q is blank, negative or not plainly a number in %s: %s; correct the values, or forbid those sites",
			layer.Layer.Name, noun, field.Name, counted(len(bad), "row"), listed(bad, 5))
	}
	return field.Name, nil
}
