package geodata

import (
	"cmp"
	"path"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/shapefile"
	"github.com/mediana-gis/mediana/internal/parallel"
)

func readShapefile(layer *Layer, from source) error {
	var (
		shapes             []orb.Geometry
		table              *shapefile.Table
		shapeErr, tableErr error
	)
	// Unzipping takes most of the time, so the two large parts share it.
	parallel.Both(func() {
		if !from.tableOnly {
			shapes, shapeErr = readShapes(from)
		}
	}, func() { table, tableErr = readTable(from) })
	if err := cmp.Or(shapeErr, tableErr); err != nil {
		return err
	}
	if from.tableOnly && table != nil {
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
	if !from.ownCRS {
		return nil
	}
	prj, err := from.companion(".prj")
	if err != nil {
		return err
	}
	if strings.TrimSpace(string(prj)) == "" {
		layer.guessCRS(stem + ".prj is missing or empty")
		return nil
	}
	return layer.declareCRS(stem+".prj", strings.ToValidUTF8(string(prj), "?"))
}

// companion reads another part of the shapefile, and gives nil if there is none.
func (s source) companion(extension string) ([]byte, error) {
	if p, found := sibling(s.parts, s.main, extension); found {
		return p.read()
	}
	return nil, nil
}

func readShapes(from source) ([]orb.Geometry, error) {
	shp, err := from.main.read()
	if err != nil {
		return nil, err
	}
	shx, err := from.companion(".shx")
	if err != nil {
		return nil, err
	}
	shapes, err := shapefile.ReadShapes(shp, shx)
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
	return refuse(p.base(), "%w; get a fresh copy, or export the layer again", err)
}
