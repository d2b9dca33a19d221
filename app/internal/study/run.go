package study

import (
	"cmp"
	"context"
	"math"

	"github.com/mediana-gis/mediana/solver"
)

// Progress is the state of a running solve, in the terms of Scenario.
type Progress struct {
	Seconds   float64       `json:"seconds"`
	Method    solver.Method `json:"method"`
	Objective float64       `json:"objective"`
	Bound     float64       `json:"bound"`
	Gap       *float64      `json:"gap"`
	// Sites are the blocks of the best solution so far. The receiver may keep them.
	Sites []int `json:"sites"`
}

// Run solves a request. Cancelling the context gives the best scenario so far,
// not an error. progress may be nil; it is called from one goroutine at a time,
// and should return quickly.
func Run(ctx context.Context, d *Dataset, request Request, progress func(Progress)) (*Scenario, error) {
	q, err := pose(d, request)
	if err != nil {
		return nil, err
	}
	options := request.options()
	if progress != nil {
		options.Progress = func(p solver.Progress) {
			progress(Progress{
				Seconds: p.Elapsed.Seconds(), Method: p.Method, Objective: p.Objective, Bound: p.Bound,
				Gap: gap(p.Objective, p.Bound), Sites: append([]int{}, p.Sites...),
			})
		}
	}
	result, err := solver.Solve(ctx, q.problem, options)
	if err != nil {
		return nil, err
	}
	return q.scenario(result), nil
}

// Check returns the mistake that Run would find in a request's problem, without solving it.
func Check(d *Dataset, request Request) error {
	_, err := pose(d, request)
	return err
}

// question is a request resolved against a dataset.
type question struct {
	dataset *Dataset
	request Request
	problem solver.Problem
	demand  Demand
	ids     []string
}

func pose(d *Dataset, request Request) (*question, error) {
	err := request.validate()
	if err != nil {
		return nil, err
	}
	q := &question{dataset: d, request: request}
	q.problem.Model = cmp.Or(request.Model, solver.Median)
	switch network := d.Layer.Network; {
	case request.P != nil:
		q.problem.P = *request.P
	case network != nil && network.P > 0:
		q.problem.P = network.P
	default:
		return nil, Mistake("say how many sites to open, such as -p 10")
	}
	if request.Radius != "" {
		if q.problem.Radius, err = request.Radius.In(d.Unit); err != nil {
			return nil, err
		}
	}
	if q.demand, err = d.Demand(request.Weight, request.BadWeights == "zero"); err != nil {
		return nil, err
	}
	if q.ids, err = d.IDs(request.ID); err != nil {
		return nil, err
	}
	q.problem.Weights = q.demand.Weights
	if request.Round == "down" {
		q.problem.Distances, err = d.measure(true)
	} else {
		q.problem.Distances, err = d.Distances()
	}
	if err != nil {
		return nil, err
	}
	return q, q.problem.Validate()
}

// gap is nil where JSON has no number for it: when only the objective is 0.
func gap(objective, bound float64) *float64 {
	fraction := solver.Gap(objective, bound)
	if math.IsInf(fraction, 0) || math.IsNaN(fraction) {
		return nil
	}
	return &fraction
}
