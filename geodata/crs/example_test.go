package crs_test

import (
	"fmt"
	"log"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
)

func ExampleParse() {
	system, err := crs.Parse("EPSG:27700")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.3f\n", system.Name(), system.ToWGS84(orb.Point{530000, 180000}))
	// Output: OSGB36 / British National Grid (EPSG:27700): [-0.128 51.504]
}
