package study

import (
	"errors"

	"github.com/mediana-gis/mediana/geodata"
)

// Preview shows how files are being read, so that a planner can correct the options.
type Preview struct {
	// Problem says why the files do not open with these options, or is "".
	Problem string `json:"problem"`
	// Needs names the option that would settle the problem, if one would: "layer", "xy" or "decimal".
	Needs string `json:"needs"`
	// Layers are the choices for Options.Layer, where there are several.
	Layers   []string       `json:"layers"`
	Format   geodata.Format `json:"format"`
	Encoding string         `json:"encoding"`
	// CRS is the coordinate system's name, or "" for none.
	CRS string `json:"crs"`
	// XY names the columns taken as a table's coordinates.
	XY       []string `json:"xy"`
	Features int      `json:"features"`
	// Columns and the first Rows are there even with a problem, if the table can be read.
	Columns  []string   `json:"columns"`
	Rows     [][]string `json:"rows"`
	Warnings []string   `json:"warnings"`
}

// Preview is Open with a preview. The dataset is nil if there is a problem, or if
// options.TableOnly asks for a table to join.
func (g Given) Preview(options geodata.Options) (Preview, *Dataset) {
	p := Preview{Layers: []string{}, XY: []string{}, Columns: []string{}, Rows: [][]string{}, Warnings: []string{}}
	var dataset *Dataset
	layer, err := g.read(options)
	if err == nil && !options.TableOnly {
		dataset, err = load(layer, nil)
	}
	if err != nil {
		p.Problem = err.Error()
	}
	switch several, hasSeveral := errors.AsType[*geodata.SeveralLayersError](err); {
	case hasSeveral:
		p.Needs, p.Layers = "layer", several.Layers
		return p, nil
	case errors.As(err, new(*geodata.NoPlaceError)):
		p.Needs = "xy"
	case errors.Is(err, geodata.ErrDecimalMark):
		p.Needs = "decimal"
	}
	if layer == nil && !options.TableOnly {
		options.TableOnly = true
		layer, _ = g.read(options) // the first problem is the one to show
	}
	if layer != nil {
		p.show(layer)
	}
	return p, dataset
}

func (p *Preview) show(layer *geodata.Layer) {
	const rowsShown = 10
	p.Format, p.Encoding, p.Features = layer.Format, layer.Encoding, len(layer.Features)
	p.Layers, p.XY, p.Warnings = append(p.Layers, layer.Siblings...), append(p.XY, layer.XY...), append(p.Warnings, layer.Warnings...)
	if layer.CRS != nil {
		p.CRS = layer.CRS.Name()
	}
	for _, field := range layer.Fields {
		p.Columns = append(p.Columns, field.Name)
	}
	for feature := range min(rowsShown, len(layer.Features)) {
		row := make([]string, len(layer.Fields))
		for k := range row {
			row[k] = layer.Fields[k].Text(feature)
		}
		p.Rows = append(p.Rows, row)
	}
}
