package study

import (
	"bytes"
	"fmt"

	"github.com/mediana-gis/mediana/app/internal/town"
	"github.com/mediana-gis/mediana/geodata"
)

// Sample returns the synthetic sample town.
func Sample() (*Dataset, error) {
	var file bytes.Buffer
	out := geodata.NewGeoJSONWriter(&file, []string{"block", "district", "land_use", "population"}, false)
	for k, block := range town.Blocks() {
		out.Write(block.Shape, []any{fmt.Sprintf("B%04d", k+1), block.District, block.Use, block.Population})
	}
	if err := out.Close(); err != nil {
		return nil, err
	}
	d, err := OpenFiles([]geodata.File{{Name: "sample-town.geojson", Data: file.Bytes()}}, geodata.Options{CRS: town.CRS})
	if err == nil {
		d.Synthetic = true
	}
	return d, err
}
