package study

import (
	"iter"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
)

// Export names a layer that can be made of scenarios.
type Export string

// The exports. Each holds all its scenarios, told apart by the column "scenario".
const (
	// Facilities are points, with what each serves and the attributes of the feature that it came from.
	Facilities Export = "facilities"
	// Allocations are the blocks, with their facility, their distance and their attributes.
	Allocations Export = "allocations"
	// Lines run from each block that has demand to its facility.
	Lines Export = "lines"
	// Circles show each facility's reach.
	Circles Export = "circles"
)

type features = iter.Seq2[orb.Geometry, []any]

// Export returns a layer of scenarios, for geodata.Write.
func (in Inputs) Export(kind Export, scenarios ...*Scenario) (geodata.Output, error) {
	out := geodata.Output{Name: string(kind), CRS: in.Blocks.Layer.CRS}
	hasRadius := slices.ContainsFunc(scenarios, func(s *Scenario) bool { return s.Coverage != nil })
	names := func(coverage string, always ...string) []string {
		if hasRadius {
			return append(always, coverage)
		}
		return always
	}
	served := names("demand_covered", "scenario", "facility_id", "existing", "demand_served", "blocks_served", "mean_distance", "max_distance")
	if slices.ContainsFunc(scenarios, func(s *Scenario) bool { return s.Request.Capacitated() }) {
		served = append(served, "site_load", "site_capacity", "capacity_used")
	}
	trips := names("covered", "scenario", "block_id", "facility_id", "block_demand", "distance")
	var t *table
	switch {
	case (kind == Lines || kind == Circles) && in.Blocks.Layer.Network != nil:
		return out, Mistake("%s has no positions, so it has no %s to export", in.Blocks.Layer.Name, kind)
	case kind == Facilities:
		t = newTable(served, in.siteLayers(scenarios)...)
		out.Features = in.facilities(t, scenarios, hasRadius)
	case kind == Allocations:
		t = newTable(trips, in.Blocks)
		out.Features = in.trips(t, scenarios, false)
	case kind == Lines:
		t = newTable(trips)
		out.Features = in.trips(t, scenarios, true)
	case kind == Circles && hasRadius:
		t = newTable([]string{"scenario", "facility_id", "existing", "radius", "demand_covered"})
		var err error
		if out.Features, out.LonLat, err = in.circles(scenarios); err != nil {
			return out, err
		}
	case kind == Circles:
		return out, Mistake("circles need a radius, such as --radius 800m")
	default:
		return out, Mistake("there is no export %q; choose facilities, allocations, lines or circles", kind)
	}
	out.Columns = t.columns
	return out, nil
}

// siteLayers lists the layers that the scenarios' facilities may come from.
func (in Inputs) siteLayers(scenarios []*Scenario) (layers []*Dataset) {
	for _, s := range scenarios {
		for _, f := range s.Facilities {
			if layer, err := in.Layer(f.Layer); err == nil && !slices.Contains(layers, layer) {
				layers = append(layers, layer)
			}
		}
	}
	return layers
}

func (in Inputs) facilities(t *table, scenarios []*Scenario, hasRadius bool) features {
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
				if !yield(position, t.row(layer, f.Block, append(values, f.Load, f.Capacity, f.CapacityUsed)...)) {
					return
				}
			}
		}
	}
}

func (in Inputs) trips(t *table, scenarios []*Scenario, asLines bool) features {
	d := in.Blocks
	return func(yield func(orb.Geometry, []any) bool) {
		for _, s := range scenarios {
			for block, feature := range d.Features {
				if asLines && (s.Weights[block] == 0 || !s.Served(block)) {
					continue
				}
				var facility, distance, covered any // blank for a block that has none
				geometry := d.Layer.Features[feature].Geometry
				if s.Served(block) {
					f := &s.Facilities[s.Allocation[block]]
					if facility, distance = f.ID, s.Distance[block]; asLines {
						geometry = orb.LineString{d.Centroids[block], {f.X, f.Y}}
					}
				}
				if s.Coverage != nil {
					covered = s.Covered(block)
				}
				if !yield(geometry, t.row(d, block, s.Name, s.IDs[block], facility, s.Weights[block], distance, covered)) {
					return
				}
			}
		}
	}
}

// table has our columns, then those of the source layers. Fields of one name share a column.
type table struct {
	columns  []geodata.Column
	ours     int
	columnOf map[*Dataset][]int
}

func newTable(names []string, sources ...*Dataset) *table {
	t := &table{ours: len(names), columnOf: map[*Dataset][]int{}}
	for _, name := range names {
		t.columns = append(t.columns, geodata.Column{Name: name})
	}
	for _, source := range sources {
		for _, field := range source.Layer.Fields {
			// Our names stay put, for scripts. GIS programs ignore case, so a clash does too.
			name := field.Name
			for slices.Contains(names, strings.ToLower(name)) || name != field.Name && source.Layer.Field(name) != nil {
				name = "source_" + name
			}
			at := slices.IndexFunc(t.columns, func(c geodata.Column) bool { return c.Name == name })
			if at < 0 {
				at, t.columns = len(t.columns), append(t.columns, geodata.Column{Name: name, Type: field.Type})
			}
			t.columnOf[source] = append(t.columnOf[source], at)
		}
	}
	return t
}

func (t *table) row(source *Dataset, block int, ours ...any) []any {
	values := make([]any, len(t.columns))
	copy(values, ours[:t.ours])
	if block >= 0 {
		for k, column := range t.columnOf[source] {
			values[column] = source.Layer.Fields[k].Value(source.Features[block])
		}
	}
	return values
}
