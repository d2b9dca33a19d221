package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/mediana-gis/mediana/"

// mayImport is docs/architecture.md as a table. A package follows its nearest entry, and may import its own subtree.
var mayImport = map[string][]string{
	".":                      {"app"},
	"app":                    {"app/internal/cli"},
	"app/internal/cli":       {"app/internal/desktop", "app/internal/server", "app/internal/report", "app/internal/study", "app/internal/wholefile", "geodata", "solver"},
	"app/internal/desktop":   {"app/internal/server", "app/internal/study", "frontend", "build"},
	"app/internal/server":    {"app/internal/report", "app/internal/study", "app/internal/wholefile", "frontend", "geodata", "solver"},
	"app/internal/report":    {"app/internal/study", "geodata", "solver"},
	"app/internal/study":     {"app/internal/town", "app/internal/wholefile", "internal/parallel", "geodata", "solver"},
	"app/internal/town":      {},
	"app/internal/wholefile": {},
	"bench":                  {"geodata", "solver"},
	"build":                  {},
	"frontend":               {},
	"geodata":                {"internal/message", "internal/minheap", "internal/parallel"},
	"internal":               {},
	"solver":                 {"internal/message", "internal/minheap", "internal/parallel"},
}

func allowed(from, imported string) bool {
	for mayImport[from] == nil {
		from = path.Dir(from)
	}
	target, ours := strings.CutPrefix(imported, module)
	switch {
	case strings.HasPrefix(imported, "github.com/wailsapp/"):
		return from == "app/internal/desktop"
	case from == "solver" && (imported == "os" || imported == "net/http" || strings.HasPrefix(imported, "github.com/paulmach/")):
		return false
	}
	return !ours || slices.ContainsFunc(append(mayImport[from], from), func(root string) bool { return strings.HasPrefix(target+"/", root+"/") })
}

// Reading the files, rather than asking the compiler, covers every build tag and system.
func TestImportsPointDownOnly(t *testing.T) {
	if allowed("solver/internal/lp", module+"geodata") || allowed("app/internal/study", module+"app/internal/server") {
		t.Fatal("the rules let an import point up")
	}
	err := filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "node_modules":
			return fs.SkipDir
		case !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		for k := 0; err == nil && k < len(file.Imports); k++ {
			if imported := strings.Trim(file.Imports[k].Path.Value, `"`); !allowed(path.Dir(filepath.ToSlash(name)), imported) {
				t.Errorf("%s may not import %s", name, imported)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
