package geodata

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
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
		regexp.MustCompile(`^(total)?(cost|distance|metres|meters|minutes|time|duration|traveltime(p50)?|distancia|tempo|tiempo)$`),
		regexp.MustCompile(`^(total|travel|walk|drive|network|agg)*(cost|custo|costo|` + timeWords + `|` + lengthWords + `)?(in|em|en)?(` + unitWords() + `)?$`),
	},
}

// longColumns finds the demand, site and cost fields of a long table.
func (l *Layer) longColumns(named []string, unit CostUnit) (fields [3]*Field, err error) {
	var names, bare []string
	for _, field := range l.Fields {
		names = append(names, field.Name)
		bare = append(bare, bareName(field.Name))
	}
	for k := range fields {
		var found []int
		switch {
		case len(named) == 0:
			found = l.byHeading(bare, longHeadings[k], unit)
		case len(named) != len(fields):
		case slices.Contains(names, named[k]):
			found = []int{slices.Index(names, named[k])}
		default:
			found = matching(bare, regexp.MustCompile("^"+bareName(named[k])+"$"))
		}
		if len(found) != 1 || slices.Contains(fields[:k], &l.Fields[found[0]]) {
			return fields, refuse(l.Name, "its columns are %s; if each row is one trip, name three with --matrix-columns DEMAND,SITE,COST; "+
				"if each column is a site or a block, head it with that one's id (see --id and --candidate-id)", firstNames(names))
		}
		fields[k] = &l.Fields[found[0]]
	}
	return fields, nil
}

func firstNames(names []string) string {
	const shown = 12
	if len(names) > shown {
		names = append(names[:shown:shown], "…")
	}
	return strings.Join(names, ", ")
}

// byHeading returns the columns that fit the first pattern to fit any. A unit settles a choice between times and lengths.
func (l *Layer) byHeading(bare []string, patterns []*regexp.Regexp, unit CostUnit) (found []int) {
	if l.osrm != nil && unit == "" {
		unit = Seconds
	}
	for _, pattern := range patterns {
		found = slices.DeleteFunc(matching(bare, pattern), func(k int) bool { return bare[k] == "" })
		if len(found) > 1 && unit != "" {
			found = slices.DeleteFunc(found, func(k int) bool { return headsTimes(l.Fields[k].Name) != unit.IsTime() })
		}
		if len(found) > 0 {
			break
		}
	}
	return found
}

func (r *matrixReader) readLong(fields [3]*Field) error {
	r.Columns = [3]string{fields[0].Name, fields[1].Name, fields[2].Name}
	from, to := r.layer.idsIn(fields[demandSide]), r.layer.idsIn(fields[siteSide])
	demand, sites := r.query.axis(demandSide, from), r.query.axis(siteSide, to)
	if usable := usableRows(demand, sites); usable < len(from) &&
		usableRows(r.query.axis(demandSide, to), r.query.axis(siteSide, from)) > usable {
		return refuse(r.layer.Name, "%q holds the sites and %q the demand points; read them so with --matrix-columns %[2]s,%[1]s,%[3]s",
			r.Columns[0], r.Columns[1], r.Columns[2])
	}
	for _, a := range []axis{demand, sites} {
		if err := r.check(a, strconv.Quote(fields[a.side].Name)); err != nil {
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
