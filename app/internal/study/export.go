package study

import (
	"io"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
)

// WriteFacilities writes the scenarios' facilities as GeoJSON points, each with
// what it serves and the attributes of the block that it stands on.
func WriteFacilities(w io.Writer, d *Dataset, scenarios ...*Scenario) error {
	e := newExport(w, d, scenarios,
		[]string{"scenario", "facility_id", "existing", "demand_served", "blocks_served", "mean_distance", "max_distance"}, "demand_covered")
	for _, s := range scenarios {
		for _, f := range s.Facilities {
			var position orb.Geometry
			if d.Layer.Network == nil {
				position = d.Positions()[f.Block]
			}
			e.write(f.Block, position, s.Name, f.ID, f.Existing, f.Demand, f.Blocks, f.MeanDistance, f.MaxDistance, f.CoveredDemand)
		}
	}
	return e.out.Close()
}

// WriteAllocations writes every block as GeoJSON, once for each scenario, with
// its facility, its distance and its attributes.
func WriteAllocations(w io.Writer, d *Dataset, scenarios ...*Scenario) error {
	e := newExport(w, d, scenarios, []string{"scenario", "block_id", "facility_id", "block_demand", "distance"}, "covered")
	for _, s := range scenarios {
		for block, shape := range d.Shapes() {
			var covered any
			if s.Coverage != nil {
				covered = s.Covered(block)
			}
			e.write(block, shape, s.Name, s.IDs[block], s.Facilities[s.Allocation[block]].ID, s.Weights[block], s.Distance[block], covered)
		}
	}
	return e.out.Close()
}

// export writes our columns, then the source's.
type export struct {
	dataset *Dataset
	out     *geodata.GeoJSONWriter
	ours    int
}

func newExport(w io.Writer, d *Dataset, scenarios []*Scenario, columns []string, coverageColumn string) *export {
	for _, s := range scenarios {
		if s.Coverage != nil {
			columns = append(columns, coverageColumn)
			break
		}
	}
	ours := len(columns)
	// Our names stay put, for scripts. GIS programs ignore case, so a clash does too.
	reserved := map[string]bool{}
	for _, name := range columns {
		reserved[name] = true
	}
	for _, field := range d.Layer.Fields {
		name := field.Name
		for reserved[strings.ToLower(name)] || name != field.Name && d.Layer.Field(name) != nil {
			name = "source_" + name
		}
		columns = append(columns, name)
	}
	return &export{dataset: d, ours: ours, out: geodata.NewGeoJSONWriter(w, columns, d.OnGlobe())}
}

func (e *export) write(block int, geometry orb.Geometry, values ...any) {
	values = values[:e.ours]
	for k := range e.dataset.Layer.Fields {
		values = append(values, e.dataset.Layer.Fields[k].Value(e.dataset.Features[block]))
	}
	e.out.Write(geometry, values)
}
