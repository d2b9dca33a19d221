package geodata

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/costtable"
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

// Matrix is ReadMatrix for a query of columns and ids alone.
func (l *Layer) Matrix(columns, demandIDs, siteIDs []string) (*Matrix, error) {
	return l.ReadMatrix(MatrixQuery{Columns: columns, DemandIDs: demandIDs, SiteIDs: siteIDs})
}

// ReadMatrix reads a table opened with Options.TableOnly: a long one, with a pair in each row; a wide
// one, with a row for each demand point and a column for each site, or the other way round; or the
// JSON of OSRM's table service. Ids are matched by MatchIDs. A pair that is missing, blank or NaN is
// unreachable, and two costs for one pair are an error.
func (l *Layer) ReadMatrix(query MatrixQuery) (*Matrix, error) {
	read, err := l.costTable().Read(costtable.Query{
		DemandIDs: query.DemandIDs, SiteIDs: query.SiteIDs,
		Columns: query.Columns, Unit: costtable.Unit(query.Unit),
		SamePlace: query.SamePlace, NoRoute: query.NoRoute,
		DemandAt: query.DemandAt, SiteAt: query.SiteAt,
	})
	if err != nil {
		return nil, inputError(message.Of(err).Reading("matrix"))
	}
	return &Matrix{
		Costs:    read.Costs,
		Columns:  read.Columns,
		Messages: slices.Concat(l.Messages, read.Messages),
		Warnings: slices.Concat(l.Warnings, message.English(read.Messages)),
	}, nil
}

func (l *Layer) costTable() *costtable.Table {
	table := &costtable.Table{Name: l.Name, Rows: len(l.Features), OSRM: l.osrm}
	table.RowNumber = func(row int) int { return l.Features[row].Row }
	for k := range l.Fields {
		table.Fields = append(table.Fields, *l.Fields[k].stored())
	}
	return table
}
