// Package geodata reads layers of features from the files that planners have,
// and writes them out again. It knows nothing of optimisation.
package geodata

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/internal/message"
)

// Message is an error or a warning as a code and its arguments. Its Error method gives the English.
type Message = message.Message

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
	osrm *osrmTable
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

func (l *Layer) setGeometries(geometries []orb.Geometry) {
	l.Features = make([]Feature, len(geometries))
	for k, geometry := range geometries {
		l.Features[k] = Feature{Row: k + 1, Geometry: geometry}
	}
}

func (l *Layer) warn(format string, args ...any) {
	l.Warn(message.Text(fmt.Sprintf(format, args...)).In(l.Name))
}

// Warn adds a message, as it is, to Messages and Warnings. It is for a layer that is not shared yet.
func (l *Layer) Warn(m *Message) {
	// A copy of a layer must not write into the lists of the original.
	l.Messages = append(slices.Clip(l.Messages), m)
	l.Warnings = append(slices.Clip(l.Warnings), m.Error())
}

// InputError reports a file that is missing, broken or ambiguous, as opposed to
// a fault of this package.
type InputError struct {
	File string
	// Err gives the cause and the way out.
	Err error
}

func (e *InputError) Error() string {
	if e.File == "" {
		return e.Err.Error()
	}
	return e.File + ": " + e.Err.Error()
}

// Message returns the error with its code, as one about File.
func (e *InputError) Message() *Message {
	if e.File == "" {
		return message.Of(e.Err)
	}
	return message.Of(e.Err).In(e.File)
}

func (e *InputError) Unwrap() error { return e.Err }

func refuse(file, format string, args ...any) error {
	return &InputError{File: file, Err: fmt.Errorf(format, args...)}
}
