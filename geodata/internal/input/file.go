// Package input finds the files that make up a layer, on disk, in memory or in a zip, and names
// the formats that are not read.
package input

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// File is a file on disk, in memory or in a zip, read only when needed.
type File struct {
	Name string
	Read func() ([]byte, error)
	// stream, if set, reads the start of the file without the cost of the rest.
	stream func() (io.ReadCloser, error)
	// archive names the zip that holds it, if any.
	archive string
	// path is set for a file on disk.
	path string
}

// HeadBytes is how much of a file is looked at to tell what it is.
const HeadBytes = 1 << 18

// Head returns the first headBytes of the file, or what can be read of them.
func (p File) Head() []byte {
	if p.stream == nil {
		data, _ := p.Read()
		return data[:min(len(data), HeadBytes)]
	}
	reader, err := p.stream()
	if err != nil {
		return nil
	}
	defer func() { _ = reader.Close() }()
	data, _ := io.ReadAll(io.LimitReader(reader, HeadBytes))
	return data
}

// RandomAccess opens a file on disk, of any size, without reading it. Call release when done.
func (p File) RandomAccess() (content *io.SectionReader, release func(), err error) {
	if p.path == "" {
		data, err := p.Read()
		return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), func() {}, err
	}
	info, err := os.Stat(p.path)
	if err != nil {
		return nil, nil, unreadable(p.path, err)
	}
	file, err := os.Open(p.path)
	return io.NewSectionReader(file, 0, info.Size()), func() { _ = file.Close() }, unreadable(p.path, err)
}

// New makes a file that refuses to be read if it is too large.
func New(name string, size int64, read func() ([]byte, error)) File {
	p := File{Name: strings.ReplaceAll(name, `\`, "/")}
	p.Read = func() ([]byte, error) {
		if size < 0 || size > limit.FileBytes {
			return nil, message.New("layer.too-large", "gigabytes", limit.FileBytes>>30).In(p.Base())
		}
		return read()
	}
	return p
}

// Base is the name without its folder.
func (p File) Base() string { return path.Base(p.Name) }

// Extension has its dot, and is in lower case.
func (p File) Extension() string { return strings.ToLower(path.Ext(p.Name)) }

// Stem is the name without its extension.
func (p File) Stem() string { return strings.TrimSuffix(p.Name, path.Ext(p.Name)) }

// OnDisk returns a file and, if it has one of a set of extensions, those named like it that have the others.
func OnDisk(file string, set []string) (files []File, paths []string, err error) {
	if folder := geodatabaseOf(file); folder != "" {
		return inFolder(folder)
	}
	return onDisk(file, set)
}

func onDisk(file string, set []string) (files []File, paths []string, err error) {
	add := func(file string) error {
		info, err := os.Stat(file)
		if err != nil {
			return unreadable(file, err)
		}
		if !info.Mode().IsRegular() {
			return message.New("layer.not-a-file").In(file)
		}
		absolute, err := filepath.Abs(file)
		if err != nil {
			return unreadable(file, err)
		}
		paths = append(paths, absolute)
		files = append(files, New(filepath.Base(file), info.Size(), func() ([]byte, error) {
			data, err := os.ReadFile(file)
			return data, unreadable(file, err)
		}))
		files[len(files)-1].stream = func() (io.ReadCloser, error) { return os.Open(file) }
		files[len(files)-1].path = absolute
		return nil
	}
	if err := add(file); err != nil || !slices.Contains(set, files[0].Extension()) {
		return files, paths, err
	}
	entries, err := os.ReadDir(filepath.Dir(file))
	if err != nil {
		return nil, nil, unreadable(filepath.Dir(file), err)
	}
	folder := make([]File, len(entries))
	for k, entry := range entries {
		folder[k].Name = entry.Name()
	}
	for _, extension := range set {
		if p, found := Sibling(folder, files[0], extension); found && extension != files[0].Extension() {
			if err := add(filepath.Join(filepath.Dir(file), p.Name)); err != nil {
				return nil, nil, err
			}
		}
	}
	return files, paths, nil
}

// Sibling finds the file named like another but for its extension. Case is
// forgiven, since shapefiles come from Windows, but the same case wins.
func Sibling(files []File, of File, extension string) (match File, found bool) {
	for _, p := range files {
		if p.Extension() == extension && (p.Stem() == of.Stem() || !found && strings.EqualFold(p.Stem(), of.Stem())) {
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
		return message.New("layer.missing-file").Because(fs.ErrNotExist).In(file)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return message.New("layer.unreadable", "reason", err).In(file)
}
