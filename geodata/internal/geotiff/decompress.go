package geotiff

import (
	"bufio"
	"io"

	"github.com/klauspost/compress/zlib"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/image/tiff/lzw"
)

// The compressions.
const uncompressed, lzwCodes, deflate, oldDeflate, packBits, zstandard = 1, 5, 8, 32946, 32773, 50000

var decompressors = map[int]func(*bufio.Reader) (io.ReadCloser, error){
	uncompressed: func(r *bufio.Reader) (io.ReadCloser, error) { return io.NopCloser(r), nil },
	lzwCodes:     func(r *bufio.Reader) (io.ReadCloser, error) { return lzw.NewReader(r, lzw.MSB, 8), nil },
	deflate:      inflate,
	oldDeflate:   inflate,
	packBits:     func(r *bufio.Reader) (io.ReadCloser, error) { return io.NopCloser(&runReader{from: r}), nil },
	zstandard: func(r *bufio.Reader) (io.ReadCloser, error) {
		const mostWindowBytes = 128 << 20
		decoder, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(mostWindowBytes))
		if err != nil {
			return nil, err
		}
		return decoder.IOReadCloser(), nil
	},
}

func inflate(r *bufio.Reader) (io.ReadCloser, error) { return zlib.NewReader(r) }

// runReader undoes PackBits.
type runReader struct {
	from   *bufio.Reader
	buffer [128]byte
	run    []byte
}

func (r *runReader) Read(into []byte) (int, error) {
	for len(r.run) == 0 {
		if err := r.nextRun(); err != nil {
			return 0, err
		}
	}
	count := copy(into, r.run)
	r.run = r.run[count:]
	return count, nil
}

func (r *runReader) nextRun() error {
	const padding = 128
	header, err := r.from.ReadByte()
	if err != nil || header == padding {
		return err
	}
	if header < padding {
		r.run = r.buffer[:header+1]
		_, err = io.ReadFull(r.from, r.run)
		return err
	}
	repeated, err := r.from.ReadByte()
	r.run = r.buffer[:257-int(header)]
	for k := range r.run {
		r.run[k] = repeated
	}
	return err
}
