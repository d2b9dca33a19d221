// Package gpkg reads and writes OGC GeoPackages in memory.
package gpkg

import (
	"context"
	"database/sql"
	"errors"
	"strings"

	_ "modernc.org/sqlite" // the driver
)

// Database is an SQLite database held in memory.
type Database struct {
	pool *sql.DB
	conn *sql.Conn
}

// image is the driver's way to and from the bytes of a file.
type image interface {
	Serialize() ([]byte, error)
	Deserialize([]byte) error
}

func newDatabase() (*Database, error) {
	pool, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		return nil, err
	}
	conn, err := pool.Conn(context.Background())
	if err != nil {
		return nil, errors.Join(err, pool.Close())
	}
	return &Database{pool, conn}, nil
}

// Close frees the database.
func (d *Database) Close() { _, _ = d.conn.Close(), d.pool.Close() }

func (d *Database) exec(statement string, args ...any) error {
	_, err := d.conn.ExecContext(context.Background(), statement, args...)
	return err
}

func quoted(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// Column is a column with its SQL type.
type Column struct{ Name, Type string }

// System is a coordinate system: an EPSG code or 0, and WKT or "".
type System struct {
	Name string
	Code int
	WKT  string
}

// VirtualTables returns the statements that declare the virtual tables of any SQLite file.
func VirtualTables(file []byte) (statements []string, err error) {
	d, err := Open(file)
	if err != nil {
		return nil, err
	}
	defer d.Close()
	const query = `SELECT sql FROM sqlite_master WHERE sql LIKE '%virtual%using%'`
	rows, err := d.conn.QueryContext(context.Background(), query)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		var statement string
		if err := rows.Scan(&statement); err != nil {
			return nil, err
		}
		statements = append(statements, statement)
	}
	return statements, rows.Err()
}
