package costtable

import (
	"regexp"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/idmatch"
	"github.com/mediana-gis/mediana/internal/message"
)

// wideLayout is one way to read a table that has a column for each site, or for each demand point.
type wideLayout struct {
	// idColumn holds the rows' ids, and the costs stand to its right.
	idColumn      int
	rows, columns axis
}

func (w wideLayout) cells() int { return w.rows.matched * w.columns.matched }

// wideLayout returns the reading that finds most trips. Where blocks are the sites too, rows are the origins.
func (r *matrixReader) wideLayout() (best wideLayout, found bool) {
	// R and pandas put their own row numbers before the ids, once for each time that the table was saved.
	const idColumnsTried = 3
	fields := r.table.Fields
	for _, rowSide := range []int{demandSide, siteSide} {
		for idColumn := range min(idColumnsTried, len(fields)-1) {
			layout := wideLayout{
				idColumn: idColumn,
				rows:     r.query.axis(rowSide, r.table.idsIn(&fields[idColumn])),
				columns:  r.headingAxis(1-rowSide, fields[idColumn+1:]),
			}
			// Row numbers may pass for ids, so the named column after them wins a tie.
			winsTie := best.rows.side == rowSide && best.idColumn < idColumn &&
				unnamed.MatchString(fields[best.idColumn].Name)
			if layout.cells() > best.cells() || layout.cells() == best.cells() && winsTie {
				best = layout
			}
			// Whole costs may pass for ids too, so the search ends at the first column of costs.
			if layout.columns.position[0] >= 0 || idmatch.Number(fields[idColumn+1].Name) != "" {
				break
			}
		}
	}
	return best, best.cells() > 0
}

// unnamed is what we, pandas and R call a column that has no heading.
var unnamed = regexp.MustCompile(`^(field_\d+|Unnamed: [\d.]+|X(\.\d+)?|\.{3}\d+)$`)

// rPrefix is the letter that R puts before a column name that is a number.
var rPrefix = regexp.MustCompile(`^[XV](\d)`)

func (r *matrixReader) headingAxis(side int, fields []attribute.Field) axis {
	var names, unprefixed []string
	for _, field := range fields {
		name := strings.TrimSpace(field.Name)
		names = append(names, name)
		unprefixed = append(unprefixed, rPrefix.ReplaceAllString(name, "$1"))
	}
	plain, fromR := r.query.axis(side, names), r.query.axis(side, unprefixed)
	if fromR.matched > plain.matched {
		return fromR
	}
	return plain
}

func (r *matrixReader) readWide(layout wideLayout) error {
	idField := r.table.Fields[layout.idColumn].Name
	r.Columns[layout.rows.side] = idField
	if err := r.check(layout.rows, message.New("costs.column", "column", idField)); err != nil {
		return err
	}
	if err := r.check(layout.columns, message.New("costs.headings")); err != nil {
		return err
	}
	if layout.rows.side == siteSide {
		r.warn("costs.rows-are-sites")
	}
	for feature, row := range layout.rows.position {
		for k, column := range layout.columns.position {
			if row < 0 || column < 0 {
				continue
			}
			var pair [2]int
			pair[layout.rows.side], pair[layout.columns.side] = row, column
			if err := r.set(pair, &r.table.Fields[layout.idColumn+1+k], feature); err != nil {
				return err
			}
		}
	}
	return nil
}
