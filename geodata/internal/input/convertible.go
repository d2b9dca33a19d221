package input

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Convertible is a file, or a folder, of a format that GDAL reads for us.
type Convertible struct {
	Name string
	// Driver is GDAL's name for the format, and Extension the one that the driver expects.
	Driver, Extension string
	// Parts are the file and those that go with it, or the folder's files.
	Parts []File
}

const folderExtension = ".gdb"

// IsFolder is true of a File Geodatabase.
func (c Convertible) IsFolder() bool { return c.Extension == folderExtension }

// convertedTogether lists the extensions of files that make one layer.
var convertedTogether = [][]string{{".tab", ".map", ".dat", ".id"}, {".mif", ".mid"}, {".gml", ".xsd"}}

// ConvertedWith returns the extensions of the files that make one layer with a given file, if GDAL reads it.
func ConvertedWith(p File) []string {
	for _, set := range convertedTogether {
		if slices.Contains(set, p.Extension()) {
			return set
		}
	}
	return nil
}

// Convertibles lists what GDAL could read among some files, by their names or else by their first bytes.
func Convertibles(files []File) (found []Convertible) {
	for _, p := range files {
		format, whole, known := convertibleFormat(p)
		if !known {
			continue
		}
		if slices.ContainsFunc(found, func(c Convertible) bool { return c.Name == whole.Name }) {
			continue
		}
		c := Convertible{Name: whole.Name, Driver: format.driver, Extension: whole.Extension()}
		if extensions := strings.Fields(format.extensions); !slices.Contains(extensions, c.Extension) {
			c.Extension = extensions[0]
		}
		for _, part := range files {
			isBeside := strings.EqualFold(part.Stem(), whole.Stem()) &&
				slices.Contains(ConvertedWith(File{Name: c.Extension}), part.Extension())
			if isBeside || part.Name == c.Name || strings.HasPrefix(part.Name, c.Name+"/") {
				c.Parts = append(c.Parts, part)
			}
		}
		found = append(found, c)
	}
	return found
}

func convertibleFormat(p File) (_ foreignFormat, whole File, found bool) {
	for _, format := range foreignFormats {
		if whole, named := format.named(p); named {
			return format, whole, format.driver != "" && companions[p.Extension()] == ""
		}
	}
	head := p.Head()
	for _, format := range foreignFormats {
		if format.signature != nil && p.Extension() != ".xsd" && format.signature.Match(head) {
			return format, p, format.driver != ""
		}
	}
	return foreignFormat{}, p, false
}

// geodatabaseOf returns the .gdb folder that a path names or is in, or "". A dialog can only pick a file in it.
func geodatabaseOf(path string) string {
	path, _ = filepath.Abs(path)
	if strings.HasPrefix((File{Name: path}).Extension(), ".gdbtabl") {
		path = filepath.Dir(path)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() && (File{Name: path}).Extension() == folderExtension {
		return path
	}
	return ""
}

// inFolder names a folder's files as a zip of it would.
func inFolder(folder string) (files []File, paths []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, nil, unreadable(folder, err)
	}
	for _, entry := range entries {
		if found, _, err := onDisk(filepath.Join(folder, entry.Name()), nil); err == nil {
			found[0].Name = filepath.Base(folder) + "/" + entry.Name()
			files = append(files, found[0])
		}
	}
	return files, []string{folder}, nil
}
