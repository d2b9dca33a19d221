package geodata

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/geodata/internal/shapefile"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// addTable makes a field of each column in a .dbf.
func (l *Layer) addTable(table *shapefile.Table, from source) error {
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
	taken := map[string]bool{}
	for _, column := range table.Columns {
		taken[decode(column.Name)] = true
	}
	for k := range table.Columns {
		column := &table.Columns[k]
		name := decode(column.Name)
		if original := name; l.Field(name) != nil {
			for n := 2; taken[name]; n++ {
				name = fmt.Sprintf("%s_%d", original, n)
			}
			taken[name] = true
			l.warn("more than one field is named %q; field %d is now %q", original, k+1, name)
		}
		l.Fields = append(l.Fields, Field{Name: name, Type: columnType(column), cell: func(feature int) (string, bool) {
			text := decode(table.Cell(l.Features[feature].Row-1, column))
			return text, text != ""
		}})
	}
	return nil
}

func columnType(column *shapefile.Column) FieldType {
	switch column.Kind {
	case 'N', 'F', 'I':
		if column.Decimals == 0 && column.Kind != 'F' {
			return Integer
		}
		return Real
	case 'B':
		return Real
	case 'L':
		return Boolean
	case 'D':
		return Date
	}
	return Text
}

// tableCharset goes by the options, the .cpg, the language byte, then the text itself.
func (l *Layer) tableCharset(table *shapefile.Table, from source) (charset.Charset, error) {
	cpg, err := from.companion(".cpg")
	if err != nil {
		return charset.Charset{}, err
	}
	accented := l.accentedText(table)
	set, declared := charset.Named(string(cpg))
	switch {
	case from.charset != nil:
		set, declared = *from.charset, true
	case !declared:
		if name := strings.TrimSpace(string(cpg)); name != "" && accented != "" {
			l.warn("its .cpg names %.30q, an encoding that Mediana does not know; %s", name, nameTheEncoding)
		}
		set, declared = charset.ForLanguage(table.Language)
		// Many writers stamp the Western byte on anything, and Western text is almost never valid UTF-8.
		if (!declared || set == charset.Western) && charset.LooksLikeUTF8(accented) {
			set, declared = charset.UTF8, true
		}
	}
	if !declared {
		set = charset.Western
		l.warn("the text's encoding is not stated, so it is read as %s; %s", set.Name, nameTheEncoding)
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
		if note(column.Name); columnType(column) == Text {
			for _, feature := range l.Features {
				note(table.Cell(feature.Row-1, column))
			}
		}
	})
	var all strings.Builder
	for k := range found {
		all.WriteString(found[k].String())
	}
	return all.String()
}
