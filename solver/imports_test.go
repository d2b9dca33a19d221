package solver_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const internal = "github.com/mediana-gis/mediana/solver/internal/"

// mayImport holds the arrows inside the solver: validate → formulate → engine → verify, over the
// methods and their foundations. "method" stands for any package under it.
var mayImport = map[string][]string{
	".":           {"model", "planning", "engine", "verify", "sensitivity", "distance", "matrix"},
	"engine":      {"model", "formulate", "method", "costmodel", "distance", "matrix", "curve"},
	"formulate":   {"model", "costmodel", "distance", "matrix", "curve"},
	"verify":      {"model", "distance"},
	"model":       {"distance", "curve", "siterule"},
	"method":      {"method", "costmodel", "lp", "matrix", "siterule"},
	"costmodel":   {"matrix", "siterule"},
	"distance":    {"network", "matrix", "curve"},
	"network":     {"matrix", "curve"},
	"matrix":      {"curve"},
	"lp":          {},
	"curve":       {},
	"siterule":    {},
	"sensitivity": {"model", "distance", "curve"},
	"planning":    {"model", "engine", "formulate", "method", "costmodel", "distance", "matrix", "curve"},
}

func layer(path string) string {
	first, _, _ := strings.Cut(path, "/")
	return first
}

func TestImportsFlowOneWay(t *testing.T) {
	const mostFiles = 16
	files := map[string]int{}
	err := filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		folder := filepath.ToSlash(filepath.Dir(name))
		files[folder]++
		allowed, known := mayImport[layer(strings.TrimPrefix(folder, "internal/"))]
		if !known {
			t.Errorf("%s is in no layer", name)
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), internal)
			if ours && !slices.Contains(allowed, layer(imported)) {
				t.Errorf("%s may not import %s", name, imported)
			}
		}
		return nil
	})
	if err != nil || len(files) < len(mayImport) {
		t.Fatalf("read %d packages: %v", len(files), err)
	}
	for folder, count := range files {
		if count > mostFiles {
			t.Errorf("%s has %d source files", folder, count)
		}
	}
}
