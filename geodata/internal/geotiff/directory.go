// Package geotiff reads any window of a GeoTIFF's first image, a row at a time, and writes grids of numbers.
// It follows TIFF 6.0, BigTIFF, Adobe's Technical Note 3 and OGC GeoTIFF 1.1.
package geotiff

import (
	"encoding/binary"
	"io"
	"math"

	"github.com/mediana-gis/mediana/internal/message"
)

// The tags.
const (
	widthTag, heightTag, bitsTag, compressionTag, photometricTag = 256, 257, 258, 259, 262
	stripOffsetsTag, bandsTag, stripRowsTag, stripBytesTag       = 273, 277, 278, 279
	planarTag, predictorTag, sampleFormatTag                     = 284, 317, 339
	tileWidthTag, tileHeightTag, tileOffsetsTag, tileBytesTag    = 322, 323, 324, 325
	scaleTag, tiePointTag, transformTag, geoKeysTag, geoTextTag  = 33550, 33922, 34264, 34735, 34737
	metadataTag, noDataTag                                       = 42112, 42113
)

// The types of a tag's values.
const textType, shortType, longType, doubleType, long8Type = 2, 3, 4, 12, 16

var typeBytes = map[uint16]int{1: 1, textType: 1, shortType: 2, longType: 4, doubleType: 8, long8Type: 8}

var errDamaged = message.New("format.not-tiff")

// directory holds the tags of an image. A read outside the file gives zeros, and sets broken.
type directory struct {
	file    *io.SectionReader
	order   binary.ByteOrder
	entries map[uint16]entry
	broken  bool
}

// entry says where a tag's values are. They stay in the file, since a large image has millions of offsets.
type entry struct {
	at, count int64
	size      int
}

func readDirectory(file *io.SectionReader) (*directory, error) {
	const classic, big, mostTags = 42, 43, 4096
	d := &directory{file: file, entries: map[uint16]entry{}}
	switch string(d.bytes(0, 2)) {
	case "II":
		d.order = binary.LittleEndian
	case "MM":
		d.order = binary.BigEndian
	default:
		return nil, errDamaged
	}
	offsetBytes, countBytes := 4, 2
	if version := d.whole(2, 2); version == big {
		offsetBytes, countBytes = 8, 8
	} else if version != classic {
		return nil, errDamaged
	}
	word := int64(offsetBytes)
	start := d.whole(word, offsetBytes)
	for k := range min(mostTags, d.whole(start, countBytes)) {
		at := start + int64(countBytes) + k*(4+2*word)
		e := entry{at: at + 4 + word, count: d.whole(at+4, offsetBytes), size: typeBytes[uint16(d.whole(at+2, 2))]}
		if d.broken || e.size > 0 && e.count > file.Size()/int64(e.size) {
			return nil, errDamaged
		}
		if e.count*int64(e.size) > word {
			e.at = d.whole(e.at, offsetBytes)
		}
		if e.size > 0 {
			d.entries[uint16(d.whole(at, 2))] = e
		}
	}
	return d, nil
}

func (d *directory) bytes(at int64, count int) []byte {
	data := make([]byte, count)
	if read, _ := d.file.ReadAt(data, at); read < count {
		d.broken = true
	}
	return data
}

// whole is never negative.
func (d *directory) whole(at int64, size int) int64 {
	return int64(min(unsigned(d.bytes(at, size), d.order), math.MaxInt64/4))
}

func unsigned(data []byte, order binary.ByteOrder) uint64 {
	switch len(data) {
	case 1:
		return uint64(data[0])
	case 2:
		return uint64(order.Uint16(data))
	case 4:
		return uint64(order.Uint32(data))
	}
	return order.Uint64(data)
}

func (d *directory) has(tag uint16) bool { return d.entries[tag].count > 0 }

// item returns one of a tag's whole numbers.
func (d *directory) item(tag uint16, index int64) int64 {
	e := d.entries[tag]
	if index >= e.count {
		d.broken = true
		return 0
	}
	return d.whole(e.at+index*int64(e.size), e.size)
}

func (d *directory) number(tag uint16, fallback int) int {
	if !d.has(tag) {
		return fallback
	}
	return int(min(d.item(tag, 0), math.MaxInt32))
}

// values returns the bytes of a short tag whose values have a given size, and otherwise nil.
func (d *directory) values(tag uint16, size int) []byte {
	const mostValues = 1 << 16
	e := d.entries[tag]
	if e.size != size {
		return nil
	}
	return d.bytes(e.at, int(min(e.count, mostValues))*size)
}

func (d *directory) text(tag uint16) string { return string(d.values(tag, 1)) }

func (d *directory) doubles(tag uint16) (values []float64) {
	for data := d.values(tag, 8); len(data) > 0; data = data[8:] {
		values = append(values, math.Float64frombits(d.order.Uint64(data)))
	}
	return values
}

func (d *directory) shorts(tag uint16) (values []uint16) {
	for data := d.values(tag, 2); len(data) > 0; data = data[2:] {
		values = append(values, d.order.Uint16(data))
	}
	return values
}
