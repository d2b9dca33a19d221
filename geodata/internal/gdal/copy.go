package gdal

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/gpkg"
	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/internal/message"
)

var (
	// geodatabasePart matches the files of a .gdb folder that hold its tables.
	geodatabasePart = regexp.MustCompile(`^(a[0-9a-f]{8}\.gdbtabl[ex]|gdb)$`)
	// linkingTable matches a MapInfo table that is a view, or a mosaic, of other files.
	linkingTable = regexp.MustCompile(`(?im)^[\s"]*(open\W+table|create\W+view|\\IsSeamless|file\s.*[/\\])`)
	// ownIndex matches the virtual tables that read nothing but their own database.
	ownIndex = regexp.MustCompile(`(?i)^CREATE VIRTUAL TABLE ("[^"]+"|'[^']+'|\w+) USING ` +
		`(rtree|VirtualSpatialIndex|VirtualElementary|VirtualKNN2?) ?\(`)
)

// copyInto writes a source's files, and returns the name to open.
func copyInto(folder string, source input.Convertible) (main string, err error) {
	const stem = "input"
	main = stem + source.Extension
	if source.IsFolder() {
		folder = filepath.Join(folder, main)
		if err := os.Mkdir(folder, 0o700); err != nil {
			return "", err
		}
	}
	for _, part := range source.Parts {
		name := stem + part.Extension()
		if source.IsFolder() {
			if name = strings.ToLower(part.Base()); !geodatabasePart.MatchString(name) {
				continue
			}
		} else if part.Name == source.Name {
			name = main
		}
		data, err := part.Read()
		if err != nil {
			return "", err
		}
		if name == stem+".xsd" && bytes.Contains(data, []byte("include")) {
			continue // Without its schema, GDAL finds the types of a GML file from the values.
		}
		if name == main && linksElsewhere(source.Driver, data) {
			return "", message.New("foreign.links-elsewhere")
		}
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			return "", err
		}
	}
	return main, nil
}

// linksElsewhere knows the files that would have even their own driver open others.
func linksElsewhere(driver string, data []byte) bool {
	switch driver {
	case "MapInfo File":
		return linkingTable.Match(data)
	case "SQLite":
		statements, err := gpkg.VirtualTables(data)
		return err != nil || len(slices.DeleteFunc(statements, ownIndex.MatchString)) > 0
	}
	return false
}
