// Package osmpbf reads the elements of an OpenStreetMap .osm.pbf, as the OSM wiki's
// "PBF Format" defines it. docs/data.md says why it is not paulmach/osm.
package osmpbf

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"slices"

	"github.com/klauspost/compress/zlib"
	"github.com/paulmach/orb"
	"github.com/paulmach/protoscan"

	"github.com/mediana-gis/mediana/internal/message"
)

// Visitor receives a file's elements. What it is given is only valid during the
// call. A nil function skips that kind.
type Visitor struct {
	Node func(id int64, lon, lat float64, tags Tags)
	// Way has positions only if the file keeps them on its ways. One that is not known is NaN.
	Way      func(id int64, nodes []int64, positions []orb.Point, tags Tags)
	Relation func(id int64, members []Member, tags Tags)
}

// Member is an element of a relation.
type Member struct {
	ID   int64
	Kind MemberKind
	Role string
}

// MemberKind tells what a member's id is of.
type MemberKind int

// The kinds, as the format numbers them.
const (
	NodeMember MemberKind = iota
	WayMember
	RelationMember
)

var errDamaged = message.New("format.not-pbf")

// The format's own limit on a block, packed or not.
const mostBlockBytes = 32 << 20

// Scan reads a whole file, which may also be OSM XML. It returns the context's error if that ends first.
func Scan(ctx context.Context, file []byte, visitor Visitor) error {
	if isXML(file) {
		return scanXML(ctx, file, visitor)
	}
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
		if err != nil {
			return err
		}
		file = rest
	}
	return nil
}

// nextBlob reads a length, a BlobHeader of that length, and the Blob that it describes.
func nextBlob(file []byte) (kind string, blob, rest []byte, ok bool) {
	const lengthBytes = 4
	const typeField, sizeField = 1, 3
	if len(file) < lengthBytes || int64(binary.BigEndian.Uint32(file)) > int64(len(file)-lengthBytes) {
		return "", nil, nil, false
	}
	end := lengthBytes + int(binary.BigEndian.Uint32(file))
	var size uint64
	err := eachField(file[lengthBytes:end], func(m *protoscan.Message) (err error) {
		switch m.FieldNumber() {
		case typeField:
			kind, err = m.String()
		case sizeField:
			size, err = m.Uint64()
		default:
			m.Skip()
		}
		return err
	})
	file = file[end:]
	if err != nil || size == 0 || size > uint64(len(file)) {
		return "", nil, nil, false
	}
	return kind, file[:size], file[size:], true
}

// eachField has read take or skip each field of a protocol buffer.
func eachField(data []byte, read func(*protoscan.Message) error) error {
	m := protoscan.New(data)
	for m.Next() {
		if read(m) != nil {
			return errDamaged
		}
	}
	if m.Err() != nil {
		return errDamaged
	}
	return nil
}

func unpack(blob []byte) ([]byte, error) {
	const rawField, rawSizeField, zlibField = 1, 2, 3
	for m := protoscan.New(blob); m.Next(); {
		if m.FieldNumber() == rawSizeField {
			m.Skip()
			continue
		}
		data, err := m.Bytes()
		switch {
		case err != nil:
			return nil, errDamaged
		case m.FieldNumber() == rawField:
			return data, nil
		case m.FieldNumber() == zlibField:
			return inflate(data)
		}
		return nil, message.New("format.pbf-compression")
	}
	return nil, errDamaged
}

func inflate(data []byte) ([]byte, error) {
	reader, err := zlib.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, errDamaged
	}
	block, err := io.ReadAll(io.LimitReader(reader, mostBlockBytes+1))
	if err != nil || len(block) > mostBlockBytes {
		return nil, errDamaged
	}
	return block, nil
}

func checkFeatures(header []byte) error {
	const requiredField = 4
	supported := []string{"OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"}
	for m := protoscan.New(header); m.Next(); {
		if m.FieldNumber() != requiredField {
			m.Skip()
			continue
		}
		feature, err := m.String()
		if err != nil {
			return errDamaged
		}
		if !slices.Contains(supported, feature) {
			return message.New("format.pbf-feature", "feature", feature)
		}
	}
	return nil
}
