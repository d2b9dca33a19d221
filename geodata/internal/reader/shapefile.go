package reader

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/shapefile"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// Shapefile reads a .shp with its parts, or a .dbf alone.
func Shapefile(layer *Layer, from Source) error {
	var (
		shapes             []orb.Geometry
		table              *shapefile.Table
		shapeErr, tableErr error
	)
	hasShapes := !from.TableOnly && from.Main.Extension() != ".dbf"
	// Unzipping takes most of the time, so the two large parts share it.
	parallel.Both(func() {
		if hasShapes {
			shapes, shapeErr = layer.readShapes(from)
		}
	}, func() { table, tableErr = readTable(from) })
	if err := cmp.Or(shapeErr, tableErr); err != nil {
		return err
	}
	if !hasShapes && table != nil {
		shapes = make([]orb.Geometry, table.Rows)
	}
	stem := path.Base(from.Main.Stem())
	if table != nil && table.Rows != len(shapes) {
		return layer.refuse("layer.rows-differ", "shapes", len(shapes), "name", stem, "rows", table.Rows)
	}
	layer.keepLiveRows(shapes, table)
	if table == nil {
		layer.warn("layer.no-dbf", "name", stem)
	} else if err := layer.addTable(table, from); err != nil {
		return err
	}
	prj, err := from.projection()
	if err != nil {
		return err
	}
	if !hasShapes && !from.TableOnly {
		from.OwnCRS = from.OwnCRS && prj == ""
		if err := layer.placeBareTable(from); err != nil || prj == "" {
			return err
		}
	}
	if prj != "" {
		return layer.declareCRS(stem+".prj", prj)
	}
	if from.OwnCRS {
		layer.guessCRS(message.New("crs.no-prj", "name", stem))
	}
	return nil
}

// keepLiveRows leaves out the rows that the table, if there is one, marks as deleted.
func (l *Layer) keepLiveRows(shapes []orb.Geometry, table *shapefile.Table) {
	l.Geometries = shapes[:0]
	l.rows = make([]int32, 0, len(shapes))
	for row, shape := range shapes {
		if table == nil || !table.Deleted(row) {
			l.Geometries = append(l.Geometries, shape)
			l.rows = append(l.rows, int32(row+1))
		}
	}
	if deleted := len(shapes) - len(l.Geometries); deleted > 0 {
		l.warn("layer.deleted-rows", "count", deleted, "rows", len(shapes))
	}
}

// projection returns the text of the .prj, or "" if there is none or the options override it.
func (s Source) projection() (string, error) {
	if !s.OwnCRS {
		return "", nil
	}
	prj, err := s.companion(".prj")
	return strings.TrimSpace(strings.ToValidUTF8(string(prj), "?")), err
}

// placeBareTable takes the positions of a .dbf that has no .shp from its columns.
func (l *Layer) placeBareTable(from Source) error {
	attribute.ReadTextAsNumbers(l.Fields, len(l.Geometries), from.Decimal)
	at, err := l.findPositions(from)
	if unplaced, ok := errors.AsType[*NoPositionsError](err); ok && len(from.XY) == 0 {
		unplaced.Reason = message.New("layer.table-alone", "missing", MissingShapes(from.Main),
			"reason", unplaced.Reason)
	}
	if err != nil {
		return err
	}
	return l.placeRows(at, from, l.Row)
}

// MissingShapes is the error of a part of a shapefile that came without its .shp.
func MissingShapes(p input.File) *message.Message {
	return message.New("layer.no-shp", "name", path.Base(p.Stem()))
}

// companion reads another part of the shapefile, and gives nil if there is none.
func (s Source) companion(extension string) ([]byte, error) {
	if p, found := input.Sibling(s.Files, s.Main, extension); found {
		return p.Read()
	}
	return nil, nil
}

func (l *Layer) readShapes(from Source) ([]orb.Geometry, error) {
	shp, err := from.Main.Read()
	if err != nil {
		return nil, err
	}
	shx, err := from.companion(".shx")
	if err != nil {
		return nil, err
	}
	shapes, misstated, err := shapefile.ReadShapes(shp, shx)
	if misstated {
		l.warn("layer.misstated-lengths")
	}
	return shapes, damaged(from.Main, err)
}

func readTable(from Source) (*shapefile.Table, error) {
	p, found := input.Sibling(from.Files, from.Main, ".dbf")
	if !found {
		return nil, nil
	}
	dbf, err := p.Read()
	if err != nil {
		return nil, err
	}
	table, err := shapefile.ReadTable(dbf)
	return table, damaged(p, err)
}
