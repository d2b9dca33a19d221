package study

import (
	"bytes"
	"fmt"

	"github.com/mediana-gis/mediana/app/internal/town"
	"github.com/mediana-gis/mediana/geodata"
)

// Sample returns the synthetic sample town.
func Sample() (*Dataset, Source, error) {
	var file bytes.Buffer
	out := geodata.NewGeoJSONWriter(&file, []string{"block", "district", "land_use", "population"}, false)
	for k, block := range town.Blocks() {
		out.Write(block.Shape, []any{fmt.Sprintf("B%04d", k+1), block.District, block.Use, block.Population})
	}
	if err := out.Close(); err != nil {
		return nil, Source{}, err
	}
	source := Source{Files: []geodata.File{{Name: "sample-town.geojson", Data: file.Bytes()}}, Options: geodata.Options{CRS: town.CRS}, Synthetic: true}
	d, err := source.Open()
	return d, source, err
}
