package basemap

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"path/filepath"
	"time"

	"github.com/paulmach/orb/maptile"
	_ "modernc.org/sqlite" // registers the driver
)

// mbtiles is a file of the MBTiles 1.3 specification.
type mbtiles struct{ *sql.DB }

func openMBTiles(path string, into *Description) (tileReader, error) {
	address := url.URL{Scheme: "file", Opaque: url.PathEscape(filepath.ToSlash(path)), RawQuery: "mode=ro&immutable=1"}
	db, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	// A view in a file that is not ours could run for ever.
	ctx, cancel := context.WithTimeout(context.Background(), 30*time.Second)
	defer cancel()
	var tileJSON, attribution sql.NullString
	err = db.QueryRowContext(ctx, `SELECT
		(SELECT min(zoom_level) FROM tiles), (SELECT max(zoom_level) FROM tiles),
		(SELECT value FROM metadata WHERE name = 'json'), (SELECT value FROM metadata WHERE name = 'attribution')`,
	).Scan(&into.MinZoom, &into.MaxZoom, &tileJSON, &attribution)
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	into.describe([]byte(tileJSON.String), attribution.String)
	return mbtiles{db}, nil
}

func (m mbtiles) read(ctx context.Context, tile maptile.Tile) (data []byte, err error) {
	rowFromSouth := uint32(1)<<tile.Z - 1 - tile.Y
	const query = "SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?"
	err = m.QueryRowContext(ctx, query, tile.Z, tile.X, rowFromSouth).Scan(&data)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	}
	return data, err
}
