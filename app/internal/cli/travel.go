package cli

import (
	"context"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

// streetFlags make trips follow streets.
type streetFlags struct {
	Streets string  `placeholder:"FILE" help:"Measure along the streets of an .osm.pbf or a layer of lines."`
	Travel  string  `placeholder:"walk|drive" help:"Which streets may be used, and how fast (default: walk)."`
	Minutes bool    `help:"Measure trips in minutes; a radius such as 10min implies it."`
	Speed   float64 `placeholder:"KM/H" help:"One speed for every street (default: 4.8 walking; by the street when driving)."`
	Snap    string  `placeholder:"LENGTH" help:"Join the loose ends of streets to others within this distance, such as 2m."`

	Input inputFlags `embed:"" prefix:"streets-" group:"Reading the streets"`
}

// apply opens the streets into the inputs, and names them in the request, which must have its lengths already.
func (f *streetFlags) apply(ctx context.Context, inputs *study.Inputs, request *study.Request) error {
	request.Travel, request.Minutes, request.Speed = streets.Mode(f.Travel), f.Minutes, f.Speed
	request.Snap = study.Length(f.Snap)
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
	Matrix          string      `placeholder:"FILE" help:"Take trips from a table: a row for each demand id, site id and cost; a row a block and a column a site; or OSRM's JSON."`
	MatrixColumns   []string    `placeholder:"DEMAND,SITE,COST" help:"Those three columns, if their headings do not tell."`
	MatrixUnit      string      `placeholder:"s|min|h|m|km|mi" help:"The unit of its costs (default: the one that their heading names)."`
	MatrixNoRoute   *float64    `placeholder:"VALUE" help:"A cost that stands for no route, such as 99999 or -1."`
	SkipIslands     bool        `help:"Keep only the best-populated connected part of the streets or the table."`
	SkipUnreachable bool        `help:"Leave out the blocks that cannot be given a route to a site."`

	MatrixInput tableFlags `embed:"" prefix:"matrix-" group:"Reading the table of costs"`
}

func (f *travelFlags) apply(ctx context.Context, inputs *study.Inputs, request *study.Request) error {
	request.MatrixColumns, request.MatrixUnit, request.MatrixNoRoute = f.MatrixColumns, geodata.CostUnit(f.MatrixUnit), f.MatrixNoRoute
	request.SkipUnreachable, request.SkipIslands = f.SkipUnreachable, f.SkipIslands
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
