package gpkg

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/binary"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/internal/wkb"
	"github.com/mediana-gis/mediana/internal/message"
)

// A layer may be a view, and a view may never end.
const longestQuery = 5 * time.Minute

// Open loads a GeoPackage from the bytes of its file.
func Open(file []byte) (*Database, error) {
	const headerBytes, journalVersion, rollback = 100, 18, 1
	if len(file) < headerBytes || !bytes.HasPrefix(file, []byte("SQLite format 3\x00")) {
		return nil, message.New("format.gpkg-header")
	}
	// SQLite would fill out a last page that is cut short with zeros. A size of 1 stands for 65,536.
	if pageBytes := int(binary.BigEndian.Uint16(file[16:])); pageBytes == 0 ||
		len(file)%max(pageBytes, pageBytes&1<<16) != 0 {
		return nil, message.New("format.cut")
	}
	// A database in memory cannot be in write-ahead mode, which QGIS leaves files in.
	if file[journalVersion] != rollback {
		file = slices.Clone(file)
		file[journalVersion], file[journalVersion+1] = rollback, rollback
	}
	d, err := newDatabase()
	if err != nil {
		return nil, err
	}
	if err = d.conn.Raw(func(conn any) error { return conn.(image).Deserialize(file) }); err == nil {
		err = d.exec("PRAGMA trusted_schema = OFF; PRAGMA query_only = ON; PRAGMA cell_size_check = ON")
	}
	if err != nil {
		d.Close()
		return nil, unreadable(err)
	}
	return d, nil
}

func unreadable(err error) error {
	return message.New("format.not-gpkg", "reason", err)
}

func (d *Database) query(statement string, each func(*sql.Rows) error, args ...any) error {
	ctx, cancel := context.WithTimeout(context.Background(), longestQuery)
	defer cancel()
	rows, err := d.conn.QueryContext(ctx, statement, args...)
	if err != nil {
		return unreadable(err)
	}
	defer rows.Close()
	for count := 0; rows.Next(); count++ {
		if count == limit.Features {
			return limit.ErrFeatures
		}
		if err := each(rows); err != nil {
			return err
		}
	}
	if err := rows.Err(); err != nil {
		return unreadable(err)
	}
	return nil
}

// Tables lists the tables with features and, if asked, those without geometry.
func (d *Database) Tables(plainToo bool) (names []string, err error) {
	err = d.query(`SELECT table_name FROM gpkg_contents WHERE data_type = 'features' OR ? AND data_type = 'attributes'`,
		func(rows *sql.Rows) error {
			names = append(names, "")
			return rows.Scan(&names[len(names)-1])
		}, plainToo)
	return names, err
}

// Table is what one table holds. Cells go by column, then by row.
type Table struct {
	System System
	// Cartesian is set for the standard's undefined plane.
	Cartesian  bool
	Columns    []Column
	Cells      [][]sql.NullString
	Geometries []orb.Geometry
}

// Read reads a table. Columns of binary data are left out.
func (d *Database) Read(name string) (*Table, error) {
	t := new(Table)
	geometry, err := d.describe(name, t)
	if err != nil {
		return nil, err
	}
	var blob sql.RawBytes
	selected := "NULL"
	row := make([]sql.NullString, len(t.Columns))
	targets := []any{&blob}
	if geometry != "" {
		selected = quoted(geometry)
	}
	for k, column := range t.Columns {
		// The plus hides the declared type, by which the driver would rewrite dates.
		selected = selected + ", +" + quoted(column.Name)
		targets = append(targets, &row[k])
	}
	t.Cells = make([][]sql.NullString, len(t.Columns))
	var shapes wkb.Reader
	return t, d.query("SELECT "+selected+" FROM "+quoted(name), func(rows *sql.Rows) error {
		if int64(len(t.Geometries))*int64(len(row)) > limit.Cells {
			return limit.ErrCells
		}
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		shape, err := decode(&shapes, blob)
		if err != nil {
			return message.New("format.in-row", "row", len(t.Geometries)+1, "cause", err)
		}
		t.Geometries = append(t.Geometries, shape)
		for k, cell := range row {
			t.Cells[k] = append(t.Cells[k], cell)
		}
		return nil
	})
}

// describe fills in a table's system and columns, and names its geometry column.
func (d *Database) describe(name string, t *Table) (geometry string, err error) {
	var spatial bool
	err = d.query(`SELECT data_type = 'features' FROM gpkg_contents WHERE table_name = ?`,
		func(rows *sql.Rows) error { return rows.Scan(&spatial) }, name)
	if err == nil && spatial {
		geometry, err = d.describeGeometry(name, t)
	}
	if err != nil {
		return "", err
	}
	// Unlike table_info, this lists generated columns. Those hidden as 1 are a virtual table's own.
	const columns = `SELECT name, upper(type) FROM pragma_table_xinfo(?) WHERE hidden != 1`
	return geometry, d.query(columns, func(rows *sql.Rows) error {
		var column Column
		err := rows.Scan(&column.Name, &column.Type)
		if !strings.EqualFold(column.Name, geometry) && !strings.HasPrefix(column.Type, "BLOB") {
			t.Columns = append(t.Columns, column)
		}
		return err
	}, name)
}

func (d *Database) describeGeometry(name string, t *Table) (column string, err error) {
	// A system that WKT 1 cannot express is in a column that an extension adds.
	wkt2 := "''"
	err = d.query(`SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE name = 'definition_12_063'`,
		func(rows *sql.Rows) error { return rows.Scan(&wkt2) })
	if err != nil {
		return "", err
	}
	err = d.query(`SELECT column_name, srs_id IS -1, iif(upper(organization) = 'EPSG', organization_coordsys_id, 0),
		CASE WHEN srs_id IN (0, -1) THEN '' WHEN instr(definition, '[') THEN definition
			WHEN instr(`+wkt2+`, '[') THEN `+wkt2+` ELSE '' END
		FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE lower(table_name) = lower(?)`,
		func(rows *sql.Rows) error { return rows.Scan(&column, &t.Cartesian, &t.System.Code, &t.System.WKT) }, name)
	return column, err
}

func decode(shapes *wkb.Reader, blob []byte) (orb.Geometry, error) {
	const headerBytes = 8
	if blob == nil {
		return nil, nil
	}
	if len(blob) >= headerBytes && string(blob[:2]) == "GP" {
		envelopeBytes := [8]int{0, 32, 48, 48, 64, len(blob), len(blob), len(blob)}[blob[3]>>1&7]
		if start := headerBytes + envelopeBytes; start <= len(blob) {
			return shapes.Read(blob[start:])
		}
	}
	return nil, message.New("format.bad-geometry")
}
