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

// readCostField refuses a blank, which would otherwise make a site free. A forbidden site needs no cost.
func (q *question) readCostField(costs []float64) error {
	layer, err := q.Layer(q.request.Candidates)
	if err != nil {
		return err
	}
	field, err := layer.field(q.request.OpeningCost)
	if err != nil {
		return err
	}
	q.request.OpeningCost = field.Name
	var bad []string
	dearest := 0.0
	for j, s := range q.sites[:len(costs)] {
		if s.Block < 0 {
			costs[j] = dearest // Added sites come last.
			q.warnings = append(q.warnings, fmt.Sprintf("the added candidate %q has no field %q, so it costs as much as the dearest other", s.id, field.Name))
			continue
		}
		feature := layer.Features[s.Block]
		cost, present, err := field.Number(feature)
		if err == nil && present && cost >= 0 {
			costs[j], dearest = cost, max(dearest, cost)
		} else if _, forbidden := slices.BinarySearch(q.problem.Forbidden, j); !forbidden {
			bad = append(bad, fmt.Sprintf("row %d (%.40q)", layer.row(s.Block), field.Text(feature)))
		}
	}
	if len(bad) > 0 {
		return Mistake("%s: the opening cost %q is blank, negative or not plainly a number in %s: %s; correct the values, or forbid those sites",
			layer.Layer.Name, field.Name, counted(len(bad), "row"), listed(bad, 5))
	}
	return nil
}
