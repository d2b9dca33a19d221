package geotiff

import (
	"bufio"
	"encoding/binary"
	"image"
	"io"
	"math"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Visit receives part of a row, from a cell on, with 0 for no data. The values are only valid during the call.
type Visit func(first image.Point, values []float64) error

// Scan visits a window of a band, and reads only the strips or tiles that it touches. It may leave out empty ones.
func (m *Image) Scan(band int, window image.Rectangle, visit Visit) error {
	if int64(window.Dx())*int64(window.Dy()) > limit.RasterCells {
		return message.New("format.tiff-window", "most", limit.RasterCells)
	}
	if window.Empty() {
		return nil
	}
	s := scanner{
		Image: m, band: band, visit: visit, buffered: bufio.NewReader(nil),
		row: make([]byte, m.chunkWidth*m.interleaved*m.sampleBytes), values: make([]float64, m.chunkWidth),
	}
	for y := window.Min.Y - window.Min.Y%m.chunkHeight; y < window.Max.Y; y += m.chunkHeight {
		for x := window.Min.X - window.Min.X%m.chunkWidth; x < window.Max.X; x += m.chunkWidth {
			chunk := image.Rect(x, y, x+m.chunkWidth, y+m.chunkHeight)
			if err := s.scanChunk(chunk, chunk.Intersect(window)); err != nil {
				return err
			}
		}
	}
	return nil
}

type scanner struct {
	*Image
	band     int
	visit    Visit
	buffered *bufio.Reader
	row      []byte
	values   []float64
}

func (s *scanner) scanChunk(chunk, wanted image.Rectangle) error {
	index := s.chunkIndex(s.band, chunk.Min.X, chunk.Min.Y)
	offset, size := s.tags.item(s.offsetsTag, index), s.tags.item(s.bytesTag, index)
	if s.tags.broken || offset+size > s.tags.file.Size() {
		return errDamaged
	}
	if size == 0 {
		return nil // a sparse file leaves out the chunks that have no data
	}
	y := chunk.Min.Y
	if s.compression == uncompressed {
		skipped := min(size, int64(wanted.Min.Y-y)*int64(len(s.row)))
		offset += skipped
		size -= skipped
		y = wanted.Min.Y
	}
	s.buffered.Reset(io.NewSectionReader(s.tags.file, offset, size))
	rows, err := decompressors[s.compression](s.buffered)
	if err != nil {
		return errDamaged
	}
	defer func() { _ = rows.Close() }()
	for ; y < wanted.Max.Y; y++ {
		if _, err := io.ReadFull(rows, s.row); err != nil {
			return errDamaged
		}
		if y < wanted.Min.Y {
			continue
		}
		values := s.decode(wanted.Min.X-chunk.Min.X, wanted.Max.X-chunk.Min.X)
		if err := s.visit(image.Pt(wanted.Min.X, y), values); err != nil {
			return err
		}
	}
	return nil
}

// decode undoes the predictor, and returns some columns of the row at hand.
func (s *scanner) decode(first, end int) []float64 {
	size, band := s.sampleBytes, s.band%s.interleaved
	if s.predictor == floatPredictor {
		for k := s.interleaved; k < len(s.row); k++ {
			s.row[k] += s.row[k-s.interleaved]
		}
	}
	start := first
	if s.predictor == wholePredictor {
		start = 0
	}
	var bits uint64
	for column := start; column < end; column++ {
		sample := column*s.interleaved + band
		switch s.predictor {
		case floatPredictor:
			bits = s.gathered(sample)
		case wholePredictor:
			bits += unsigned(s.row[sample*size:][:size], s.tags.order)
		default:
			bits = unsigned(s.row[sample*size:][:size], s.tags.order)
		}
		s.values[column] = s.value(bits)
	}
	return s.values[first:end]
}

// gathered reads a sample of a row that has all the highest bytes first, then all the next, and so on.
func (s *scanner) gathered(sample int) uint64 {
	var bytes [8]byte
	for k := range s.sampleBytes {
		bytes[8-s.sampleBytes+k] = s.row[k*s.chunkWidth*s.interleaved+sample]
	}
	return binary.BigEndian.Uint64(bytes[:])
}

// value ignores the bits above the sample's size, into which a predictor carries.
func (s *scanner) value(bits uint64) (value float64) {
	spare := 64 - 8*s.sampleBytes
	switch {
	case s.sampleFormat == unsignedSamples:
		value = float64(bits << spare >> spare)
	case s.sampleFormat == signedSamples:
		value = float64(int64(bits) << spare >> spare)
	case s.sampleBytes == 4:
		value = float64(math.Float32frombits(uint32(bits)))
	default:
		value = math.Float64frombits(bits)
	}
	if value == s.noData || math.IsNaN(value) {
		return 0
	}
	return value
}
