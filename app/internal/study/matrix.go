package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/solver"
)

// readMatrixUnit settles the unit of a table's costs, and so the result's.
func (q *question) readMatrixUnit() error {
	r := &q.request
	network, err := q.network(*r)
	if err != nil {
		return err
	}
	if r.MatrixUnit != "" && !slices.Contains(geodata.CostUnits(), r.MatrixUnit) {
		return Mistake("--matrix-unit can be s, min, h, m, km or mi, not %q", r.MatrixUnit)
	}
	asked := cmp.Or(r.Radius.unit(), r.MaxDistance.unit())
	if r.Minutes {
		asked = geodata.Minutes
	}
	heading := network.table.MatrixUnit(r.MatrixColumns, cmp.Or(r.MatrixUnit, asked))
	switch {
	case r.MatrixUnit != "" && heading != "" && heading != r.MatrixUnit:
		q.warn("%s: its heading says that the costs are in %s, but they are read in %s, as --matrix-unit says", network.Name, heading, r.MatrixUnit)
	case r.MatrixUnit != "":
	case heading != "":
		r.MatrixUnit = heading
		if asked == "" {
			q.readBareNumbersIn(heading)
		}
	case asked == geodata.Minutes:
		r.MatrixUnit = asked
		if !r.Minutes {
			q.warn("%s: its costs are taken as minutes; if they are not, name their unit with --matrix-unit", network.Name)
		}
	case asked != "":
		return Mistake("%s: the unit of its costs is unknown; name it with --matrix-unit, or give lengths as bare numbers in the table's own unit", network.Name)
	}
	if r.MatrixUnit != "" && asked != "" && asked.IsTime() != r.MatrixUnit.IsTime() {
		return Mistake("%s: its costs are in %s, which cannot be turned into %s; if that is not their unit, name it with --matrix-unit", network.Name, r.MatrixUnit, asked)
	}
	switch r.Minutes = r.MatrixUnit.IsTime(); {
	case r.Minutes:
		q.unit = Minutes
	case r.MatrixUnit != "":
		q.unit = Metres
	default:
		q.unit = UnknownUnits
	}
	return nil
}

// readBareNumbersIn serves a request that names no unit at all: its author meant the table's own.
func (q *question) readBareNumbersIn(unit geodata.CostUnit) {
	r, size := &q.request, converted(1, unit)
	if size == 1 {
		return
	}
	var lengths []string
	for _, length := range []*Length{&r.Radius, &r.MaxDistance} {
		if digits, _ := length.split(); digits != "" {
			*length = Length(digits + string(unit))
			lengths = append(lengths, string(*length))
		}
	}
	if r.Model == solver.FixedCost {
		price := *cmp.Or(r.TravelCost, new(1.0))
		r.TravelCost = new(price / size)
		lengths = append(lengths, fmt.Sprintf("%v/%s", price, unit))
	}
	if lengths != nil {
		q.warn("numbers without a unit are taken in the table's own: %s", strings.Join(lengths, ", "))
	}
}

func (q *question) readMatrix(network *Network) (*measured, error) {
	r := q.request
	query := geodata.MatrixQuery{
		DemandIDs: q.ids, SiteIDs: q.siteIDs(), Columns: r.MatrixColumns, Unit: r.MatrixUnit, SamePlace: q.blocksThatAreSites(),
	}
	if r.MatrixNoRoute != nil {
		query.NoRoute = []float64{*r.MatrixNoRoute}
	}
	if q.Blocks.OnGlobe() {
		query.DemandAt, query.SiteAt = q.Blocks.LonLat, positionsOf(q.sites)
	}
	matrix, err := network.table.ReadMatrix(query)
	if err != nil {
		return nil, err
	}
	if converted(1, r.MatrixUnit) != 1 {
		for k, cost := range matrix.Costs {
			matrix.Costs[k] = converted(cost, r.MatrixUnit)
		}
	}
	distances, err := solver.Table(len(q.ids), len(q.sites), matrix.Costs)
	return &measured{distances: distances, parts: tableParts(matrix.Costs, len(q.sites)), warnings: matrix.Warnings}, err
}

// blocksThatAreSites asks for the same id and the same position, since two layers may share either by chance.
func (q *question) blocksThatAreSites() (pairs [][2]int) {
	blockOf := make(map[string]int, len(q.ids))
	for block, id := range q.ids {
		blockOf[id] = block
	}
	for j, s := range q.sites {
		block, known := blockOf[strings.TrimPrefix(s.id, existingPrefix)]
		if known && samePosition(q.Blocks.Positions()[block], s.At) {
			pairs = append(pairs, [2]int{block, j})
		}
	}
	return pairs
}

// samePosition allows for coordinates that were saved with five decimals: a metre, in degrees.
func samePosition(a, b orb.Point) bool { return math.Hypot(a[0]-b[0], a[1]-b[1]) <= 1e-5 }
