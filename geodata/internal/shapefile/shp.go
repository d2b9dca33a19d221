// Package shapefile reads and writes an ESRI shapefile in memory. It checks
// every count against the bytes at hand before it allocates.
package shapefile

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
)

const (
	headerBytes       = 100
	recordHeaderBytes = 8
	fileCode          = 9994
)

var (
	big    = binary.BigEndian
	little = binary.LittleEndian
)

// ReadShapes returns a .shp's geometries without Z and M, and nil for a null
// shape. shx may be nil, but editors that rewrite a shape in place leave the
// old one behind, and only the index tells which is live.
func ReadShapes(shp, shx []byte) ([]orb.Geometry, error) {
	if len(shp) < headerBytes || big.Uint32(shp) != fileCode {
		return nil, errors.New("this is not a .shp file, or its header is damaged")
	}
	offsets, err := recordOffsets(shp, shx)
	if err != nil {
		return nil, err
	}
	shapes := make([]orb.Geometry, len(offsets))
	reader := shapeReader{verticesLeft: min(limit.Vertices, len(shp)/pointBytes)}
	for k, offset := range offsets {
		content, ok := record(shp, offset)
		if !ok {
			return nil, fmt.Errorf("row %d lies outside the file, which is cut short or does not match its .shx", k+1)
		}
		if shapes[k], err = reader.shape(content); err != nil {
			return nil, fmt.Errorf("row %d: %w", k+1, err)
		}
	}
	return shapes, nil
}

// words reads a length or an offset, which the format counts in 16-bit words.
func words(data []byte) int64 { return 2 * int64(big.Uint32(data)) }

func record(shp []byte, offset int64) ([]byte, bool) {
	start := offset + recordHeaderBytes
	if offset < headerBytes || start > int64(len(shp)) {
		return nil, false
	}
	end := start + words(shp[offset+4:])
	if end > int64(len(shp)) {
		return nil, false
	}
	return shp[start:end], true
}

var errTooManyFeatures = fmt.Errorf("it has over %d features, the most that can be read", limit.Features)

func recordOffsets(shp, shx []byte) (offsets []int64, err error) {
	if shx != nil {
		return indexedOffsets(shx)
	}
	end := words(shp[24:])
	if end > int64(len(shp)) {
		return nil, fmt.Errorf("it is cut short: %d of %d bytes are there", len(shp), end)
	}
	for offset := int64(headerBytes); offset < end; {
		content, ok := record(shp, offset)
		if !ok {
			return nil, fmt.Errorf("it is cut short in row %d", len(offsets)+1)
		}
		if len(offsets) == limit.Features {
			return nil, errTooManyFeatures
		}
		offsets = append(offsets, offset)
		offset += recordHeaderBytes + int64(len(content))
	}
	return offsets, nil
}

func indexedOffsets(shx []byte) ([]int64, error) {
	if len(shx) < headerBytes || big.Uint32(shx) != fileCode || words(shx[24:]) > int64(len(shx)) || words(shx[24:]) < headerBytes {
		return nil, errors.New("its .shx is damaged or cut short (the layer can be opened without it)")
	}
	count := (words(shx[24:]) - headerBytes) / recordHeaderBytes
	if count > limit.Features {
		return nil, errTooManyFeatures
	}
	offsets := make([]int64, count)
	for k := range offsets {
		offsets[k] = words(shx[headerBytes+k*recordHeaderBytes:])
	}
	return offsets, nil
}
