package study

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// readCapacities gives every site its capacity, existing ones included, and every block its load.
func (q *question) readCapacities() error {
	r := &q.request
	if !r.Capacitated() {
		return nil
	}
	if err := q.readLoads(); err != nil {
		return err
	}
	q.problem.Capacities = slices.Repeat([]float64{math.Inf(1)}, len(q.sites))
	if r.Existing != "" {
		existing := q.problem.Capacities[len(q.index):]
		if err := q.readCapacity(cmp.Or(r.ExistingCapacity, r.Capacity), r.Existing, len(q.index), existing); err != nil {
			return withAdvice(err, r.ExistingCapacity == "", "; the existing facilities can have their own, with --existing-capacity")
		}
	}
	if opensNone := r.P != nil && *r.P == 0; opensNone && r.Existing != "" || r.Capacity == "" {
		return nil
	}
	own := q.problem.Capacities[:len(q.index)-len(r.Added)]
	if err := q.readCapacity(r.Capacity, r.Candidates, 0, own); err != nil {
		return withAdvice(err, r.Existing != "" && r.ExistingCapacity == "", "; for a field that only the existing facilities have, use --existing-capacity")
	}
	_, notNumber := strconv.ParseFloat(r.Capacity, 64)
	for k, added := range r.Added {
		q.problem.Capacities[len(own)+k] = slices.Max(own)
		if notNumber != nil {
			q.warn("the added candidate %q has no field %q, so it holds as much as the largest other", added.ID, r.Capacity)
		}
	}
	return nil
}

func withAdvice(err error, applies bool, advice string) error {
	if applies {
		return Mistake("%v%s", err, advice)
	}
	return err
}

// readCapacity fills in the capacities of a layer's sites, which start at first, from a number or a field.
func (q *question) readCapacity(given, layer string, first int, capacities []float64) error {
	flat, err := strconv.ParseFloat(given, 64)
	switch {
	case err != nil:
		clear(capacities)
		_, err = q.readSiteField(layer, given, "capacity", first, capacities)
		return err
	case !(flat > 0) || math.IsInf(flat, 1):
		return Mistake("the capacity is %s; it must be a number above zero", given)
	}
	for k := range capacities {
		capacities[k] = flat
	}
	return nil
}

func (q *question) readLoads() error {
	load := q.request.Load
	switch flat, err := strconv.ParseFloat(load, 64); {
	case load == "":
	case err != nil:
		loads, err := q.Blocks.Demand(load, q.request.BadWeights == "zero")
		q.problem.Loads, q.warnings = loads.Weights, append(q.warnings, loads.Warnings...)
		return err
	case !(flat > 0):
		return Mistake("the load is %s; it must be a number above zero", load)
	default:
		q.problem.Loads = slices.Repeat([]float64{flat}, len(q.ids))
	}
	return nil
}

// showLoads sets each facility's load against its capacity. open lists their sites.
func (q *question) showLoads(s *Scenario, open []int) {
	if q.problem.Capacities == nil {
		return
	}
	loads := q.problem.Loads
	if loads == nil {
		loads = q.problem.Weights
	}
	for k, j := range open {
		s.Facilities[k].Load = new(0.0)
		if capacity := q.problem.Capacities[j]; !math.IsInf(capacity, 1) {
			s.Facilities[k].Capacity = &capacity
		}
	}
	for block, load := range loads {
		if s.Served(block) {
			*s.Facilities[s.Allocation[block]].Load += load
		}
	}
	s.tallyCapacityUsed()
}

// tallyCapacityUsed passes over the facilities that have no limit.
func (s *Scenario) tallyCapacityUsed() {
	load, capacity := 0.0, 0.0
	for k, f := range s.Facilities {
		if f.Load != nil && f.Capacity != nil {
			s.Facilities[k].CapacityUsed = new(ratio(*f.Load, *f.Capacity))
			load += *f.Load
			capacity += *f.Capacity
			s.CapacityUsed = new(ratio(load, capacity))
		}
	}
}
