package writer

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/numeral"
)

// CSV ends each row with a point's coordinates, or any other shape's WKT.
func CSV(w io.Writer, out *Layer) error {
	// Excel needs the byte order mark to read UTF-8.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	place := positionColumns(out)
	taken := attribute.NameSet{}
	for _, name := range place {
		taken.Claim(name, attribute.AnyLength)
	}
	var row []string
	for _, column := range out.Columns {
		row = append(row, escapeFormula(taken.Claim(column.Name, attribute.AnyLength)))
	}
	table := csv.NewWriter(w)
	if err := table.Write(append(row, place...)); err != nil {
		return err
	}
	for geometry, values := range out.Features {
		row = row[:0]
		for _, value := range values {
			text, _ := cellOf(value)
			row = append(row, escapeFormula(text))
		}
		switch point, _ := geometry.(orb.Point); {
		case geometry == nil:
			row = append(row, make([]string, len(place))...)
		case len(place) == 2:
			row = append(row, attribute.FormatReal(point[0]), attribute.FormatReal(point[1]))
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

func positionColumns(out *Layer) (names []string) {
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

// escapeFormula puts an apostrophe before text that a spreadsheet would run as a formula.
func escapeFormula(text string) string {
	start := strings.TrimLeft(text, " \t\r\n")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@") {
		return text
	}
	if _, isNumber := numeral.Plain(text, numeral.Point); isNumber {
		return text
	}
	return "'" + text
}
