package dataset

import (
	"errors"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// Preview shows how files are being read, so that a planner can correct the options.
type Preview struct {
	// Problem says in English why the files do not open with these options, and Fault in any language.
	Problem string           `json:"problem"`
	Fault   *message.Message `json:"fault"`
	// Needs names the option that would settle the problem, if one would: "layer", "xy" or "decimal".
	// It is "kind" for the layer of an OpenStreetMap extract, and "cut" for a boundary or a cell size.
	Needs string `json:"needs"`
	// Layers are the choices for Options.Layer, where there are several.
	Layers []string `json:"layers"`
	// Sizes counts the sites of each layer of an OpenStreetMap extract.
	Sizes    []int          `json:"sizes,omitempty"`
	Format   geodata.Format `json:"format"`
	Encoding string         `json:"encoding"`
	// CRS is the coordinate system's name, or "" for none.
	CRS string `json:"crs"`
	// XY names the columns taken as a table's coordinates.
	XY       []string `json:"xy"`
	Features int      `json:"features"`
	// Columns and the first Rows are there even with a problem, if the table can be read.
	Columns []string   `json:"columns"`
	Rows    [][]string `json:"rows"`
	message.Warnings
}

// Preview is Open with a preview. The dataset is nil if there is a problem, or if
// options.TableOnly asks for a table to join.
func (g Given) Preview(options geodata.Options) (Preview, *Dataset) {
	p := Preview{Layers: []string{}, XY: []string{}, Columns: []string{}, Rows: [][]string{}, Warnings: message.Warn()}
	var dataset *Dataset
	layer, err := g.read(options)
	if err == nil && !options.TableOnly {
		dataset, err = load(layer, nil)
	}
	if err != nil {
		p.Refuse(err)
	}
	if kinds, hasKinds := errors.AsType[*geodata.SeveralKindsError](err); hasKinds {
		p.Needs, p.Layers, p.Sizes = "kind", kinds.Tags, kinds.Sizes
		return p, nil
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
	if err != nil && message.Of(err).Option().IsCutting() {
		p.Needs = "cut"
		return p, nil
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

// Refuse gives the preview its problem.
func (p *Preview) Refuse(err error) {
	p.Fault = message.Of(err)
	p.Problem = err.Error()
}

func (p *Preview) show(layer *geodata.Layer) {
	const rowsShown = 10
	p.Format, p.Encoding = layer.Format, layer.Encoding
	p.Features = len(layer.Features)
	p.Layers = append(p.Layers, layer.Siblings...)
	p.Sizes = layer.SiblingSizes
	p.XY = append(p.XY, layer.XY...)
	p.Warnings = message.Warn(layer.Messages...)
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
