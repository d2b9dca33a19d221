package gpkg

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"iter"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"

	"github.com/mediana-gis/mediana/geodata/crs"
)

// Layer is a table to write. Key and Geometry name its two own columns.
type Layer struct {
	Name, Key, Geometry string
	System              System
	Columns             []Column
	Features            iter.Seq2[orb.Geometry, []any]
}

// The tables that version 1.2 of the standard requires.
const schema = `PRAGMA application_id = 0x47504B47; PRAGMA user_version = 10200; BEGIN;
CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
  description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
column_name TEXT NOT NULL,
  geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
  z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES
  ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL), ('Undefined geographic SRS', 0, 'NONE', 0,
'undefined', NULL);`

// Write returns a GeoPackage of one layer.
func Write(layer Layer) (file []byte, err error) {
	d, err := newDatabase()
	if err != nil {
		return nil, err
	}
	defer d.Close()
	if err := d.exec(schema); err != nil {
		return nil, err
	}
	if _, err := d.addSystem(System{"WGS 84", 4326, crs.WGS84().WKT()}); err != nil {
		return nil, err
	}
	system, err := d.addSystem(layer.System)
	if err != nil {
		return nil, err
	}
	if err := d.addLayer(layer, system); err != nil {
		return nil, err
	}
	err = d.conn.Raw(func(conn any) (err error) {
		file, err = conn.(image).Serialize()
		return err
	})
	return file, err
}

func (d *Database) addSystem(s System) (id int32, err error) {
	const undefined, firstOwnID = -1, 100000
	id = int32(s.Code)
	authority := "EPSG"
	switch {
	case s.Code == 0 && s.WKT == "":
		return undefined, nil
	case s.Code == 0:
		id = firstOwnID
		authority = "NONE"
	}
	return id, d.exec(`INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)`, s.Name, id, authority,
		id, cmp.Or(s.WKT, "undefined"))
}

func (d *Database) addLayer(layer Layer, system int32) error {
	kind, box := survey(layer)
	columns := quoted(layer.Key) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, " + quoted(layer.Geometry) + " " + kind
	for _, column := range layer.Columns {
		columns += ", " + quoted(column.Name) + " " + column.Type
	}
	if err := cmp.Or(
		d.exec(fmt.Sprintf("CREATE TABLE %s (%s)", quoted(layer.Name), columns)),
		d.exec(`INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, `+
			`srs_id) VALUES (?, 'features', ?, ?, ?, ?, ?, ?)`,
			layer.Name, layer.Name, box.Min[0], box.Min[1], box.Max[0], box.Max[1], system),
		d.exec(`INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)`, layer.Name, layer.Geometry, kind, system),
	); err != nil {
		return err
	}
	insert, err := d.conn.PrepareContext(context.Background(),
		fmt.Sprintf("INSERT INTO %s VALUES (NULL, ?%s)", quoted(layer.Name), strings.Repeat(", ?", len(layer.Columns))))
	if err != nil {
		return err
	}
	defer insert.Close()
	for geometry, values := range layer.Features {
		blob, err := encode(geometry, kind, system)
		if err != nil {
			return err
		}
		if _, err := insert.Exec(append([]any{blob}, values...)...); err != nil {
			return err
		}
	}
	return d.exec("COMMIT")
}

// survey returns the narrowest geometry type that holds the layer, and its extent.
func survey(layer Layer) (kind string, box orb.Bound) {
	for geometry := range layer.Features {
		if geometry == nil {
			continue
		}
		switch own := strings.ToUpper(geometry.GeoJSONType()); {
		case kind == "":
			kind = own
			box = geometry.Bound()
		case own == "MULTI"+kind:
			kind = own
		case own != kind && "MULTI"+own != kind:
			kind = "GEOMETRY"
		}
		box = box.Union(geometry.Bound())
	}
	return cmp.Or(kind, "GEOMETRY"), box
}

func encode(geometry orb.Geometry, kind string, system int32) (any, error) {
	if geometry == nil {
		return nil, nil
	}
	if strings.HasPrefix(kind, "MULTI") {
		switch g := geometry.(type) {
		case orb.Point:
			geometry = orb.MultiPoint{g}
		case orb.LineString:
			geometry = orb.MultiLineString{g}
		case orb.Polygon:
			geometry = orb.MultiPolygon{g}
		}
	}
	const version, littleEndianNoEnvelope = 0, 1
	body, err := wkb.Marshal(geometry)
	return append(binary.LittleEndian.AppendUint32([]byte{'G', 'P', version, littleEndianNoEnvelope}, uint32(system)),
		body...), err
}
