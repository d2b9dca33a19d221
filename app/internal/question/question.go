// Package question turns a request, its layers and its way to travel into a solver.Problem, or into a mistake.
package question

import (
	"cmp"
	"context"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Question is a request resolved against its inputs.
type Question struct {
	Inputs
	// Request has its defaults spelt out, so that it means the same in any later release.
	Request catalog.Request
	Problem solver.Problem
	Demand  dataset.Demand
	// IDs are the blocks'.
	IDs []string
	// Sites has the candidates, then those added on the map, then the existing facilities.
	Sites    []dataset.Site
	Way      travel.Way
	Trips    *travel.Trips
	Subsets  Subsets
	Warnings []*message.Message

	// candidates finds one among the sites by its id.
	candidates map[string]int
	leftOut    []omission
}

// Pose resolves a request. The context ends only the reading of streets.
func Pose(ctx context.Context, in Inputs, request catalog.Request) (*Question, error) {
	q := &Question{Inputs: in, Request: request, Warnings: slices.Clone(in.Blocks.Warnings)}
	q.settleModel()
	err := q.run(
		q.checkRequest, q.readTravel, q.readTerms, q.readDemand, q.readSubsets, q.gatherSites, q.gatherCompetitors,
		q.constrain, q.readRules, q.readAttractiveness, q.readCosts, q.readCapacities,
		q.checkMemory, func() error { return q.measure(ctx) },
	)
	if err != nil {
		return nil, err
	}
	if request.SkipIslands {
		q.skipIslands()
	}
	options := request.SolverOptions()
	return q, options.Validate(&q.Problem)
}

// PoseTrips reads only a request's ids, sites, travel and longest trip.
func PoseTrips(ctx context.Context, in Inputs, request catalog.Request) (*Question, error) {
	q := &Question{Inputs: in, Request: request}
	if request.Competitors != "" {
		q.Request.Model = solver.Market // No other model takes them.
	}
	return q, q.run(
		q.validate, q.readTravel, q.readTerms, q.readIDs, q.gatherSites, q.gatherCompetitors,
		func() error { return q.measure(ctx) },
	)
}

// Recall reads a solved request's demand and terms again, and neither its sites nor its trips.
func Recall(in Inputs, request catalog.Request) (*Question, error) {
	q := &Question{Inputs: in, Request: request}
	return q, q.run(q.validate, q.readTerms, q.readDemand)
}

func (q *Question) run(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (q *Question) warn(warnings ...*message.Message) { q.Warnings = append(q.Warnings, warnings...) }

// settleModel takes from a benchmark file what the request leaves open.
func (q *Question) settleModel() {
	r := &q.Request
	if r.Model == "" && q.Blocks.OpeningCosts() != nil {
		r.Model = solver.FixedCost
	}
	r.Model = cmp.Or(r.Model, solver.Median)
	if network := q.Blocks.Layer.Network; r.P == nil && network != nil && network.P > 0 &&
		catalog.ModelOf(r.Model).Reads(solver.InputP) {
		r.P = new(network.P)
	}
	if network := q.Blocks.Layer.Network; network != nil && network.Capacitated {
		r.Capacity, r.Load, r.Split = cmp.Or(r.Capacity, "capacity"), cmp.Or(r.Load, "load"), true
	}
	if r.Model == solver.Market {
		r.Decay = cmp.Or(r.Decay, solver.PowerDecay+":2")
	}
	if r.P != nil && *r.P == 0 && r.Existing != "" {
		r.Pin = nil // So that a sweep from 0 may have pins.
	}
}

func (q *Question) validate() error {
	r := &q.Request
	if r.Streets != "" && (r.NamedUnit().IsTime() || r.ByTransit()) {
		r.Minutes = true
	}
	return r.Validate()
}

func (q *Question) checkRequest() error {
	var inFile []message.Option
	if q.Blocks.OpeningCosts() != nil {
		inFile = append(inFile, "opening_cost")
	}
	return cmp.Or(q.validate(), q.Request.CheckComplete(inFile...))
}

func (q *Question) readTravel() (err error) {
	if q.Way, err = q.Inputs.Way(&q.Request); err != nil {
		return err
	}
	return q.Request.ResolveLengths(q.Way.Unit())
}

// readTerms gives the problem all that needs no layer.
func (q *Question) readTerms() error {
	r, p := q.Request, &q.Problem
	r.SetIn(p)
	if r.Decay != "" {
		shape, parameter := r.Formula("decay")
		p.Decay = solver.Decay{Shape: shape, Parameter: parameter.Value(), Floor: q.shortestTrip()}
	}
	return nil
}

// shortestTrip is about a block's half-width, or the walk across it: nobody lives on the site itself.
func (q *Question) shortestTrip() float64 {
	const metres = 50
	r := q.Request
	if !r.Minutes && (r.MatrixUnit != "" || r.Matrix == "" && q.Blocks.Unit == catalog.Metres) {
		return metres
	}
	return 1
}

func (q *Question) readDemand() (err error) {
	if q.Demand, err = q.Blocks.Demand(q.Request.Weight, "weight", q.Request.ZeroesBadWeights()); err != nil {
		return err
	}
	q.Request.Weight = q.Demand.Field
	q.Problem.Weights = q.Demand.Weights
	q.warn(q.Demand.Warnings...)
	return q.readIDs()
}

func (q *Question) readIDs() (err error) {
	q.IDs, err = q.Blocks.IDs(q.Request.ID, "id")
	return err
}

func (q *Question) measure(ctx context.Context) (err error) {
	if q.Trips, err = q.Way.Measure(ctx, q.IDs, q.Sites); err != nil {
		return err
	}
	q.Problem.Distances = q.Trips.Distances
	q.warn(q.Trips.Warnings...)
	return nil
}
