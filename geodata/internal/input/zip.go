package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/flate"

	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/internal/message"
)

// Unzipped replaces each zip with the given extension by its files.
func Unzipped(given []File, extension string) (files []File, err error) {
	for _, p := range given {
		if p.Extension() != extension {
			files = append(files, p)
			continue
		}
		data, err := p.Read()
		if err != nil {
			return nil, err
		}
		archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
			return nil, message.New("layer.not-zip").In(p.Base())
		}
		// This inflater is quicker than the standard one, and most of a read is spent in it.
		archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
		for _, entry := range archive.File {
			// Names are never used as paths, but no honest tool writes one that climbs.
			if slices.Contains(strings.Split(strings.ReplaceAll(entry.Name, `\`, "/"), "/"), "..") {
				return nil, message.New("layer.zip-escapes", "name", entry.Name).In(p.Base())
			}
			read := func() ([]byte, error) { return inflate(p.Base(), len(data), entry) }
			inner := New(entryName(entry), int64(entry.UncompressedSize64), read)
			inner.stream = entry.Open
			inner.archive = p.Base()
			if !entry.FileInfo().IsDir() && !strings.HasPrefix(inner.Base(), "._") {
				files = append(files, inner)
			}
		}
	}
	return files, nil
}

// entryName decodes the names that Windows writes in its old Western code page.
func entryName(entry *zip.File) string {
	if utf8.ValidString(entry.Name) {
		return entry.Name
	}
	dos, _ := charset.Named("850")
	return dos.Decode(entry.Name)
}

func inflate(archive string, archiveBytes int, entry *zip.File) ([]byte, error) {
	const encrypted, bestDeflateRatio = 1, 1032
	if entry.Flags&encrypted != 0 {
		return nil, message.New("layer.zip-password", "name", entry.Name).In(archive)
	}
	reader, err := entry.Open()
	if err != nil {
		return nil, message.New("layer.zip-method", "name", entry.Name, "reason", err).In(archive)
	}
	defer func() { _ = reader.Close() }()
	if entry.UncompressedSize64 <= uint64(archiveBytes)*bestDeflateRatio {
		data := make([]byte, entry.UncompressedSize64)
		if _, err = io.ReadFull(reader, data); err == nil {
			// The checksum is tested on reaching the end.
			if _, err = io.Copy(io.Discard, reader); err == nil {
				return data, nil
			}
		}
	}
	return nil, message.New("layer.zip-damaged", "name", entry.Name).In(archive)
}
