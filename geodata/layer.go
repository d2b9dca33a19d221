// Package geodata reads layers of features from the files that planners have,
// and writes them out again. It knows nothing of optimisation.
package geodata

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/costtable"
	"github.com/mediana-gis/mediana/geodata/internal/reader"
)

// Layer is a list of features and a table of their attributes. Nothing changes
// it after Open, so goroutines may share it.
type Layer struct {
	// Name is the name of the file that was read, without its folder.
	Name   string
	Format Format
	// Paths lists the files on disk that were read.
	Paths []string
	// CRS is nil when the coordinates are planar, in unknown units.
	CRS *crs.CRS
	// Encoding names the character set that the text was read in.
	Encoding string
	// Siblings lists what Options.Layer could name, where there is a choice.
	Siblings []string
	// SiblingSizes counts the features of each, in an OpenStreetMap extract.
	SiblingSizes []int
	// XY names the columns that a table's positions came from.
	XY       []string
	Features []Feature
	Fields   []Field
	// Network is set when the file gives links and costs instead of positions.
	Network *Network
	// Messages tell what was assumed or left out, and Warnings holds their English.
	Messages []*Message
	Warnings []string

	// osrm is set for an answer of OSRM's table service.
	osrm    *costtable.OSRM
	excerpt func() (File, Options)
}

// Feature is one place in a layer.
type Feature struct {
	// Row is the feature's number in its file, from 1. Deleted rows keep theirs.
	Row int
	// Geometry is in the layer's coordinates, and nil if the feature has none.
	Geometry orb.Geometry
}

// Field returns the field with exactly this name, or nil.
func (l *Layer) Field(name string) *Field {
	for k := range l.Fields {
		if l.Fields[k].Name == name {
			return &l.Fields[k]
		}
	}
	return nil
}

// GeometryType returns "point", "line", "polygon", "mixed" or "none".
func (l *Layer) GeometryType() string {
	kind := "none"
	for _, feature := range l.Features {
		if feature.Geometry == nil {
			continue
		}
		own := [...]string{"point", "line", "polygon"}[max(0, feature.Geometry.Dimensions())]
		if kind != "none" && kind != own {
			return "mixed"
		}
		kind = own
	}
	return kind
}

func newLayer(read *reader.Layer, format Format) *Layer {
	l := &Layer{
		Name:         read.Name,
		Format:       format,
		CRS:          read.CRS,
		Encoding:     read.Encoding,
		Siblings:     read.Siblings,
		SiblingSizes: read.SiblingSizes,
		XY:           read.XY,
		Features:     make([]Feature, len(read.Geometries)),
		Messages:     read.Messages,
		osrm:         read.OSRM,
	}
	for k, geometry := range read.Geometries {
		l.Features[k] = Feature{Row: read.Row(k), Geometry: geometry}
	}
	for _, field := range read.Fields {
		l.Fields = append(l.Fields, newField(field))
	}
	for _, m := range read.Messages {
		l.Warnings = append(l.Warnings, m.Error())
	}
	if n := read.Network; n != nil {
		l.Network = &Network{
			Sites:        n.Sites,
			P:            n.P,
			OpeningCosts: n.OpeningCosts,
			Capacitated:  n.Capacitated,
			distances:    n.Distances,
		}
	}
	return l
}

// Warn adds a message, as it is, to Messages and Warnings. It is for a layer that is not shared yet.
func (l *Layer) Warn(m *Message) {
	// A copy of a layer must not write into the lists of the original.
	l.Messages = append(slices.Clip(l.Messages), m)
	l.Warnings = append(slices.Clip(l.Warnings), m.Error())
}

// Network gives the cost from each of a layer's features to each site.
type Network struct {
	// Sites is the number of sites. In a Pmed graph they are the features themselves.
	Sites int
	// P is the number of facilities that the file asks for, or 0.
	P int
	// OpeningCosts has a cost for each site in a UFLP file, and is otherwise nil.
	OpeningCosts []float64
	// Capacitated says that the layer has the fields of a CFLP file.
	Capacitated bool
	distances   func() []float64
}

// Distances returns the costs feature by feature, Sites to a row. Do not change them.
func (n *Network) Distances() []float64 { return n.distances() }
