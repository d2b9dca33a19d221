package streets_test

import (
	"context"
	"fmt"
	"log"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

func ExampleRouter_Near() {
	file := geodata.File{
		Name: "streets.csv", Data: []byte("name;wkt\nHigh Street;LINESTRING(0 0,800 0)\n" +
			"Mill Lane;LINESTRING(800 0,800 800)\n"),
	}
	network, err := streets.OpenFiles(context.Background(), []geodata.File{file}, geodata.Options{CRS: "none"},
		streets.Travel{Minutes: true})
	if err != nil {
		log.Fatal(err)
	}
	homes := network.Join([]orb.Point{{400, 0}})
	schools := network.Join([]orb.Point{{800, 800}, {800, 320}, {0, 0}})
	for _, trip := range network.Router(homes, schools).Near(0, 10) {
		fmt.Printf("school %d in %.0f minutes\n", trip.Site, trip.Cost)
	}
	// Output:
	// school 2 in 5 minutes
	// school 1 in 9 minutes
}
