package export

import (
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata"
)

// table has our columns, then those of the source layers. Fields of one name share a column.
type table struct {
	columns  []geodata.Column
	ours     int
	columnOf map[*dataset.Dataset][]int
}

func newTable(names []string, sources ...*dataset.Dataset) *table {
	t := &table{ours: len(names), columnOf: map[*dataset.Dataset][]int{}}
	for _, name := range names {
		t.columns = append(t.columns, geodata.Column{Name: name})
	}
	for _, source := range sources {
		for _, field := range source.Layer.Fields {
			// Our names stay put, for scripts. GIS programs ignore case, so a clash does too.
			name := field.Name
			for slices.Contains(names, strings.ToLower(name)) || name != field.Name && source.Layer.Field(name) != nil {
				name = "source_" + name
			}
			at := slices.IndexFunc(t.columns, func(c geodata.Column) bool { return c.Name == name })
			if at < 0 {
				at = len(t.columns)
				t.columns = append(t.columns, geodata.Column{Name: name, Type: field.Type})
			}
			t.columnOf[source] = append(t.columnOf[source], at)
		}
	}
	return t
}

func (t *table) row(source *dataset.Dataset, block int, ours ...any) []any {
	values := make([]any, len(t.columns))
	copy(values, ours[:min(len(ours), t.ours)])
	if block >= 0 {
		for k, column := range t.columnOf[source] {
			values[column] = source.Layer.Fields[k].Value(source.Features[block])
		}
	}
	return values
}

// endingWith adds columns that give way to the sources' own names, which scripts may already read.
func (t *table) endingWith(names ...string) *table {
	for _, name := range names {
		for slices.ContainsFunc(t.columns, func(c geodata.Column) bool { return strings.EqualFold(c.Name, name) }) {
			name = "facility_" + name
		}
		t.columns = append(t.columns, geodata.Column{Name: name})
	}
	return t
}

// ending fills in the columns of endingWith.
func ending(row []any, values ...any) []any {
	copy(row[len(row)-len(values):], values)
	return row
}
