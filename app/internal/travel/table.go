package travel

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

type fromTable struct {
	blocks  *dataset.Dataset
	network *Network
	reading tableReading
	// warnings are about the request, and so are not kept with the trips.
	warnings []*message.Message
}

type tableReading struct {
	columns []string
	unit    geodata.CostUnit
	noRoute []float64
}

func chooseTable(r *catalog.Request, blocks *dataset.Dataset, network *Network) (Way, error) {
	t := &fromTable{blocks: blocks, network: network}
	if mistake := t.settleUnit(r); mistake != nil {
		return nil, mistake.In(network.Name)
	}
	r.Minutes = r.MatrixUnit.IsTime()
	t.reading = tableReading{columns: r.MatrixColumns, unit: r.MatrixUnit}
	if r.MatrixNoRoute != nil {
		t.reading.noRoute = []float64{*r.MatrixNoRoute}
	}
	return t, nil
}

func (t *fromTable) settleUnit(r *catalog.Request) *message.Message {
	asked := r.NamedUnit()
	if r.Minutes {
		asked = geodata.Minutes
	}
	heading := t.network.table.MatrixUnit(r.MatrixColumns, cmp.Or(r.MatrixUnit, asked))
	switch {
	case r.MatrixUnit != "" && heading != "" && heading != r.MatrixUnit:
		t.warn(message.New("travel.unit-overrides-heading", "heading", heading, "unit", r.MatrixUnit))
	case r.MatrixUnit != "":
	case heading != "":
		r.MatrixUnit = heading
		if asked == "" {
			t.readBareNumbers(r)
		}
	case asked == geodata.Minutes:
		r.MatrixUnit = asked
		if !r.Minutes {
			t.warn(message.New("travel.taken-as-minutes"))
		}
	case asked != "":
		return message.New("travel.unknown-unit")
	}
	if r.MatrixUnit != "" && asked != "" && asked.IsTime() != r.MatrixUnit.IsTime() {
		return message.New("travel.other-kind-of-unit", "unit", r.MatrixUnit, "asked", asked)
	}
	return nil
}

// readBareNumbers serves a request that names no unit at all: its author meant the table's own.
func (t *fromTable) readBareNumbers(r *catalog.Request) {
	size := catalog.Converted(1, r.MatrixUnit)
	if size == 1 {
		return
	}
	var numbers []string
	for _, length := range r.TripLengths {
		*length += catalog.Length(r.MatrixUnit)
		numbers = append(numbers, string(*length))
	}
	if catalog.ModelOf(r.Model).Reads(solver.InputCosts) {
		price := *cmp.Or(r.TravelCost, new(1.0))
		r.TravelCost = new(price / size)
		numbers = append(numbers, fmt.Sprintf("%v/%s", price, r.MatrixUnit))
	}
	if numbers != nil {
		t.warn(message.New("travel.bare-numbers", "numbers", numbers))
	}
}

func (t *fromTable) warn(warning *message.Message) {
	t.warnings = append(t.warnings, warning.In(t.network.Name))
}

func (t *fromTable) Name() Name { return Table }

func (t *fromTable) Unit() catalog.TripUnit {
	switch {
	case t.reading.unit.IsTime():
		return catalog.Minutes
	case t.reading.unit != "":
		return catalog.Metres
	}
	return catalog.UnknownUnits
}

func (t *fromTable) Measure(ctx context.Context, ids []string, sites []dataset.Site) (*Trips, error) {
	kept, err := t.network.remembered(ctx, t.reading, ids, sites, func() (*Trips, error) { return t.read(ids, sites) })
	if err != nil {
		return nil, err
	}
	trips := *kept
	trips.Warnings = slices.Concat(t.warnings, kept.Warnings)
	return &trips, nil
}

func (t *fromTable) read(ids []string, sites []dataset.Site) (*Trips, error) {
	query := geodata.MatrixQuery{
		DemandIDs: ids, Columns: t.reading.columns, Unit: t.reading.unit, NoRoute: t.reading.noRoute,
		SamePlace: t.blocksThatAreSites(ids, sites),
	}
	for _, site := range sites {
		query.SiteIDs = append(query.SiteIDs, site.ID)
	}
	if t.blocks.OnGlobe() {
		query.DemandAt, query.SiteAt = t.blocks.LonLat, dataset.PositionsOf(sites)
	}
	matrix, err := t.network.table.ReadMatrix(query)
	if err != nil {
		return nil, err
	}
	if catalog.Converted(1, query.Unit) != 1 {
		for k, cost := range matrix.Costs {
			matrix.Costs[k] = catalog.Converted(cost, query.Unit)
		}
	}
	trips := &Trips{Parts: tableParts(matrix.Costs, len(sites))}
	for _, warning := range matrix.Messages {
		trips.Warnings = append(trips.Warnings, warning.Reading("matrix"))
	}
	trips.Distances, err = solver.Table(len(ids), len(sites), matrix.Costs)
	return trips, err
}

// blocksThatAreSites asks for the same id and the same position, since two layers may share either by chance.
func (t *fromTable) blocksThatAreSites(ids []string, sites []dataset.Site) (pairs [][2]int) {
	// Coordinates may have been saved with five decimals: a metre, in degrees.
	const samePosition = 1e-5
	blockOf := make(map[string]int, len(ids))
	for block, id := range ids {
		blockOf[id] = block
	}
	for j, site := range sites {
		block, known := blockOf[strings.TrimPrefix(site.ID, dataset.ExistingPrefix)]
		if known && planar.Distance(t.blocks.Positions()[block], site.At) <= samePosition {
			pairs = append(pairs, [2]int{block, j})
		}
	}
	return pairs
}
