package writer

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/internal/message"
)

// Google Earth's own areas are opaque white, and would hide the ground. Colours are alpha, blue, green, red.
const kmlStyle = `<Style id="plain"><LineStyle><color>ff6e5c0f</color><width>1.5</width></LineStyle>` +
	`<PolyStyle><color>40d4c46c</color></PolyStyle></Style>`

var kmlTypes = map[attribute.Type]string{
	attribute.Real:    "double",
	attribute.Integer: "double",
	attribute.Boolean: "bool",
}

// KML writes a placemark for each feature, labelled by the column "name" if there is one.
func KML(w io.Writer, out *Layer) error {
	if out.CRS == nil || !out.CRS.OnGlobe() {
		return message.New("layer.kml-off-globe").In(out.Name)
	}
	// The buffer keeps its first error.
	text := bufio.NewWriter(w)
	fmt.Fprintf(text, "%s<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>%s</name>\n%s\n",
		xml.Header, escaped(out.Name), kmlStyle)
	fmt.Fprint(text, `<Schema name="fields" id="fields">`)
	for _, column := range out.Columns {
		kind, known := kmlTypes[column.Type]
		if !known {
			kind = "string"
		}
		fmt.Fprintf(text, `<SimpleField name="%s" type="%s"/>`, escaped(column.Name), kind)
	}
	fmt.Fprint(text, "</Schema>\n")
	label := slices.IndexFunc(out.Columns, func(c Column) bool { return c.Name == "name" })
	for geometry, values := range out.Features {
		fmt.Fprint(text, "<Placemark>")
		if label >= 0 {
			name, _ := cellOf(values[label])
			fmt.Fprintf(text, "<name>%s</name>", escaped(name))
		}
		fmt.Fprint(text, `<styleUrl>#plain</styleUrl><ExtendedData><SchemaData schemaUrl="#fields">`)
		for k, value := range values {
			if cell, kind := cellOf(value); kind != "" {
				fmt.Fprintf(text, `<SimpleData name="%s">%s</SimpleData>`, escaped(out.Columns[k].Name), escaped(cell))
			}
		}
		fmt.Fprintf(text, "</SchemaData></ExtendedData>%s</Placemark>\n", kmlShape(geometry))
	}
	fmt.Fprint(text, "</Document></kml>\n")
	return text.Flush()
}

func escaped(text string) string {
	var safe strings.Builder
	_ = xml.EscapeText(&safe, []byte(text)) // A Builder never fails.
	return safe.String()
}

func kmlShape(geometry orb.Geometry) string {
	switch shape := geometry.(type) {
	case orb.Point:
		return "<Point>" + kmlCoordinates(shape) + "</Point>"
	case orb.LineString:
		return "<LineString><tessellate>1</tessellate>" + kmlCoordinates(shape...) + "</LineString>"
	case orb.Polygon:
		var rings strings.Builder
		for k, ring := range shape {
			side := [...]string{"outerBoundaryIs", "innerBoundaryIs"}[min(k, 1)]
			fmt.Fprintf(&rings, "<%s><LinearRing>%s</LinearRing></%[1]s>", side, kmlCoordinates(ring...))
		}
		return "<Polygon>" + rings.String() + "</Polygon>"
	case orb.MultiPoint:
		return kmlParts(shape)
	case orb.MultiLineString:
		return kmlParts(shape)
	case orb.MultiPolygon:
		return kmlParts(shape)
	case orb.Collection:
		return kmlParts(shape)
	}
	return ""
}

func kmlParts[Part orb.Geometry](parts []Part) string {
	var text strings.Builder
	for _, part := range parts {
		text.WriteString(kmlShape(part))
	}
	return "<MultiGeometry>" + text.String() + "</MultiGeometry>"
}

func kmlCoordinates(points ...orb.Point) string {
	pairs := make([]string, len(points))
	for k, p := range points {
		pairs[k] = attribute.FormatReal(p[0]) + "," + attribute.FormatReal(p[1])
	}
	return "<coordinates>" + strings.Join(pairs, " ") + "</coordinates>"
}
