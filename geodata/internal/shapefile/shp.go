// Package shapefile reads and writes an ESRI shapefile in memory. It checks
// every count against the bytes at hand before it allocates.
package shapefile

import (
	"encoding/binary"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

const (
	headerBytes       = 100
	recordHeaderBytes = 8
	wordBytes         = 2
	fileCode          = 9994
)

var (
	big    = binary.BigEndian
	little = binary.LittleEndian
)

// ReadShapes returns a .shp's geometries without Z and M, and nil for a null
// shape. shx may be nil, but editors that rewrite a shape in place leave the
// old one behind, and only the index tells which is live. misstated is set when
// the lengths in the records' headers could not be taken at their word.
func ReadShapes(shp, shx []byte) (shapes []orb.Geometry, misstated bool, err error) {
	if len(shp) < headerBytes || big.Uint32(shp) != fileCode {
		return nil, false, message.New("format.bad-header", "extension", ".shp")
	}
	records, err := findRecords(shp, shx)
	if err != nil {
		return nil, false, err
	}
	shapes = make([]orb.Geometry, len(records))
	reader := shapeReader{verticesLeft: min(limit.Vertices, len(shp)/pointBytes)}
	for k, listed := range records {
		content, ok := listed.content(shp)
		if !ok {
			return nil, false, message.New("format.row-outside", "row", k+1)
		}
		misstated = misstated || int64(len(content)) != words(shp[listed.offset+4:])
		if shapes[k], err = reader.shape(content); err != nil {
			return nil, false, message.New("format.in-row", "row", k+1, "cause", err)
		}
	}
	return shapes, misstated, nil
}

// words reads a length or an offset, which the format counts in 16-bit words.
func words(data []byte) int64 { return wordBytes * int64(big.Uint32(data)) }

// record is where a record's header starts, and the length of the content after it.
type record struct{ offset, length int64 }

// content goes by the record's own header, unless that is impossible or counts bytes for words.
func (r record) content(shp []byte) ([]byte, bool) {
	start := r.offset + recordHeaderBytes
	if r.offset < headerBytes || start > int64(len(shp)) {
		return nil, false
	}
	rest := shp[start:]
	length := words(shp[r.offset+4:])
	if length == 0 || length > int64(len(rest)) || length == wordBytes*r.length {
		length = r.length
	}
	if length > int64(len(rest)) {
		return nil, false
	}
	return rest[:length], true
}

func findRecords(shp, shx []byte) ([]record, error) {
	if shx != nil {
		return indexedRecords(shx)
	}
	records, err := walkRecords(shp, wordBytes)
	if err != nil {
		if inBytes, bytesErr := walkRecords(shp, 1); bytesErr == nil && numberedInOrder(shp, inBytes) {
			return inBytes, nil
		}
	}
	return records, err
}

func fileLength(file []byte) int64 { return words(file[24:]) }

// walkRecords follows the records' lengths, taken to count units of so many bytes.
func walkRecords(shp []byte, unitBytes int64) (records []record, err error) {
	end := fileLength(shp)
	if end > int64(len(shp)) {
		return nil, message.New("format.cut-bytes", "present", len(shp), "bytes", end)
	}
	for offset := int64(headerBytes); offset < end; {
		left := int64(len(shp)) - offset - recordHeaderBytes
		if left < 0 || unitBytes*int64(big.Uint32(shp[offset+4:])) > left {
			return nil, message.New("format.cut-in-row", "row", len(records)+1)
		}
		if len(records) == limit.Features {
			return nil, limit.ErrFeatures
		}
		length := unitBytes * int64(big.Uint32(shp[offset+4:]))
		records = append(records, record{offset, length})
		offset += recordHeaderBytes + length
	}
	return records, nil
}

func numberedInOrder(shp []byte, records []record) bool {
	for k, r := range records {
		if int(big.Uint32(shp[r.offset:])) != int(big.Uint32(shp[headerBytes:]))+k {
			return false
		}
	}
	return true
}

func indexedRecords(shx []byte) ([]record, error) {
	if len(shx) < headerBytes || big.Uint32(shx) != fileCode ||
		fileLength(shx) > int64(len(shx)) || fileLength(shx) < headerBytes {
		return nil, message.New("format.bad-shx")
	}
	count := (fileLength(shx) - headerBytes) / recordHeaderBytes
	if count > limit.Features {
		return nil, limit.ErrFeatures
	}
	records := make([]record, count)
	for k := range records {
		entry := shx[headerBytes+k*recordHeaderBytes:]
		records[k] = record{offset: words(entry), length: words(entry[4:])}
	}
	return records, nil
}
