package costtable

import (
	"regexp"
	"slices"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/excerpt"
	"github.com/mediana-gis/mediana/internal/message"
)

// longHeadings are those that routers give a table's origins, destinations and costs, surest first.
var longHeadings = [3][]*regexp.Regexp{
	{
		regexp.MustCompile(`^(demand|from|origin|source|origem|origen|input)(id)?$`),
		regexp.MustCompile(`^(id)?(demand|from|orig|origin|source|origem|origen|block|start)(id|oid|name)?$`),
	},
	{
		regexp.MustCompile(`^(site|to|destination|target|destino|facility)(id)?$`),
		regexp.MustCompile(`^(id)?(site|to|dest|destination|target|destino|facility|candidate|end)(id|oid|name)?$`),
	},
	{
		regexp.MustCompile(`^(total)?(cost|distance|metres|meters|minutes|time|duration|traveltime(p50)?|distancia|` +
			`tempo|tiempo)$`),
		regexp.MustCompile(`^(total|travel|walk|drive|network|agg)*` +
			`(cost|custo|costo|` + timeWords + `|` + lengthWords + `)?(in|em|en)?(` + unitWords() + `)?$`),
	},
}

// longColumns finds the demand, site and cost fields of a long table.
func (t *Table) longColumns(named []string, unit Unit) (fields [3]*attribute.Field, err error) {
	const columnsShown = 12
	names := attribute.Names(t.Fields)
	bare := attribute.BareNames(names)
	for k := range fields {
		var found []int
		switch {
		case len(named) == 0:
			found = t.byHeading(bare, longHeadings[k], unit)
		case len(named) != len(fields):
		case slices.Contains(names, named[k]):
			found = []int{slices.Index(names, named[k])}
		default:
			found = attribute.Matching(bare, regexp.MustCompile("^"+attribute.BareName(named[k])+"$"))
		}
		if len(found) != 1 || slices.Contains(fields[:k], &t.Fields[found[0]]) {
			return fields, message.New("costs.no-columns", "columns", excerpt.First(names, columnsShown)).In(t.Name)
		}
		fields[k] = &t.Fields[found[0]]
	}
	return fields, nil
}

// byHeading returns the columns that fit the first pattern to fit any. A unit settles a choice between times and
// lengths.
func (t *Table) byHeading(bare []string, patterns []*regexp.Regexp, unit Unit) (found []int) {
	if t.OSRM != nil && unit == "" {
		unit = seconds
	}
	for _, pattern := range patterns {
		found = slices.DeleteFunc(attribute.Matching(bare, pattern), func(k int) bool { return bare[k] == "" })
		if len(found) > 1 && unit != "" {
			found = slices.DeleteFunc(found, func(k int) bool { return headsTimes(t.Fields[k].Name) != unit.IsTime() })
		}
		if len(found) > 0 {
			break
		}
	}
	return found
}

func (r *matrixReader) readLong(fields [3]*attribute.Field) error {
	r.Columns = [3]string{fields[0].Name, fields[1].Name, fields[2].Name}
	from, to := r.table.idsIn(fields[demandSide]), r.table.idsIn(fields[siteSide])
	demand, sites := r.query.axis(demandSide, from), r.query.axis(siteSide, to)
	if usable := usableRows(demand, sites); usable < len(from) &&
		usableRows(r.query.axis(demandSide, to), r.query.axis(siteSide, from)) > usable {
		return r.refuse("costs.swapped", "sites", r.Columns[0], "demand", r.Columns[1], "cost", r.Columns[2])
	}
	for _, a := range []axis{demand, sites} {
		if err := r.check(a, message.New("costs.column", "column", fields[a.side].Name)); err != nil {
			return err
		}
	}
	for k := range from {
		pair := [2]int{demand.position[k], sites.position[k]}
		if min(pair[0], pair[1]) < 0 {
			continue
		}
		if err := r.set(pair, fields[2], k); err != nil {
			return err
		}
	}
	return nil
}

func usableRows(demand, sites axis) (rows int) {
	for k := range demand.position {
		if demand.position[k] >= 0 && sites.position[k] >= 0 {
			rows++
		}
	}
	return rows
}
