package geotiff

import (
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// The sample formats, and the predictors.
const (
	unsignedSamples, signedSamples, floatSamples = 1, 2, 3
	noPredictor, wholePredictor, floatPredictor  = 1, 2, 3
)

// Image is an open GeoTIFF.
type Image struct {
	Grid
	Bands int
	// System is "EPSG:n", WKT, or "" if the file names none that way.
	System string

	tags *directory
	// A chunk is a strip or a tile.
	chunkWidth, chunkHeight int
	offsetsTag, bytesTag    uint16
	// interleaved is the number of samples that a chunk has for each cell.
	interleaved                                       int
	sampleBytes, sampleFormat, compression, predictor int
	noData                                            float64
}

// Open reads a file's tags, and none of its cells.
func Open(file *io.SectionReader) (*Image, error) {
	d, err := readDirectory(file)
	if err != nil {
		return nil, err
	}
	m := &Image{
		tags: d, Bands: d.number(bandsTag, 1), interleaved: 1,
		sampleBytes: d.number(bitsTag, 1) / 8, sampleFormat: d.number(sampleFormatTag, unsignedSamples),
		compression: d.number(compressionTag, uncompressed), predictor: d.number(predictorTag, noPredictor),
	}
	m.Width, m.Height = d.number(widthTag, 0), d.number(heightTag, 0)
	m.readLayout()
	m.readNoData()
	if err := m.check(); err != nil {
		return nil, err
	}
	if err := m.readPlace(); err != nil {
		return nil, err
	}
	return m, nil
}

func (m *Image) readLayout() {
	const byCell = 1
	d := m.tags
	if d.number(planarTag, byCell) == byCell {
		m.interleaved = m.Bands
	}
	if m.compression == uncompressed || m.compression == packBits {
		m.predictor = noPredictor
	}
	if d.has(tileWidthTag) {
		m.chunkWidth, m.chunkHeight = d.number(tileWidthTag, 0), d.number(tileHeightTag, 0)
		m.offsetsTag, m.bytesTag = tileOffsetsTag, tileBytesTag
		return
	}
	m.chunkWidth, m.chunkHeight = m.Width, min(m.Height, d.number(stripRowsTag, m.Height))
	m.offsetsTag, m.bytesTag = stripOffsetsTag, stripBytesTag
}

func (m *Image) readNoData() {
	value, err := strconv.ParseFloat(strings.Trim(m.tags.text(noDataTag), "\x00 "), 64)
	switch {
	case err != nil:
		value = math.NaN()
	case m.sampleFormat == floatSamples && m.sampleBytes == 4:
		value = float64(float32(value))
	}
	m.noData = value
}

// GDAL's note that the stored values are not the real ones.
var rescaled = regexp.MustCompile(`role="(scale|offset)">([^<]*)`)

func (m *Image) check() error {
	unsupported := func(tag string, value any) error {
		return message.New("format.tiff-layout", "tag", tag, "value", value)
	}
	bits := m.tags.number(bitsTag, 1)
	switch {
	case m.tags.broken || min(m.Width, m.Height, m.chunkWidth, m.chunkHeight, m.Bands) < 1:
		return errDamaged
	case max(m.Width, m.Height, m.chunkWidth*m.interleaved, m.chunkHeight) > limit.RasterSide:
		return message.New("format.tiff-side", "most", limit.RasterSide)
	case m.Bands > limit.Fields:
		return unsupported("SamplesPerPixel", m.Bands)
	case !slices.Contains([]int{8, 16, 32, 64}, bits) || m.sampleFormat == floatSamples && bits < 32:
		return unsupported("BitsPerSample", bits)
	case m.sampleFormat < unsignedSamples || m.sampleFormat > floatSamples:
		return unsupported("SampleFormat", m.sampleFormat)
	case decompressors[m.compression] == nil:
		return unsupported("Compression", m.compression)
	case m.predictor < noPredictor || m.predictor > floatPredictor:
		return unsupported("Predictor", m.predictor)
	case m.tags.entries[m.offsetsTag].count < m.chunkIndex(m.Bands-1, m.Width-1, m.Height-1)+1:
		return errDamaged
	}
	for _, match := range rescaled.FindAllStringSubmatch(m.tags.text(metadataTag), -1) {
		value, _ := strconv.ParseFloat(match[2], 64)
		if match[1] == "scale" && value != 1 || match[1] == "offset" && value != 0 {
			return unsupported(match[1], match[2])
		}
	}
	return nil
}

// chunkIndex finds the chunk that holds a cell.
func (m *Image) chunkIndex(band, column, row int) int64 {
	across := int64((m.Width-1)/m.chunkWidth + 1)
	down := int64((m.Height-1)/m.chunkHeight + 1)
	plane := int64(band / m.interleaved)
	return (plane*down+int64(row/m.chunkHeight))*across + int64(column/m.chunkWidth)
}
