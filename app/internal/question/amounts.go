package question

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// readCosts gives each site its opening cost. An existing facility has none.
func (q *Question) readCosts() error {
	r := &q.Request
	if catalog.ModelOf(r.Model).Reads(solver.InputCosts) {
		r.TravelCost = cmp.Or(r.TravelCost, new(1.0))
	} else if r.Budget == 0 {
		return nil
	}
	q.Problem.OpeningCosts = make([]float64, len(q.Sites))
	if r.OpeningCost == "" {
		copy(q.Problem.OpeningCosts, q.Blocks.OpeningCosts())
		return nil
	}
	return q.readCandidateAmount("opening_cost", &r.OpeningCost, q.Problem.OpeningCosts)
}

// readCapacities gives every site its capacity, existing ones included, and every block its load.
func (q *Question) readCapacities() error {
	r := &q.Request
	if !r.Capacitated() {
		return nil
	}
	if err := q.readLoads(); err != nil {
		return err
	}
	capacities := slices.Repeat([]float64{math.Inf(1)}, len(q.Sites))
	q.Problem.Capacities = capacities
	// One field need not be in both layers.
	advised := func(err error) error {
		if err == nil || r.Existing == "" || r.ExistingCapacity != "" {
			return err
		}
		return message.New("question.own-capacity", "cause", err)
	}
	if first := len(q.candidates); r.Existing != "" {
		option, given := message.Option("existing_capacity"), r.ExistingCapacity
		if given == "" {
			option, given = "capacity", r.Capacity
		}
		if _, err := q.readAmount(option, given, r.Existing, first, capacities[first:]); err != nil {
			return advised(err)
		}
	}
	if opensNone := r.P != nil && *r.P == 0; opensNone && r.Existing != "" || r.Capacity == "" {
		return nil
	}
	return advised(q.readCandidateAmount("capacity", new(r.Capacity), capacities))
}

func (q *Question) readLoads() error {
	load := q.Request.Load
	if flat, isNumber := q.Request.Number("load"); isNumber {
		q.Problem.Loads = slices.Repeat([]float64{flat}, len(q.IDs))
	} else if load != "" {
		loads, err := q.Blocks.Demand(load, "load", q.Request.ZeroesBadWeights())
		q.Problem.Loads = loads.Weights
		q.warn(loads.Warnings...)
		return err
	}
	return nil
}

// readCandidateAmount fills in the candidates' values, and spells the option exactly.
// One that was added on the map has no fields, and gets the largest value.
func (q *Question) readCandidateAmount(option message.Option, given *string, values []float64) (err error) {
	r := q.Request
	own := values[:len(q.candidates)-len(r.Added)]
	if *given, err = q.readAmount(option, *given, r.Candidates, 0, own); err != nil {
		return err
	}
	_, isNumber := r.Number(option)
	for k, added := range r.Added {
		values[len(own)+k] = slices.Max(own)
		if !isNumber {
			q.warn(message.New("question.added-amount", "id", added.ID, "field", *given, "option", option))
		}
	}
	return nil
}

// readAmount fills in the values of a layer's sites, which start at first, from a number or a field, and returns
// its exact spelling. It refuses a blank, which would otherwise pass for zero. A forbidden site needs no value.
func (q *Question) readAmount(
	option message.Option, given, layerKey string, first int, values []float64,
) (string, error) {
	if flat, err := strconv.ParseFloat(given, 64); err == nil {
		for k := range values {
			values[k] = flat
		}
		return strconv.FormatFloat(flat, 'f', -1, 64), nil
	}
	layer, err := q.Layer(layerKey)
	if err != nil {
		return "", err
	}
	field, err := layer.Field(given, option)
	if err != nil {
		return "", err
	}
	clear(values)
	var bad []*message.Message
	for block := range values {
		feature := layer.Features[block]
		if value, present, err := field.Number(feature); err == nil && present && value >= 0 {
			values[block] = value
		} else if !q.isForbidden(first + block) {
			bad = append(bad, layer.Cell(field, feature))
		}
	}
	if len(bad) > 0 {
		cells := message.Some(bad, 5)
		mistake := message.New("question.bad-amounts", "field", field.Name, "count", len(bad), "cells", cells)
		return "", mistake.In(layer.Layer.Name).At(option)
	}
	return field.Name, nil
}
