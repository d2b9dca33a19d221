package reader

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/geodata/internal/shapefile"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// addTable makes a field of each column in a .dbf.
func (l *Layer) addTable(table *shapefile.Table, from Source) error {
	set, err := l.tableCharset(table, from)
	if err != nil {
		return err
	}
	l.Encoding = set.Name
	decode := func(text string) string {
		if charset.ASCII(text) {
			return text
		}
		return set.Decode(text)
	}
	rows := l.rows // so that the fields do not keep the whole reading alive
	taken := map[string]bool{}
	used := map[string]bool{}
	for _, column := range table.Columns {
		taken[decode(column.Name)] = true
	}
	for k := range table.Columns {
		column := &table.Columns[k]
		name := decode(column.Name)
		if original := name; used[name] {
			for n := 2; taken[name]; n++ {
				name = fmt.Sprintf("%s_%d", original, n)
			}
			taken[name] = true
			l.warn("layer.repeated-field", "field", original, "position", k+1, "renamed", name)
		}
		used[name] = true
		l.Fields = append(l.Fields, attribute.NewField(name, columnType(column), func(feature int) (string, bool) {
			text := decode(table.Cell(int(rows[feature])-1, column))
			return text, text != ""
		}))
	}
	return nil
}

func columnType(column *shapefile.Column) attribute.Type {
	switch column.Kind {
	case 'N', 'F', 'I':
		if column.Decimals == 0 && column.Kind != 'F' {
			return attribute.Integer
		}
		return attribute.Real
	case 'B':
		return attribute.Real
	case 'L':
		return attribute.Boolean
	case 'D':
		return attribute.Date
	}
	return attribute.Text
}

// tableCharset goes by the options, the .cpg, the language byte, then the text itself.
func (l *Layer) tableCharset(table *shapefile.Table, from Source) (charset.Charset, error) {
	cpg, err := from.companion(".cpg")
	if err != nil {
		return charset.Charset{}, err
	}
	accented := l.accentedText(table)
	set, declared := charset.Named(string(cpg))
	switch {
	case from.Charset != nil:
		set = *from.Charset
		declared = true
	case !declared:
		if name := strings.TrimSpace(string(cpg)); name != "" && accented != "" {
			l.warn("layer.unknown-cpg", "encoding", name)
		}
		set, declared = charset.ForLanguage(table.Language)
		// Many writers stamp the Western byte on anything, and Western text is almost never valid UTF-8.
		if (!declared || set == charset.Western) && charset.LooksLikeUTF8(accented) {
			set, declared = charset.UTF8, true
		}
	}
	if !declared {
		set = charset.Western
		l.warn("layer.unstated-encoding", "encoding", set.Name)
	} else {
		l.noteLostLetters(set, accented, set.Decode(accented))
	}
	return set, nil
}

// accentedText gathers the names and values that depend on the encoding.
func (l *Layer) accentedText(table *shapefile.Table) string {
	found := make([]strings.Builder, len(table.Columns))
	parallel.Each(runtime.GOMAXPROCS(0), len(found), func(k int) {
		note := func(text string) {
			if !charset.ASCII(text) {
				found[k].WriteString(text)
				found[k].WriteByte(' ')
			}
		}
		column := &table.Columns[k]
		note(column.Name)
		if columnType(column) == attribute.Text {
			for _, row := range l.rows {
				note(table.Cell(int(row)-1, column))
			}
		}
	})
	var all strings.Builder
	for k := range found {
		all.WriteString(found[k].String())
	}
	return all.String()
}
