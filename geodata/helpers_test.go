package geodata

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"github.com/mediana-gis/mediana/geodata/crs"
)

func text(name, content string) File { return File{name, []byte(content)} }

func mustOpen(t testing.TB, options Options, files ...File) *Layer {
	t.Helper()
	layer, err := OpenFiles(files, options)
	if err != nil {
		t.Fatal(err)
	}
	return layer
}

func wantRefusal(t *testing.T, words string, options Options, files ...File) {
	t.Helper()
	layer, err := OpenFiles(files, options)
	if layer != nil || !errors.As(err, new(*InputError)) || !strings.Contains(err.Error(), words) {
		t.Errorf("%s: got %v, want a refusal with %q", files[0].Name, err, words)
	}
}

func wantWarning(t *testing.T, layer *Layer, words string) {
	t.Helper()
	if !strings.Contains(strings.Join(layer.Warnings, "\n"), words) {
		t.Errorf("no %q in %q", words, layer.Warnings)
	}
}

// dump gives each feature's shape and the values of some fields, a line each.
func dump(layer *Layer, fields ...string) string {
	var lines []string
	for k, feature := range layer.Features {
		line := "none"
		if feature.Geometry != nil {
			line = wkt.MarshalString(feature.Geometry)
		}
		for _, name := range fields {
			if field := layer.Field(name); field == nil {
				line += "|no field " + name
			} else {
				line += fmt.Sprintf("|%v", field.Value(k))
			}
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func zipped(t testing.TB, name string, files ...File) File {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range files {
		entry, _ := archive.Create(file.Name)
		_, _ = entry.Write(file.Data)
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return File{name, out.Bytes()}
}

// members returns a zip's files by extension.
func members(t testing.TB, file File) map[string]File {
	archive, err := zip.NewReader(bytes.NewReader(file.Data), int64(len(file.Data)))
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]File{}
	for _, entry := range archive.File {
		reader, _ := entry.Open()
		data, _ := io.ReadAll(reader)
		files[entry.Name[strings.LastIndex(entry.Name, ".")+1:]] = File{entry.Name, data}
	}
	return files
}

func square(x, y, side float64) orb.Ring {
	return orb.Ring{{x, y}, {x, y + side}, {x + side, y + side}, {x + side, y}, {x, y}}
}

func system(t testing.TB, name string) *crs.CRS {
	parsed, err := crs.Parse(name)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

type record struct {
	shape  orb.Geometry
	values []any
}

func output(in *crs.CRS, columns []Column, records ...record) Output {
	return Output{Name: "blocks", CRS: in, Columns: columns, Features: func(yield func(orb.Geometry, []any) bool) {
		for _, r := range records {
			if !yield(r.shape, r.values) {
				return
			}
		}
	}}
}

// threeBlocks has a hole, two parts and no geometry, and a value of each type.
func threeBlocks(t testing.TB) Output {
	hole := square(500010, 7000010, 20)
	hole.Reverse()
	return output(system(t, "EPSG:31983"), []Column{
		{Name: "name"}, {Name: "pop"}, {Name: "share"}, {Name: "code"}, {"day", Date},
	},
		record{orb.Polygon{square(500000, 7000000, 100), hole}, []any{"São João 北", 1200, 0.1, "007", "2020-02-29"}},
		record{
			orb.MultiPolygon{{square(500200, 7000000, 10)}, {square(500300, 7000000, 10)}},
			[]any{`a "b", c`, 0, -1234567.125, "010", nil},
		},
		record{nil, []any{"far", nil, nil, "011", nil}})
}

func written(t testing.TB, name string, out Output) File {
	t.Helper()
	var file bytes.Buffer
	format, err := OutputFormat(name)
	if err == nil {
		err = Write(&file, format, out)
	}
	if err != nil {
		t.Fatal(err)
	}
	return File{name, file.Bytes()}
}
