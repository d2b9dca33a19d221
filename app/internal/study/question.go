package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/mediana-gis/mediana/solver"
)

// question is a request resolved against its inputs.
type question struct {
	Inputs
	// request has its defaults spelt out, so that it means the same in any later release.
	request Request
	problem solver.Problem
	demand  Demand
	// ids are the blocks'.
	ids   []string
	sites []site
	// index finds a candidate among the sites by its id.
	index    map[string]int
	warnings []string
	unit     string
	// router is nil unless trips follow streets.
	router *router
	// parts is nil for straight lines, and gaps says where parts of the streets nearly touch.
	parts *parts
	gaps  string
	// credit is what the streets' licence asks to be shown with them.
	credit  string
	leftOut []omission
	// solver is solver.Solve, unless a test watches the calls.
	solver func(context.Context, solver.Problem, solver.Options) (*solver.Result, error)
}

func (in Inputs) pose(ctx context.Context, request Request) (*question, error) {
	q := &question{Inputs: in, request: request, warnings: append([]string{}, in.Blocks.Warnings...), solver: solver.Solve}
	steps := []func() error{
		request.validate, q.readTravel, q.readLengths, q.readModel, q.readDemand, q.gatherSites, q.constrain,
		q.readCosts, q.readCapacities, q.checkMemory, func() error { return q.measure(ctx) },
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if request.SkipIslands {
		q.skipIslands()
	}
	options := request.options()
	return q, options.Validate(&q.problem)
}

func (q *question) warn(format string, args ...any) {
	q.warnings = append(q.warnings, fmt.Sprintf(format, args...))
}

func (q *question) readLengths() (err error) {
	r := &q.request
	read := func(length *Length, noun string) (value float64, err error) {
		if *length == "" {
			return 0, nil
		}
		value, err = length.in(q.unit, noun)
		*length = Length(strconv.FormatFloat(value, 'f', -1, 64))
		return value, err
	}
	if q.problem.Radius, err = read(&r.Radius, "radius"); err != nil {
		return err
	}
	if q.problem.MaxDistance, err = read(&r.MaxDistance, "longest trip"); err == nil && r.MaxDistance == "0" {
		return Mistake("the longest trip allowed must be more than zero")
	}
	return err
}

func (q *question) readModel() error {
	r := &q.request
	if r.Model == "" && q.Blocks.OpeningCosts() != nil {
		r.Model = solver.FixedCost
	}
	r.Model = cmp.Or(r.Model, solver.Median)
	q.problem.Model, q.problem.Share = r.Model, r.Share
	switch {
	case Methods()[r.Model] == nil:
		return Mistake("unknown model %q; the models are median, cover, fixed-cost, cover-all and center", r.Model)
	case r.Model == solver.FixedCost && r.P != nil:
		return Mistake("under fixed-cost the costs decide how many sites open; leave out -p")
	case r.Model == solver.CoverAll && r.P != nil:
		return Mistake("cover-all finds how many sites are needed; leave out -p")
	case r.Model == solver.FixedCost || r.Model == solver.CoverAll:
		return nil
	}
	if network := q.Blocks.Layer.Network; r.P == nil && network != nil && network.P > 0 {
		r.P = new(network.P)
	}
	if r.P == nil {
		return Mistake("say how many sites to open, such as -p 10")
	}
	if q.problem.P = *r.P; *r.P == 0 && r.Existing != "" {
		r.Pin = nil // So that a sweep from 0 may have pins.
	}
	return nil
}

func (q *question) readDemand() (err error) {
	if q.demand, err = q.Blocks.Demand(q.request.Weight, q.request.BadWeights == "zero"); err != nil {
		return err
	}
	q.request.Weight, q.problem.Weights = q.demand.Field, q.demand.Weights
	q.warnings = slices.Concat(q.warnings, q.demand.Warnings)
	q.ids, err = q.Blocks.IDs(q.request.ID)
	return err
}

func (q *question) measure(ctx context.Context) (err error) {
	switch r, roundDown := q.request, q.request.Round == "down"; {
	case r.Streets != "" || r.Matrix != "":
		return q.measureTrips(ctx)
	case r.Candidates != "" || r.Existing != "" || len(r.Added) > 0:
		q.problem.Distances, err = q.Blocks.measureTo(q.sites, roundDown)
	case roundDown:
		q.problem.Distances, err = q.Blocks.measure(true)
	default:
		q.problem.Distances, err = q.Blocks.Distances()
	}
	return err
}
