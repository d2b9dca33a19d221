package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// readCapacities gives every site its capacity, existing ones included, and every block its load.
func (q *question) readCapacities() error {
	r := &q.request
	if r.Capacity == "" {
		return nil
	}
	if err := q.readLoads(); err != nil {
		return err
	}
	if flat, err := strconv.ParseFloat(r.Capacity, 64); err == nil {
		if !(flat > 0) || math.IsInf(flat, 1) {
			return Mistake("the capacity is %s; it must be a number above zero", r.Capacity)
		}
		q.problem.Capacities = slices.Repeat([]float64{flat}, len(q.sites))
		return nil
	}
	q.problem.Capacities = make([]float64, len(q.sites))
	own := len(q.index) - len(r.Added)
	if _, err := q.readSiteField(r.Candidates, r.Capacity, "capacity", 0, q.problem.Capacities[:own]); err != nil {
		return err
	}
	for k, added := range r.Added {
		q.problem.Capacities[own+k] = slices.Max(q.problem.Capacities[:own])
		q.warnings = append(q.warnings, fmt.Sprintf("the added candidate %q has no field %q, so it holds as much as the largest other", added.ID, r.Capacity))
	}
	if r.Existing == "" {
		return nil
	}
	_, err := q.readSiteField(r.Existing, r.Capacity, "capacity", len(q.index), q.problem.Capacities[len(q.index):])
	return err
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
		s.Facilities[k].Load, s.Facilities[k].Capacity = new(0.0), new(q.problem.Capacities[j])
	}
	for block, load := range loads {
		if s.Served(block) {
			*s.Facilities[s.Allocation[block]].Load += load
		}
	}
}
