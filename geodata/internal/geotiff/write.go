package geotiff

import (
	"bytes"
	"encoding/binary"
	"image"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zlib"
)

// Cell is a cell that has a value.
type Cell struct {
	image.Point
	Value float64
}

// Write returns a GeoTIFF of some cells, given row by row. The system is as in Image.
func Write(grid Grid, system string, geographic bool, cells []Cell) []byte {
	const blackIsZero = 1
	var w writer
	w.file.WriteString("II*\x00....")
	offsets, sizes := w.strips(grid, cells)
	keys, citation := geoKeys(system, geographic)
	w.tag(widthTag, longType, uint32(grid.Width))
	w.tag(heightTag, longType, uint32(grid.Height))
	w.tag(bitsTag, shortType, uint16(64))
	w.tag(compressionTag, shortType, uint16(deflate))
	w.tag(photometricTag, shortType, uint16(blackIsZero))
	w.tag(stripOffsetsTag, longType, offsets)
	w.tag(stripRowsTag, longType, uint32(1))
	w.tag(stripBytesTag, longType, sizes)
	w.tag(sampleFormatTag, shortType, uint16(floatSamples))
	w.tag(transformTag, doubleType, []float64{
		0: grid.Step[0], 3: grid.Origin[0], 5: grid.Step[1], 7: grid.Origin[1], 15: 1,
	})
	w.tag(geoKeysTag, shortType, keys)
	w.tag(geoTextTag, textType, []byte(citation+"\x00"))
	return w.finish()
}

type writer struct {
	file    bytes.Buffer
	entries []byte
}

var little = binary.LittleEndian

// strips writes a strip for each row that has cells. Writing to memory cannot fail.
func (w *writer) strips(grid Grid, cells []Cell) (offsets, sizes []uint32) {
	offsets, sizes = make([]uint32, grid.Height), make([]uint32, grid.Height)
	row := make([]float64, grid.Width)
	packer := zlib.NewWriter(nil)
	for k, cell := range cells {
		row[cell.X] = cell.Value
		if k+1 < len(cells) && cells[k+1].Y == cell.Y {
			continue
		}
		offsets[cell.Y] = uint32(w.file.Len())
		packer.Reset(&w.file)
		_ = binary.Write(packer, little, row)
		_ = packer.Close()
		sizes[cell.Y] = uint32(w.file.Len()) - offsets[cell.Y]
		clear(row)
	}
	return offsets, sizes
}

func geoKeys(system string, geographic bool) (keys []uint16, citation string) {
	model, systemKey, code := uint16(1), uint16(projectedKey), userDefined
	if geographic {
		model, systemKey = geographicModel, geographicKey
	}
	if digits, isCode := strings.CutPrefix(system, "EPSG:"); isCode {
		code, _ = strconv.Atoi(digits)
	} else if system != "" {
		model, citation = userDefined, esriPrefix+system
	}
	citation += "|"
	return []uint16{
		1, 1, 0, 4,
		modelKey, 0, 1, model,
		rasterKey, 0, 1, pixelIsArea,
		citationKey, geoTextTag, uint16(len(citation)), 0,
		systemKey, 0, 1, uint16(code),
	}, citation
}

// tag takes a number or a slice of them. Tags must come in order.
func (w *writer) tag(tag, kind uint16, values any) {
	data, _ := binary.Append(nil, little, values)
	w.entries = little.AppendUint16(w.entries, tag)
	w.entries = little.AppendUint16(w.entries, kind)
	w.entries = little.AppendUint32(w.entries, uint32(len(data)/typeBytes[kind]))
	var field [4]byte
	if len(data) > len(field) {
		little.PutUint32(field[:], w.append(data))
	} else {
		copy(field[:], data)
	}
	w.entries = append(w.entries, field[:]...)
}

// append returns the data's offset, which must be even.
func (w *writer) append(data []byte) uint32 {
	if w.file.Len()%2 == 1 {
		w.file.WriteByte(0)
	}
	w.file.Write(data)
	return uint32(w.file.Len() - len(data))
}

func (w *writer) finish() []byte {
	const entryBytes = 12
	start := w.append(little.AppendUint16(nil, uint16(len(w.entries)/entryBytes)))
	w.file.Write(little.AppendUint32(w.entries, 0))
	little.PutUint32(w.file.Bytes()[4:], start)
	return w.file.Bytes()
}
