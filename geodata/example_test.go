package geodata_test

import (
	"fmt"
	"log"
	"os"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
)

func ExampleOpenFiles() {
	table := "bairro;longitude;latitude;população\nSé;-46,63;-23,55;23.651\nBrás;-46,62;-23,54;29.265\n"
	layer, err := geodata.OpenFiles([]geodata.File{{Name: "bairros.csv", Data: []byte(table)}}, geodata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for feature := range layer.Features {
		centre, _ := layer.Centroid(feature)
		people, _, _ := layer.Field("população").Number(feature)
		fmt.Println(layer.Field("bairro").Text(feature), centre, people)
	}
	// Output:
	// Sé [-46.63 -23.55] 23651
	// Brás [-46.62 -23.54] 29265
}

func ExampleWrite() {
	err := geodata.Write(os.Stdout, geodata.GeoJSON, geodata.Output{
		LonLat:   true,
		Columns:  []geodata.Column{{Name: "name"}},
		Features: func(yield func(orb.Geometry, []any) bool) { yield(orb.Point{-46.63, -23.55}, []any{"Sé"}) },
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"type":"FeatureCollection","features":[
	// {"type":"Feature","properties":{"name":"Sé"},"geometry":{"type":"Point","coordinates":[-46.63,-23.55]}}
	// ]}
}
