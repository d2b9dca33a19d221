// Package osmpbf reads the nodes and ways of an OpenStreetMap .osm.pbf. It is
// ours because paulmach/osm needs a C library when cgo is on, and panics on a
// damaged file in goroutines that a caller cannot guard.
package osmpbf

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"io"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/internal/message"
)

// Visitor receives a file's elements. What it is given is only valid during the
// call. A nil function skips that kind.
type Visitor struct {
	Node func(id int64, lon, lat float64, tags Tags)
	// Way has positions only if the file keeps them on its ways. One that is not known is NaN.
	Way func(nodes []int64, positions []orb.Point, tags Tags)
}

var errDamaged = message.New("format.not-pbf")

// The format's own limit on a block, packed or not.
const mostBlockBytes = 32 << 20

// Scan reads a whole file. It returns the context's error if that ends first.
func Scan(ctx context.Context, file []byte, visitor Visitor) error {
	for first := true; first || len(file) > 0; first = false {
		if err := ctx.Err(); err != nil {
			return err
		}
		kind, blob, rest, ok := nextBlob(file)
		if !ok || first && kind != "OSMHeader" {
			return errDamaged
		}
		block, err := unpack(blob)
		switch {
		case err != nil:
		case kind == "OSMHeader":
			err = checkFeatures(block)
		case kind == "OSMData":
			err = readBlock(block, visitor)
		}
		if file = rest; err != nil {
			return err
		}
	}
	return nil
}

func nextBlob(file []byte) (kind string, blob, rest []byte, ok bool) {
	if len(file) < 4 || int64(binary.BigEndian.Uint32(file)) > int64(len(file)-4) {
		return "", nil, nil, false
	}
	end, size := 4+int(binary.BigEndian.Uint32(file)), uint64(0)
	header := protobuf{data: file[4:end]}
	for header.next() {
		switch header.field {
		case 1:
			kind = string(header.bytes)
		case 3:
			size = header.number
		}
	}
	if file = file[end:]; header.broken || size == 0 || size > uint64(len(file)) {
		return "", nil, nil, false
	}
	return kind, file[:size], file[size:], true
}

func unpack(blob []byte) ([]byte, error) {
	const raw, rawSize, deflated = 1, 2, 3
	for m := (protobuf{data: blob}); m.next(); {
		switch m.field {
		case raw:
			return m.bytes, nil
		case rawSize:
		case deflated:
			reader, err := zlib.NewReader(bytes.NewReader(m.bytes))
			if err != nil {
				return nil, errDamaged
			}
			block, err := io.ReadAll(io.LimitReader(reader, mostBlockBytes+1))
			if err != nil || len(block) > mostBlockBytes {
				return nil, errDamaged
			}
			return block, nil
		default:
			return nil, message.New("format.pbf-compression")
		}
	}
	return nil, errDamaged
}

func checkFeatures(header []byte) error {
	const required = 4
	supported := []string{"OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"}
	for m := (protobuf{data: header}); m.next(); {
		if m.field == required && !slices.Contains(supported, string(m.bytes)) {
			return message.New("format.pbf-feature", "feature", string(m.bytes))
		}
	}
	return nil
}
