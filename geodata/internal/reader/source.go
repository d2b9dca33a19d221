package reader

import (
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/numeral"
	"github.com/mediana-gis/mediana/geodata/internal/region"
)

// Source is what a reader works from.
type Source struct {
	// Main is the file that was chosen, and Files holds all that came with it.
	Main  input.File
	Files []input.File
	// Inner names the layer wanted inside Main.
	Inner string
	// SeveralFiles is set when the option "layer" could name another file, on offer or not.
	SeveralFiles bool
	// Charset is nil, and OwnCRS true, unless the options override the file.
	Charset   *charset.Charset
	OwnCRS    bool
	XY        []string
	Decimal   numeral.Mark
	TableOnly bool
	Legacy    bool
	// System overrides the file's coordinate system, unless it is "".
	System string
	// Within, if set, gives a boundary in a layer's coordinates. It and CellMetres are for rasters.
	Within     func(*crs.CRS) (*region.Region, error)
	CellMetres float64
}

// chooseInner picks among the tables, sheets or folders of one file.
func (l *Layer) chooseInner(names []string, from Source) (string, error) {
	if len(names) > 1 {
		l.Siblings = from.innerNames(names)
	}
	chosen := slices.Index(names, from.Inner)
	if chosen < 0 {
		chosen = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, from.Inner) })
	}
	switch {
	case from.Inner == "" && len(names) == 1:
		return names[0], nil
	case from.Inner == "":
		return "", &SeveralLayersError{File: l.Name, Layers: l.Siblings}
	case chosen < 0:
		return "", NoSuchLayer(l.Name, from.Inner, from.innerNames(names))
	}
	return names[chosen], nil
}

// innerNames returns what Options.Layer calls the layers inside the main file.
func (s Source) innerNames(names []string) []string {
	full := slices.Clone(names)
	for k := range full {
		if s.SeveralFiles {
			full[k] = s.Main.Name + ":" + full[k]
		}
	}
	return full
}
