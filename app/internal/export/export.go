// Package export makes layers of scenarios, and saves files without harming an input.
package export

import (
	"context"
	"iter"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Kind names a layer that can be made of scenarios.
type Kind string

// The exports. Each holds all its scenarios, told apart by the column "scenario".
const (
	// Facilities are points, with what each serves and the attributes of the feature that it came from.
	Facilities Kind = "facilities"
	// Allocations are the blocks, with their facility, their distance and their attributes.
	Allocations Kind = "allocations"
	// Lines run from each block that has demand to its facility.
	Lines Kind = "lines"
	// Circles show each facility's reach.
	Circles Kind = "circles"
	// Zones are the candidates where each new site could stand instead, at little loss.
	Zones Kind = "zones"
)

type features = iter.Seq2[orb.Geometry, []any]

// Layer returns a layer of scenarios, for geodata.Write.
func Layer(
	ctx context.Context, in question.Inputs, kind Kind, scenarios ...*scenario.Scenario,
) (out geodata.Output, err error) {
	out = geodata.Output{Name: string(kind), CRS: in.Blocks.Layer.CRS}
	hasRadius := slices.ContainsFunc(scenarios, func(s *scenario.Scenario) bool { return s.Coverage != nil })
	names := func(coverage string, always ...string) []string {
		if hasRadius {
			return append(always, coverage)
		}
		return always
	}
	served := names("demand_covered",
		"scenario", "facility_id", "existing", "demand_served", "blocks_served", "mean_distance", "max_distance")
	if slices.ContainsFunc(scenarios, func(s *scenario.Scenario) bool { return s.Request.Capacitated() }) {
		served = append(served, "site_load", "site_capacity", "capacity_used")
	}
	trips := names("covered", "scenario", "block_id", "facility_id", "block_demand", "distance")
	var t *table
	switch {
	case (kind == Lines || kind == Circles) && in.Blocks.Layer.Network != nil:
		err = message.New("dataset.no-positions").In(in.Blocks.Layer.Name)
	case kind == Facilities:
		t = newTable(served, siteLayers(in, scenarios)...).endingWith("name", "order", "gain", "closed", "demand_won")
		out.Features = facilities(in, t, scenarios, hasRadius)
	case kind == Allocations:
		t = newTable(trips, in.Blocks).endingWith("facility_name")
		out.Features = tripsOf(in, t, scenarios, false)
	case kind == Lines:
		t = newTable(trips).endingWith("facility_name")
		out.Features = tripsOf(in, t, scenarios, true)
	case kind == Circles && hasRadius:
		t = newTable([]string{"scenario", "facility_id", "existing", "radius", "demand_covered", "facility_name"})
		out.Features, out.LonLat, err = circles(ctx, in, scenarios)
	case kind == Circles:
		err = message.New("export.circles-need-radius")
	case kind == Zones:
		t = newTable([]string{"scenario", "facility", "facility_name", "candidate_id", "loss"})
		out.Features, err = zones(ctx, in, scenarios)
	default:
		err = message.New(
			"export.unknown", "kind", kind, "kinds", []Kind{Facilities, Allocations, Lines, Circles, Zones},
		)
	}
	if err == nil {
		out.Columns = t.columns
	}
	return out, err
}

// siteLayers lists the layers that the scenarios' facilities may come from.
func siteLayers(in question.Inputs, scenarios []*scenario.Scenario) (layers []*dataset.Dataset) {
	for _, s := range scenarios {
		for _, f := range s.Facilities {
			if layer, err := in.Layer(f.Layer); err == nil && !slices.Contains(layers, layer) {
				layers = append(layers, layer)
			}
		}
	}
	return layers
}

func facilities(in question.Inputs, t *table, scenarios []*scenario.Scenario, hasRadius bool) features {
	return func(yield func(orb.Geometry, []any) bool) {
		for _, s := range scenarios {
			for _, f := range s.Facilities {
				var position orb.Geometry
				if in.Blocks.Layer.Network == nil {
					position = orb.Point{f.X, f.Y}
				}
				layer, _ := in.Layer(f.Layer) // A scenario's layers are checked when it is made or read.
				values := []any{s.Name, f.ID, f.Existing, f.Demand, f.Blocks, f.MeanDistance, f.MaxDistance}
				if hasRadius {
					values = append(values, f.CoveredDemand)
				}
				var order any
				if f.Order > 0 {
					order = f.Order
				}
				row := t.row(layer, f.Block, append(values, f.Load, f.Capacity, f.CapacityUsed)...)
				if !yield(position, ending(row, f.Name, order, f.Gain, false, f.CapturedDemand)) {
					return
				}
			}
			for _, site := range s.ClosedSites {
				layer, _ := in.Layer(site.Place.Layer)
				row := t.row(layer, site.Place.Block, s.Name, site.ID, true, 0.0, 0)
				if !yield(orb.Point{site.X, site.Y}, ending(row, site.Name, nil, nil, true, nil)) {
					return
				}
			}
		}
	}
}

// tripsOf has a row for each part of a block that is split.
func tripsOf(in question.Inputs, t *table, scenarios []*scenario.Scenario, asLines bool) features {
	return func(yield func(orb.Geometry, []any) bool) {
		for _, s := range scenarios {
			for block := range in.Blocks.Features {
				for part := range s.PartsOf(block) {
					isDrawn := !asLines || s.Weights[block] > 0 && part.Served()
					if isDrawn && !yield(tripOf(in.Blocks, t, s, part, asLines)) {
						return
					}
				}
			}
		}
	}
}

func tripOf(d *dataset.Dataset, t *table, s *scenario.Scenario, part scenario.Part, asLine bool) (orb.Geometry, []any) {
	var facility, name, distance, covered any // blank for a block that has none
	block := part.Block
	geometry := d.Layer.Features[d.Features[block]].Geometry
	if part.Served() {
		f := &s.Facilities[part.Facility]
		facility, name = f.ID, f.Name
		if distance = part.Distance; asLine {
			geometry = orb.LineString{d.Centroids[block], {f.X, f.Y}}
		}
	}
	if s.Coverage != nil {
		covered = part.Served() && solver.Covers(part.Distance, s.Coverage.Radius)
	}
	row := t.row(d, block, s.Name, s.IDs[block], facility, part.Share*s.Weights[block], distance, covered)
	return geometry, ending(row, name)
}
