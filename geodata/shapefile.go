package geodata

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/shapefile"
	"github.com/mediana-gis/mediana/geodata/internal/wkb"
	"github.com/mediana-gis/mediana/internal/parallel"
)

func readShapefile(layer *Layer, from source) error {
	var (
		shapes             []orb.Geometry
		table              *shapefile.Table
		shapeErr, tableErr error
	)
	hasShapes := !from.tableOnly && from.main.extension() != ".dbf"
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
	stem := path.Base(from.main.stem())
	if table != nil && table.Rows != len(shapes) {
		return refuse(layer.Name, "it has %d shapes, but %s.dbf has %d rows; get both from the same copy of the layer", len(shapes), stem, table.Rows)
	}
	layer.Features = make([]Feature, 0, len(shapes))
	for row, shape := range shapes {
		if table == nil || !table.Deleted(row) {
			layer.Features = append(layer.Features, Feature{Row: row + 1, Geometry: shape})
		}
	}
	if deleted := len(shapes) - len(layer.Features); deleted > 0 {
		layer.warn("rows marked as deleted are left out: %d of %d", deleted, len(shapes))
	}
	if table == nil {
		layer.warn("%s.dbf is missing, so the features have no fields; open it together with the .shp", stem)
	} else if err := layer.addTable(table, from); err != nil {
		return err
	}
	prj, err := from.projection()
	if err != nil {
		return err
	}
	if !hasShapes && !from.tableOnly {
		from.ownCRS = from.ownCRS && prj == ""
		if err := layer.placeBareTable(from); err != nil || prj == "" {
			return err
		}
	}
	if prj != "" {
		return layer.declareCRS(stem+".prj", prj)
	}
	if from.ownCRS {
		layer.guessCRS(stem + ".prj is missing or empty")
	}
	return nil
}

// projection returns the text of the .prj, or "" if there is none or the options override it.
func (s source) projection() (string, error) {
	if !s.ownCRS {
		return "", nil
	}
	prj, err := s.companion(".prj")
	return strings.TrimSpace(strings.ToValidUTF8(string(prj), "?")), err
}

// placeBareTable takes the positions of a .dbf that has no .shp from its columns.
func (l *Layer) placeBareTable(from source) error {
	l.readTextAsNumbers(from.decimal)
	at, err := l.findPlace(from)
	if unplaced, ok := errors.AsType[*NoPlaceError](err); ok && len(from.xy) == 0 {
		unplaced.reason = missingShapes(from.main) + ". As a table alone, " + unplaced.reason
	}
	if err != nil {
		return err
	}
	return l.placeRows(at, from, func(feature int) int { return l.Features[feature].Row })
}

func missingShapes(p part) string {
	return path.Base(p.stem()) + ".shp, which holds the shapes, is missing; open the parts of the shapefile together"
}

// companion reads another part of the shapefile, and gives nil if there is none.
func (s source) companion(extension string) ([]byte, error) {
	if p, found := sibling(s.parts, s.main, extension); found {
		return p.read()
	}
	return nil, nil
}

func (l *Layer) readShapes(from source) ([]orb.Geometry, error) {
	shp, err := from.main.read()
	if err != nil {
		return nil, err
	}
	shx, err := from.companion(".shx")
	if err != nil {
		return nil, err
	}
	shapes, misstated, err := shapefile.ReadShapes(shp, shx)
	if misstated {
		l.warn("its records misstate their lengths; every shape was found all the same, but other programs may refuse it")
	}
	return shapes, damaged(from.main, err)
}

func readTable(from source) (*shapefile.Table, error) {
	p, found := sibling(from.parts, from.main, ".dbf")
	if !found {
		return nil, nil
	}
	dbf, err := p.read()
	if err != nil {
		return nil, err
	}
	table, err := shapefile.ReadTable(dbf)
	return table, damaged(p, err)
}

func damaged(p part, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, wkb.ErrArc) {
		return refuse(p.base(), "%w; turn them into short lines with: %s", err,
			p.conversion("ogr2ogr -nlt CONVERT_TO_LINEAR {out}.gpkg {in}"))
	}
	return refuse(p.base(), "%w; get a fresh copy, or export the layer again", err)
}
