package cli

import (
	"context"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/geodata/streets"
)

// streetFlags make trips follow streets.
type streetFlags struct {
	Streets string  `placeholder:"FILE" help:"Measure along the streets of an .osm.pbf or a layer of lines."`
	Travel  string  `placeholder:"walk|drive" help:"Which streets may be used, and how fast (default: walk)."`
	Minutes bool    `help:"Measure trips in minutes; a radius such as 10min implies it."`
	Speed   float64 `placeholder:"KM/H" help:"One speed for every street (default: 4.8 walking; by the street when driving)."`

	Input inputFlags `embed:"" prefix:"streets-" group:"Reading the streets"`
}

// apply opens the streets into the inputs, and names them in the request, which must have its lengths already.
func (f *streetFlags) apply(ctx context.Context, inputs *study.Inputs, request *study.Request) error {
	request.Travel, request.Minutes, request.Speed = streets.Mode(f.Travel), f.Minutes, f.Speed
	if f.Streets == "" {
		return unused("streets", f.Input)
	}
	network, err := study.Given{Path: f.Streets}.OpenStreets(ctx, f.Input.options(), request.StreetTravel())
	inputs.Networks, request.Streets = map[string]*study.Network{study.StreetsKind: network}, study.StreetsKind
	return withPrefix(err, "streets-")
}

// travelFlags say how long trips are, where they are not straight lines.
type travelFlags struct {
	Streets         streetFlags `embed:""`
	Matrix          string      `placeholder:"FILE" help:"Take trips from a table with one row for each demand id, site id and cost."`
	MatrixColumns   []string    `placeholder:"DEMAND,SITE,COST" help:"Those three columns, if their headings do not tell."`
	SkipUnreachable bool        `help:"Leave out the blocks that cannot be given a route to a site."`

	MatrixInput tableFlags `embed:"" prefix:"matrix-" group:"Reading the table of costs"`
}

func (f *travelFlags) apply(ctx context.Context, inputs *study.Inputs, request *study.Request) error {
	request.MatrixColumns, request.SkipUnreachable = f.MatrixColumns, f.SkipUnreachable
	if err := f.Streets.apply(ctx, inputs, request); err != nil {
		return err
	}
	if f.Matrix == "" {
		return unused("matrix", f.MatrixInput)
	}
	network, err := study.Given{Path: f.Matrix}.OpenMatrix(f.MatrixInput.options())
	inputs.Networks, request.Matrix = map[string]*study.Network{study.MatrixKind: network}, study.MatrixKind
	return withPrefix(err, "matrix-")
}
