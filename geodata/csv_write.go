package geodata

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"github.com/mediana-gis/mediana/geodata/internal/numeral"
)

// writeCSV ends each row with a point's coordinates, or any other shape's WKT.
func writeCSV(w io.Writer, out *Output) error {
	// Excel needs the byte order mark to read UTF-8.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	place, taken := placeColumns(out), nameSet{}
	for _, name := range place {
		taken.claim(name, anyLength)
	}
	var row []string
	for _, column := range out.Columns {
		row = append(row, inert(taken.claim(column.Name, anyLength)))
	}
	table := csv.NewWriter(w)
	if err := table.Write(append(row, place...)); err != nil {
		return err
	}
	for geometry, values := range out.Features {
		row = row[:0]
		for _, value := range values {
			text, _ := cellOf(value)
			row = append(row, inert(text))
		}
		switch point, _ := geometry.(orb.Point); {
		case geometry == nil:
			row = append(row, make([]string, len(place))...)
		case len(place) == 2:
			row = append(row, formatReal(point[0]), formatReal(point[1]))
		default:
			row = append(row, wkt.MarshalString(geometry))
		}
		if err := table.Write(row); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}

func placeColumns(out *Output) (names []string) {
	for geometry := range out.Features {
		switch _, point := geometry.(orb.Point); {
		case geometry == nil:
		case !point:
			return []string{"WKT"}
		case out.LonLat:
			names = []string{"longitude", "latitude"}
		default:
			names = []string{"x", "y"}
		}
	}
	return names
}

// inert puts an apostrophe before text that a spreadsheet would run as a formula.
func inert(text string) string {
	start := strings.TrimLeft(text, " \t\r\n")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@") {
		return text
	}
	if _, isNumber := numeral.Plain(text, numeral.Point); isNumber {
		return text
	}
	return "'" + text
}
