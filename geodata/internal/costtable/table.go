// Package costtable reads the cost from each demand point to each site out of a long table, a wide one,
// or an answer of OSRM's table service.
package costtable

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Table is a layer without positions.
type Table struct {
	Name   string
	Fields []attribute.Field
	// Rows counts the rows, and RowNumber gives the number that one has in its file.
	Rows      int
	RowNumber func(row int) int
	// OSRM is set for an answer of OSRM's table service.
	OSRM *OSRM
}

// Query is geodata.MatrixQuery, which describes its fields.
type Query struct {
	DemandIDs, SiteIDs []string
	Columns            []string
	Unit               Unit
	SamePlace          [][2]int
	NoRoute            []float64
	DemandAt, SiteAt   []orb.Point
}

// Matrix is geodata.Matrix, with only the messages of this reading.
type Matrix struct {
	Costs    []float64
	Columns  [3]string
	Messages []*message.Message
}

// The two sides of a trip, as indices.
const (
	demandSide = iota
	siteSide
)

var sideNouns = [2]*message.Message{message.New("costs.demand-point"), message.New("costs.site")}

func (q Query) ids(side int) []string { return [2][]string{q.DemandIDs, q.SiteIDs}[side] }

// Read takes the costs that a query asks for.
func (t *Table) Read(query Query) (*Matrix, error) {
	const bytesPerCost, gigabyte, million = 8, 1e9, 1_000_000
	points, sites := len(query.DemandIDs), len(query.SiteIDs)
	r := &matrixReader{table: t, query: query, codes: map[float64]int{}}
	if cells := int64(points) * int64(sites); cells > limit.Cells {
		return nil, r.refuse("costs.too-large", "points", points, "sites", sites,
			"gigabytes", bytesPerCost*float64(cells)/gigabyte, "millions", limit.Cells/million)
	}
	r.Costs = slices.Repeat([]float64{notGiven}, points*sites)
	if err := r.read(); err != nil {
		return nil, err
	}
	if len(r.Costs) > len(query.SamePlace) && !slices.ContainsFunc(r.Costs, isGiven) {
		return nil, r.refuse("costs.no-costs")
	}
	r.reportCodes()
	r.fillMissing()
	return &r.Matrix, nil
}

// While a table is read, a cost is one of these until it is known.
const (
	notGiven = -1.0
	blank    = -2.0
)

func isGiven(cost float64) bool { return cost >= 0 }

type matrixReader struct {
	Matrix
	table *Table
	query Query
	// codes counts the uses of each value that stands for no route.
	codes map[float64]int
}

func (r *matrixReader) read() error {
	fields, err := r.table.longColumns(r.query.Columns, r.query.Unit)
	switch {
	case err == nil && r.table.OSRM != nil:
		return r.readOSRM(fields[2])
	case err == nil:
		return r.readLong(fields)
	case len(r.query.Columns) > 0:
		return err
	}
	if layout, isWide := r.wideLayout(); isWide {
		return r.readWide(layout)
	}
	return err
}

// set takes the cost of a pair from a cell.
func (r *matrixReader) set(pair [2]int, field *attribute.Field, feature int) error {
	cost, err := r.cost(field, feature)
	if err != nil {
		return r.refuse("costs.in-cell", "row", r.table.RowNumber(feature), "column", field.Name, "cause", err)
	}
	slot := &r.Costs[pair[demandSide]*len(r.query.SiteIDs)+pair[siteSide]]
	if *slot != notGiven && orNoRoute(*slot) != orNoRoute(cost) {
		return r.refuse("costs.two-costs", "row", r.table.RowNumber(feature),
			"from", r.query.DemandIDs[pair[demandSide]], "to", r.query.SiteIDs[pair[siteSide]],
			"cost", orNoRoute(cost), "earlier", orNoRoute(*slot))
	}
	*slot = cost
	return nil
}

func orNoRoute(cost float64) float64 {
	if cost < 0 {
		return math.Inf(1)
	}
	return cost
}

func (r *matrixReader) fillMissing() {
	for _, pair := range r.query.SamePlace {
		slot := &r.Costs[pair[demandSide]*len(r.query.SiteIDs)+pair[siteSide]]
		*slot = max(0, *slot)
	}
	missing := 0
	for k, cost := range r.Costs {
		if cost < 0 {
			r.Costs[k] = math.Inf(1)
			missing++
		}
	}
	if missing > 0 {
		r.warn("costs.missing-pairs", "count", missing, "pairs", len(r.Costs))
	}
}

func (r *matrixReader) warn(code message.Code, pairs ...any) {
	r.Messages = append(r.Messages, message.New(code, pairs...).In(r.table.Name))
}

func (r *matrixReader) refuse(code message.Code, pairs ...any) error {
	return message.New(code, pairs...).In(r.table.Name)
}
