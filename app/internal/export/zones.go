package export

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
)

// mostShapes is the number of alternatives past which blocks too are points, since their shapes would take gigabytes.
const mostShapes = 100_000

// zones gives each facility's alternatives: a block as its shape, and any other candidate as its point.
func zones(ctx context.Context, in question.Inputs, scenarios []*scenario.Scenario) (features, error) {
	all := make([][]scenario.Alternative, len(scenarios))
	count := 0
	for k, s := range scenarios {
		var err error
		if all[k], err = scenario.Zones(ctx, in, s); err != nil {
			return nil, err
		}
		count += len(all[k])
	}
	blocks := in.Blocks
	return func(yield func(orb.Geometry, []any) bool) {
		for k, s := range scenarios {
			for _, zone := range all[k] {
				var shape orb.Geometry = zone.Site.XY
				if zone.Site.IsBlock() && count <= mostShapes {
					shape = blocks.Layer.Features[blocks.Features[zone.Site.Block]].Geometry
				}
				f := &s.Facilities[zone.Facility]
				if !yield(shape, []any{s.Name, f.ID, f.Name, zone.Site.ID, zone.Loss}) {
					return
				}
			}
		}
	}, nil
}
