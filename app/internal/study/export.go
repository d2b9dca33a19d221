package study

import (
	"io"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
)

// WriteFacilities writes FacilityLayer as GeoJSON.
func WriteFacilities(w io.Writer, d *Dataset, scenarios ...*Scenario) error {
	return geodata.Write(w, geodata.GeoJSON, FacilityLayer(d, scenarios...))
}

// WriteAllocations writes AllocationLayer as GeoJSON.
func WriteAllocations(w io.Writer, d *Dataset, scenarios ...*Scenario) error {
	return geodata.Write(w, geodata.GeoJSON, AllocationLayer(d, scenarios...))
}

// FacilityLayer is the scenarios' facilities as points, each with what it serves
// and the attributes of the block that it stands on.
func FacilityLayer(d *Dataset, scenarios ...*Scenario) geodata.Output {
	e := newExport(d, scenarios,
		[]string{"scenario", "facility_id", "existing", "demand_served", "blocks_served", "mean_distance", "max_distance"}, "demand_covered")
	return geodata.Output{Name: "facilities", CRS: d.Layer.CRS, Columns: e.columns, Features: func(yield func(orb.Geometry, []any) bool) {
		for _, s := range scenarios {
			for _, f := range s.Facilities {
				var position orb.Geometry
				if d.Layer.Network == nil {
					position = orb.Point{f.X, f.Y}
				}
				if !yield(position, e.row(f.Block, s.Name, f.ID, f.Existing, f.Demand, f.Blocks, f.MeanDistance, f.MaxDistance, f.CoveredDemand)) {
					return
				}
			}
		}
	}}
}

// AllocationLayer is every block, once for each scenario, with its facility, its
// distance and its attributes.
func AllocationLayer(d *Dataset, scenarios ...*Scenario) geodata.Output {
	e := newExport(d, scenarios, []string{"scenario", "block_id", "facility_id", "block_demand", "distance"}, "covered")
	return geodata.Output{Name: "allocations", CRS: d.Layer.CRS, Columns: e.columns, Features: func(yield func(orb.Geometry, []any) bool) {
		for _, s := range scenarios {
			for block, feature := range d.Features {
				var covered any
				if s.Coverage != nil {
					covered = s.Covered(block)
				}
				row := e.row(block, s.Name, s.IDs[block], s.Facilities[s.Allocation[block]].ID, s.Weights[block], s.Distance[block], covered)
				if !yield(d.Layer.Features[feature].Geometry, row) {
					return
				}
			}
		}
	}}
}

// export has our columns, then the source's.
type export struct {
	dataset *Dataset
	columns []geodata.Column
	ours    int
}

func newExport(d *Dataset, scenarios []*Scenario, names []string, coverageName string) *export {
	if slices.ContainsFunc(scenarios, func(s *Scenario) bool { return s.Coverage != nil }) {
		names = append(names, coverageName)
	}
	e := &export{dataset: d, ours: len(names)}
	for _, name := range names {
		e.columns = append(e.columns, geodata.Column{Name: name})
	}
	// Our names stay put, for scripts. GIS programs ignore case, so a clash does too.
	for _, field := range d.Layer.Fields {
		name := field.Name
		for slices.Contains(names, strings.ToLower(name)) || name != field.Name && d.Layer.Field(name) != nil {
			name = "source_" + name
		}
		e.columns = append(e.columns, geodata.Column{Name: name, Type: field.Type})
	}
	return e
}

func (e *export) row(block int, values ...any) []any {
	values = values[:e.ours]
	for k := range e.dataset.Layer.Fields {
		values = append(values, e.dataset.Layer.Fields[k].Value(e.dataset.Features[block]))
	}
	return values
}
