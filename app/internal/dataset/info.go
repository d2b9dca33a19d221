package dataset

import (
	"math"
	"runtime"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// Info describes a dataset. It is the JSON of `mediana info`.
type Info struct {
	Name     string         `json:"name"`
	Format   geodata.Format `json:"format"`
	Features int            `json:"features"`
	// Blocks counts the features that have a place.
	Blocks   int    `json:"blocks"`
	Geometry string `json:"geometry"`
	// CRS is the coordinate system's name, or "none".
	CRS string `json:"crs"`
	// Unit is that of the coordinates, and DistanceUnit that of results.
	Unit         string           `json:"unit"`
	DistanceUnit catalog.TripUnit `json:"distance_unit"`
	// Measure is "plane", "ellipsoid" or "network".
	Measure  string      `json:"measure"`
	OnGlobe  bool        `json:"on_globe"`
	Encoding string      `json:"encoding"`
	Fields   []FieldInfo `json:"fields"`
	// Population is the field taken as demand by default, or "".
	Population string `json:"population"`
	Synthetic  bool   `json:"synthetic"`
	message.Warnings
}

// FieldInfo describes a field.
type FieldInfo struct {
	Name string            `json:"name"`
	Type geodata.FieldType `json:"type"`
	// Total is nil unless the field holds numbers, even if stored as text.
	Total  *float64 `json:"total"`
	Blanks int      `json:"blanks"`
}

// Info describes the dataset. It reads the whole table, so keep the result.
func (d *Dataset) Info() Info {
	layer := d.Layer
	info := Info{
		Name: layer.Name, Format: layer.Format, Features: len(layer.Features), Blocks: d.Blocks(),
		Geometry: layer.GeometryType(), CRS: "none", Unit: "unknown", DistanceUnit: d.Unit, Measure: "plane",
		OnGlobe: d.OnGlobe(), Encoding: layer.Encoding, Fields: make([]FieldInfo, len(layer.Fields)),
		Population: d.Population, Synthetic: d.Synthetic, Warnings: message.Warn(d.Warnings...),
	}
	if layer.CRS != nil {
		info.CRS, info.Unit = layer.CRS.Name(), layer.CRS.Unit()
	}
	if d.Geodesic {
		info.Measure = "ellipsoid"
	} else if layer.Network != nil {
		info.Measure = "network"
	}
	parallel.Each(
		runtime.GOMAXPROCS(0), len(layer.Fields),
		func(k int) { info.Fields[k] = describe(&layer.Fields[k], len(layer.Features)) },
	)
	return info
}

func describe(field *geodata.Field, features int) FieldInfo {
	info := FieldInfo{Name: field.Name, Type: field.Type}
	total := 0.0
	summable := true
	for feature := range features {
		text := ""
		if !field.Numeric() {
			text = field.Text(feature)
			summable = summable && !isCode(text)
		}
		if !summable && text != "" {
			continue
		}
		value, present, err := field.Number(feature)
		if !present {
			info.Blanks++
		}
		total += value
		summable = summable && err == nil
	}
	if summable && !math.IsInf(total, 0) && (field.Numeric() || info.Blanks < features) {
		info.Total = &total
	}
	return info
}

// isCode tells a postcode or a census id from a count, by a leading zero or its length.
func isCode(text string) bool {
	const longestCount = 9
	return len(text) > 1 && text[0] == '0' && text[1] != '.' && text[1] != ',' ||
		len(text) > longestCount && !strings.ContainsAny(text, "., ")
}
