package geodata

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Matrix is the cost from each demand point to each site.
type Matrix struct {
	// Costs go demand point by demand point, in the table's own unit, with +Inf for an unreachable pair.
	Costs []float64
	// Columns names the fields that were read: demand, site and cost. A wide table has only one of the first two.
	Columns [3]string
	// Messages tell what was assumed or left out, and Warnings holds their English.
	Messages []*Message
	Warnings []string
}

// MatrixQuery says which trips to take from a table of costs.
type MatrixQuery struct {
	DemandIDs, SiteIDs []string
	// Columns names a long table's demand, site and cost fields. It may be empty if their headings tell.
	Columns []string
	// Unit chooses between a column of times and one of lengths, where a table has both.
	Unit CostUnit
	// SamePlace lists pairs of a demand point and a site that are one place, so that a missing cost is 0.
	SamePlace [][2]int
	// NoRoute lists values that stand for no route, beside those that routers are known to write.
	NoRoute []float64
	// DemandAt and SiteAt, in WGS 84, are optional. They check the order of a table that has no ids.
	DemandAt, SiteAt []orb.Point
}

// The two sides of a trip, as indices.
const (
	demandSide = iota
	siteSide
)

var sideNouns = [2]string{"demand point", "site"}

func (q MatrixQuery) ids(side int) []string { return [2][]string{q.DemandIDs, q.SiteIDs}[side] }

// Matrix is ReadMatrix for a query of columns and ids alone.
func (l *Layer) Matrix(columns, demandIDs, siteIDs []string) (*Matrix, error) {
	return l.ReadMatrix(MatrixQuery{Columns: columns, DemandIDs: demandIDs, SiteIDs: siteIDs})
}

// ReadMatrix reads a table opened with Options.TableOnly: a long one, with a pair in each row; a wide
// one, with a row for each demand point and a column for each site, or the other way round; or the
// JSON of OSRM's table service. Ids are matched by MatchIDs. A pair that is missing, blank or NaN is
// unreachable, and two costs for one pair are an error.
func (l *Layer) ReadMatrix(query MatrixQuery) (*Matrix, error) {
	points, sites := len(query.DemandIDs), len(query.SiteIDs)
	if cells := int64(points) * int64(sites); cells > limit.Cells {
		return nil, refuse(l.Name, "a table of %d demand points by %d sites would take %.0f GB, and the most is %d million costs; use fewer candidates",
			points, sites, 8*float64(cells)/1e9, limit.Cells/1_000_000)
	}
	r := &matrixReader{layer: l, query: query, codes: map[float64]int{}}
	r.Costs = slices.Repeat([]float64{notGiven}, points*sites)
	r.Messages = slices.Clone(l.Messages)
	r.Warnings = slices.Clone(l.Warnings)
	if err := r.read(); err != nil {
		return nil, err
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

type matrixReader struct {
	Matrix
	layer *Layer
	query MatrixQuery
	// codes counts the uses of each value that stands for no route.
	codes map[float64]int
}

func (r *matrixReader) read() error {
	fields, err := r.layer.longColumns(r.query.Columns, r.query.Unit)
	switch {
	case err == nil && r.layer.osrm != nil:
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
func (r *matrixReader) set(pair [2]int, field *Field, feature int) error {
	row := r.layer.Features[feature].Row
	cost, err := r.cost(field, feature)
	if err != nil {
		return refuse(r.layer.Name, "row %d: in %q, %w", row, field.Name, err)
	}
	slot := &r.Costs[pair[demandSide]*len(r.query.SiteIDs)+pair[siteSide]]
	if *slot != notGiven && orNoRoute(*slot) != orNoRoute(cost) {
		return refuse(r.layer.Name, "row %d: the cost from %q to %q is %v, but an earlier row gives %v; keep one row for each pair",
			row, r.query.DemandIDs[pair[demandSide]], r.query.SiteIDs[pair[siteSide]], orNoRoute(cost), orNoRoute(*slot))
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
		r.warn("pairs that are missing or blank count as unreachable: %d of %d", missing, len(r.Costs))
	}
}

func (r *matrixReader) warn(format string, args ...any) {
	m := message.Text(fmt.Sprintf(format, args...)).In(r.layer.Name)
	r.Messages = append(r.Messages, m)
	r.Warnings = append(r.Warnings, m.Error())
}
