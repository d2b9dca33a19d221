// Package reader makes a layer of a file, with a source file for each format. The syntax of a format is in a
// package of its own; here are its fields, its coordinate system, and what the user is told.
package reader

import (
	"cmp"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/geodata/internal/costtable"
	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/internal/message"
)

// Layer is a geodata.Layer while it is read.
type Layer struct {
	Name     string
	CRS      *crs.CRS
	Encoding string
	Siblings []string
	// SiblingSizes, if set, counts the features of each.
	SiblingSizes []int
	XY           []string
	// Geometries has one for each feature, which may be nil.
	Geometries []orb.Geometry
	Fields     []attribute.Field
	Network    *Network
	OSRM       *costtable.OSRM
	Messages   []*message.Message
	// IsEsriJSON is set by content, since such files are mostly named .json.
	IsEsriJSON bool
	// Cut, if set, writes the part of a raster that was read as a file of its own.
	Cut func() []byte

	// rows is nil where the features are numbered from 1 without gaps.
	rows []int32
}

// Row returns a feature's number in its file.
func (l *Layer) Row(feature int) int {
	if l.rows == nil {
		return feature + 1
	}
	return int(l.rows[feature])
}

// Func fills in a layer, which has its name, from a file of one format.
type Func func(*Layer, Source) error

// Read calls read, and does what all formats need afterwards.
func (l *Layer) Read(read Func, from Source) error {
	l.Encoding = charset.UTF8.Name
	if err := read(l, from); err != nil {
		return cmp.Or(input.ForeignContent(from.Main), err)
	}
	attribute.ReadTextAsNumbers(l.Fields, len(l.Geometries), from.Decimal)
	if from.TableOnly {
		return nil
	}
	if err := l.overrideCRS(from.System); err != nil {
		return err
	}
	l.review()
	return nil
}
