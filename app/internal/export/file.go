package export

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// bareShapefile asks for a shapefile's parts side by side, rather than in a zip.
const bareShapefile = ".shp"

func isBareShapefile(path string) bool { return strings.EqualFold(filepath.Ext(path), bareShapefile) }

// FormatOf returns the format that a path asks for.
func FormatOf(path string) (geodata.Format, error) {
	if isBareShapefile(path) {
		return geodata.Shapefile, nil
	}
	return geodata.OutputFormat(path)
}

// Paths lists the files that saving a layer at a path may write or remove.
func Paths(path string) []string {
	if !isBareShapefile(path) {
		return []string{path}
	}
	// An index or a .prj of an older file of that name would misdescribe the new one.
	paths := []string{path}
	for _, extension := range []string{".shx", ".dbf", ".cpg", ".prj", ".qix", ".sbn", ".sbx"} {
		paths = append(paths, strings.TrimSuffix(path, filepath.Ext(path))+extension)
	}
	return paths
}

// SaveLayer writes a layer in the format that its path asks for, and names it after the file.
func SaveLayer(in question.Inputs, path string, layer geodata.Output) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	layer.Name = strings.TrimSuffix(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), bareShapefile)
	write := func(w io.Writer) error { return geodata.Write(w, format, layer) }
	if !isBareShapefile(path) {
		return Save(in, path, write)
	}
	var zipped bytes.Buffer
	if err := write(&zipped); err != nil {
		return err
	}
	return saveParts(in, path, zipped.Bytes())
}

// saveParts touches no file until every part is made, and every destination checked.
func saveParts(in question.Inputs, path string, zipped []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))
	if err != nil {
		return err
	}
	parts := map[string]string{}
	for _, part := range archive.File {
		extension := filepath.Ext(part.Name)
		if parts[extension] != "" {
			return message.New("export.mixed-shapes").In(path)
		}
		parts[extension] = part.Name
	}
	for _, target := range Paths(path) {
		if err := CheckDestination(in, target); err != nil {
			return err
		}
	}
	for _, target := range Paths(path) {
		name := parts[strings.ToLower(filepath.Ext(target))]
		if name == "" {
			if err := os.Remove(target); !errors.Is(err, fs.ErrNotExist) && err != nil {
				return cannotWrite(target, err)
			}
			continue
		}
		data, err := fs.ReadFile(archive, name)
		if err == nil {
			err = Save(in, target, func(w io.Writer) error {
				_, err := w.Write(data)
				return err
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
