package studyfile_test

import (
	"archive/zip"
	"io"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/mediana-gis/mediana/app/internal/export"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/geodata"
)

// FuzzStudy changes one JSON part at a time, behind the zip's checksums. A study
// must be refused, or be fit to export.
func FuzzStudy(f *testing.F) {
	archive, err := zip.OpenReader("testdata/version-1.mediana")
	if err != nil {
		f.Fatal(err)
	}
	defer archive.Close()
	parts, random := map[string][]byte{}, rand.New(rand.NewPCG(1, 1))
	for _, entry := range archive.File {
		if parts[entry.Name], err = fs.ReadFile(archive, entry.Name); err != nil {
			f.Fatal(err)
		}
		for k := 0; k < 150 && strings.HasSuffix(entry.Name, ".json"); k++ {
			data := slices.Clone(parts[entry.Name])
			data[random.IntN(len(data))] = "-9 0\"x"[k%6]
			f.Add(entry.Name, data)
		}
	}
	f.Fuzz(func(t *testing.T, name string, data []byte) {
		folder := fstest.MapFS{}
		for part, content := range parts {
			if folder[part] = (&fstest.MapFile{Data: content}); part == name {
				folder[part].Data = data
			}
		}
		s, err := studyfile.ReadParts("a.mediana", folder)
		for _, kind := range []export.Kind{export.Facilities, export.Allocations, export.Lines} {
			var layer geodata.Output
			if err == nil {
				layer, err = export.Layer(t.Context(), s.Inputs, kind, s.Scenarios...)
			}
			if err == nil {
				err = geodata.Write(io.Discard, geodata.GeoJSON, layer)
			}
		}
		if err != nil && !scenario.IsMistake(err) {
			t.Fatal(err)
		}
	})
}
