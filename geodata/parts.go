package geodata

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/flate"

	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
)

// part is a file on disk, in memory or in a zip, read only when needed.
type part struct {
	name string
	read func() ([]byte, error)
	// stream, if set, reads the start of the file without the cost of the rest.
	stream func() (io.ReadCloser, error)
	// archive names the zip that holds it, if any.
	archive string
}

const headBytes = 1 << 18

// head returns the first headBytes of the file, or what can be read of them.
func (p part) head() []byte {
	if p.stream == nil {
		data, _ := p.read()
		return data[:min(len(data), headBytes)]
	}
	reader, err := p.stream()
	if err != nil {
		return nil
	}
	defer func() { _ = reader.Close() }()
	data, _ := io.ReadAll(io.LimitReader(reader, headBytes))
	return data
}

func newPart(name string, size int64, read func() ([]byte, error)) part {
	p := part{name: strings.ReplaceAll(name, `\`, "/")}
	p.read = func() ([]byte, error) {
		if size < 0 || size > limit.FileBytes {
			return nil, refuse(p.base(), "it is over %d GB, the most that can be read; split the layer, or drop fields", limit.FileBytes>>30)
		}
		return read()
	}
	return p
}

func (p part) base() string      { return path.Base(p.name) }
func (p part) extension() string { return strings.ToLower(path.Ext(p.name)) }
func (p part) stem() string      { return strings.TrimSuffix(p.name, path.Ext(p.name)) }

var shapefileExtensions = []string{".shp", ".shx", ".dbf", ".prj", ".cpg"}

// partsOnDisk returns a file, and the other parts if it belongs to a shapefile.
func partsOnDisk(file string) (parts []part, paths []string, err error) {
	add := func(file string) error {
		info, err := os.Stat(file)
		if err != nil {
			return unreadable(file, err)
		}
		if !info.Mode().IsRegular() {
			if err := foreignName(part{name: filepath.Base(file)}); err != nil {
				return err
			}
			return refuse(file, "this is a folder or a device; give the name of a file")
		}
		absolute, err := filepath.Abs(file)
		if err != nil {
			return unreadable(file, err)
		}
		paths = append(paths, absolute)
		parts = append(parts, newPart(filepath.Base(file), info.Size(), func() ([]byte, error) {
			data, err := os.ReadFile(file)
			return data, unreadable(file, err)
		}))
		parts[len(parts)-1].stream = func() (io.ReadCloser, error) { return os.Open(file) }
		return nil
	}
	if err := add(file); err != nil || !slices.Contains(shapefileExtensions, parts[0].extension()) {
		return parts, paths, err
	}
	entries, err := os.ReadDir(filepath.Dir(file))
	if err != nil {
		return nil, nil, unreadable(filepath.Dir(file), err)
	}
	folder := make([]part, len(entries))
	for k, entry := range entries {
		folder[k].name = entry.Name()
	}
	for _, extension := range shapefileExtensions {
		if p, found := sibling(folder, parts[0], extension); found && extension != parts[0].extension() {
			if err := add(filepath.Join(filepath.Dir(file), p.name)); err != nil {
				return nil, nil, err
			}
		}
	}
	return parts, paths, nil
}

// sibling finds the file named like another but for its extension. Case is
// forgiven, since shapefiles come from Windows, but the same case wins.
func sibling(parts []part, of part, extension string) (match part, found bool) {
	for _, p := range parts {
		if p.extension() == extension && (p.stem() == of.stem() || !found && strings.EqualFold(p.stem(), of.stem())) {
			match, found = p, true
		}
	}
	return match, found
}

func unreadable(file string, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, fs.ErrNotExist) {
		return refuse(file, "%w; check the name and the folder", fs.ErrNotExist)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return refuse(file, "cannot read it: %w", err)
}

// unzipped replaces each zip with the given extension by its files.
func unzipped(given []part, extension string) (parts []part, err error) {
	for _, p := range given {
		if p.extension() != extension {
			parts = append(parts, p)
			continue
		}
		data, err := p.read()
		if err != nil {
			return nil, err
		}
		archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
			return nil, refuse(p.base(), "it is not a zip, or is cut short; get a complete copy")
		}
		// This inflater is quicker than the standard one, and most of a read is spent in it.
		archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
		for _, entry := range archive.File {
			// Names are never used as paths, but no honest tool writes one that climbs.
			if slices.Contains(strings.Split(strings.ReplaceAll(entry.Name, `\`, "/"), "/"), "..") {
				return nil, refuse(p.base(), "its entry %q points outside the zip; unzip what you need with care, and open that", entry.Name)
			}
			inner := newPart(entryName(entry), int64(entry.UncompressedSize64), func() ([]byte, error) { return inflate(p.base(), len(data), entry) })
			inner.stream = entry.Open
			inner.archive = p.base()
			if !entry.FileInfo().IsDir() && !strings.HasPrefix(inner.base(), "._") {
				parts = append(parts, inner)
			}
		}
	}
	return parts, nil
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
		return nil, refuse(archive, "%s needs a password; unzip it first", entry.Name)
	}
	reader, err := entry.Open()
	if err != nil {
		return nil, refuse(archive, "cannot unpack %s (%w); unzip it first", entry.Name, err)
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
	return nil, refuse(archive, "%s is damaged in the zip; get a fresh copy", entry.Name)
}
