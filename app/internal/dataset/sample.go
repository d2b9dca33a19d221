package dataset

import (
	"bytes"
	"fmt"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/town"
	"github.com/mediana-gis/mediana/geodata"
)

// Sample returns the synthetic sample town.
func Sample() (*Dataset, Source, error) {
	var file bytes.Buffer
	blocks := town.Blocks()
	err := geodata.Write(&file, geodata.GeoJSON, geodata.Output{
		Columns: []geodata.Column{{Name: "block"}, {Name: "district"}, {Name: "land_use"}, {Name: "population"}},
		Features: func(yield func(orb.Geometry, []any) bool) {
			for k, block := range blocks {
				if !yield(block.Shape, []any{fmt.Sprintf("B%04d", k+1), block.District, block.Use, block.Population}) {
					return
				}
			}
		},
	})
	if err != nil {
		return nil, Source{}, err
	}
	source := Source{
		Files:     []geodata.File{{Name: "sample-town.geojson", Data: file.Bytes()}},
		Options:   geodata.Options{CRS: town.CRS},
		Synthetic: true,
	}
	d, err := source.Open()
	return d, source, err
}
