package basemap

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"os"
	"sort"

	"github.com/paulmach/orb/maptile"

	"github.com/mediana-gis/mediana/internal/message"
)

// pmtiles is a file of the PMTiles 3 specification. go-pmtiles would bring three clouds' clients with it.
type pmtiles struct {
	*os.File
	header pmtilesHeader
	root   []directoryEntry
}

// section is a run of the file's bytes.
type section struct{ Offset, Length uint64 }

type pmtilesHeader struct {
	Magic                                [7]byte
	Version                              uint8
	Root, Metadata, Leaves, Tiles        section
	Counts                               [3]uint64
	Clustered                            uint8
	InternalCompression, TileCompression uint8
	TileType, MinZoom, MaxZoom           uint8
}

// directoryEntry points to a run of equal tiles or, if the run is 0, to a further directory.
type directoryEntry struct {
	firstID, run uint64
	section
}

var errNotPMTiles = message.New("server.not-pmtiles")

func openPMTiles(path string, into *Description) (tileReader, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	p := &pmtiles{File: file}
	if err := p.readHeader(into); err != nil {
		return nil, cmp.Or(err, file.Close())
	}
	return p, nil
}

func (p *pmtiles) readHeader(into *Description) (err error) {
	const version, gzipped = 3, 2
	h := &p.header
	if binary.Read(p, binary.LittleEndian, h) != nil || string(h.Magic[:]) != "PMTiles" || h.Version != version {
		return errNotPMTiles
	}
	if max(h.InternalCompression, h.TileCompression) > gzipped {
		return message.New("server.pmtiles-compression")
	}
	if p.root, err = p.directory(h.Root); err != nil {
		return err
	}
	metadata, err := p.bytes(h.Metadata)
	into.describe(metadata, "")
	into.MinZoom, into.MaxZoom = int(h.MinZoom), int(h.MaxZoom)
	return err
}

func (p *pmtiles) bytes(s section) ([]byte, error) {
	if s.Length > largestTile {
		return nil, errNotPMTiles
	}
	data := make([]byte, s.Length)
	if _, err := p.ReadAt(data, int64(s.Offset)); err != nil {
		return nil, errNotPMTiles
	}
	return gunzipped(data)
}

func (p *pmtiles) directory(s section) ([]directoryEntry, error) {
	data, err := p.bytes(s)
	if err != nil {
		return nil, err
	}
	return parseDirectory(data)
}

// parseDirectory reads a count, and then a column of varints for each field of the entries.
func parseDirectory(data []byte) ([]directoryEntry, error) {
	const columns = 4
	reader := bytes.NewReader(data)
	count, err := binary.ReadUvarint(reader)
	if err != nil || count > uint64(len(data))/columns {
		return nil, errNotPMTiles
	}
	entries := make([]directoryEntry, count)
	for column := range columns {
		var previous directoryEntry
		for k := range entries {
			value, err := binary.ReadUvarint(reader)
			switch e := &entries[k]; {
			case err != nil:
				return nil, errNotPMTiles
			case column == 0:
				e.firstID = previous.firstID + value
			case column == 1:
				e.run = value
			case column == 2:
				e.Length = value
			case value == 0:
				e.Offset = previous.Offset + previous.Length
			default:
				e.Offset = value - 1
			}
			previous = entries[k]
		}
	}
	return entries, nil
}

func (p *pmtiles) read(_ context.Context, tile maptile.Tile) ([]byte, error) {
	const deepest = 4
	id := hilbertID(tile)
	entries := p.root
	for range deepest {
		after := sort.Search(len(entries), func(k int) bool { return entries[k].firstID > id })
		if after == 0 {
			return nil, nil
		}
		e := entries[after-1]
		if e.run > 0 && id-e.firstID >= e.run {
			return nil, nil
		}
		if e.run > 0 {
			return p.bytes(section{p.header.Tiles.Offset + e.Offset, e.Length})
		}
		var err error
		if entries, err = p.directory(section{p.header.Leaves.Offset + e.Offset, e.Length}); err != nil {
			return nil, err
		}
	}
	return nil, errNotPMTiles
}

// hilbertID counts the tiles of all lower zooms, and then along the zoom's Hilbert curve.
func hilbertID(tile maptile.Tile) uint64 {
	side := uint64(1) << tile.Z
	id := (side*side - 1) / 3
	x, y := uint64(tile.X), uint64(tile.Y)
	for half := side / 2; half > 0; half /= 2 {
		east, south := x/half%2, y/half%2
		id += half * half * (3*east ^ south)
		if south == 0 && east == 1 {
			x, y = side-1-y, side-1-x
		} else if south == 0 {
			x, y = y, x
		}
	}
	return id
}
