// Package gdal converts the formats that we do not parse to a GeoPackage, with GDAL's ogr2ogr.
package gdal

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

var qgisPlaces = map[string][]string{
	"windows": {`C:\Program Files\QGIS*\bin\ogr2ogr.exe`, `C:\OSGeo4W*\bin\ogr2ogr.exe`},
	"darwin": {
		"/Applications/QGIS*.app/Contents/MacOS/bin/ogr2ogr", "/Applications/QGIS*.app/Contents/MacOS/ogr2ogr",
		"/opt/homebrew/bin/ogr2ogr",
	},
}

// Find returns the path of ogr2ogr, or "".
func Find() string {
	if program, err := exec.LookPath("ogr2ogr"); err == nil {
		return program
	}
	for _, pattern := range qgisPlaces[runtime.GOOS] {
		if found, _ := filepath.Glob(pattern); len(found) > 0 {
			return found[len(found)-1]
		}
	}
	return ""
}

// Convert returns a GeoPackage of every layer of a source. The program sees only copies, under our names in a
// folder of their own, and has only the source's driver, so that a file cannot lead it to others.
func Convert(program string, source input.Convertible) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit.ConversionMinutes*time.Minute)
	defer cancel()
	folder, err := os.MkdirTemp("", "mediana-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	main, err := copyInto(folder, source)
	if err != nil {
		return nil, err
	}
	run := runner{program: program, folder: folder, settings: settings(program)}
	formats, err := run.output(ctx, "--formats")
	if err != nil {
		return nil, err
	}
	others := otherDrivers(formats, source.Driver)
	if len(others) == 0 {
		return nil, message.New("foreign.gdal-failed", "reason", formats)
	}
	run.settings = append(run.settings, "GDAL_SKIP="+strings.Join(others, ","))
	const out = "out.gpkg"
	_, err = run.output(
		ctx, "-f", "GPKG", "-nlt", "CONVERT_TO_LINEAR", "-lco", "FID=ogr_fid", "-lco", "SPATIAL_INDEX=NO", out, main,
	)
	if err != nil {
		return nil, err
	}
	files, _, err := input.OnDisk(filepath.Join(folder, out), nil)
	if err != nil {
		return nil, err
	}
	return files[0].Read()
}

// settings keep GDAL from following links, and show QGIS's copy its tables.
func settings(program string) []string {
	list := []string{
		"GML_SKIP_RESOLVE_ELEMS=ALL", "GML_DOWNLOAD_WFS_SCHEMA=NO", "GML_DOWNLOAD_SCHEMA=NO",
		"GML_USE_SCHEMA_IMPORT=NO", "OGR_SQLITE_STATIC_VIRTUAL_OGR=NO", "PROJ_NETWORK=OFF",
	}
	for _, place := range []string{"../share/proj", "../../Resources/proj", "../Resources/qgis/proj"} {
		tables := filepath.Join(filepath.Dir(program), place)
		if _, err := os.Stat(filepath.Join(tables, "proj.db")); err == nil {
			return append(list, "PROJ_LIB="+tables, "PROJ_DATA="+tables)
		}
	}
	return list
}

var listedDriver = regexp.MustCompile(`(?m)^\s+(.+?) -[a-z, ]+- \(`)

// otherDrivers lists those to switch off. The flag -if would be shorter, but older releases of ogr2ogr lack it.
func otherDrivers(formats, driver string) (others []string) {
	for _, match := range listedDriver.FindAllStringSubmatch(formats, -1) {
		if !slices.Contains([]string{driver, "GPKG", "Memory", "MEM"}, match[1]) {
			others = append(others, match[1])
		}
	}
	return others
}

type runner struct {
	program, folder string
	settings        []string
}

func (r runner) output(ctx context.Context, args ...string) (string, error) {
	command := exec.CommandContext(ctx, r.program, args...)
	command.Dir = r.folder
	command.Env = append(os.Environ(), r.settings...)
	out, err := command.CombinedOutput()
	switch reason, _, _ := strings.Cut(strings.TrimSpace(string(out)), "with the following drivers"); {
	case err == nil:
		return string(out), nil
	case ctx.Err() != nil:
		return "", message.New("foreign.gdal-slow", "minutes", limit.ConversionMinutes)
	default:
		const longest = 300
		letters := []rune(strings.Join(strings.Fields(reason+" ("+err.Error()+")"), " "))
		return "", message.New("foreign.gdal-failed", "reason", string(letters[:min(len(letters), longest)]))
	}
}
