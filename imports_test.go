package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/mediana-gis/mediana/"

// layers is docs/architecture.md as a table: a package of the app may import those of the rows below its own.
var layers = [][]string{
	{"cli"},
	{"desktop"},
	{"browser"},
	{"server", "apptest"},
	{"report", "studyfile"},
	{"export"},
	{"scenario"},
	{"question"},
	{"travel"},
	{"dataset"},
	{"catalog", "town", "wholefile"},
}

// mayImport has an entry for each package, or for one above it. A package may also import its own subtree.
var mayImport = func() map[string][]string {
	shared := []string{"internal/message", "internal/minheap", "internal/parallel"}
	rules := map[string][]string{
		".":        {"app"},
		"app":      {"app/internal/cli"},
		"bench":    {"geodata", "solver"},
		"build":    {},
		"frontend": {},
		"geodata":  shared,
		"internal": {},
		"solver":   shared,
	}
	below := slices.Concat(shared, []string{"geodata", "solver"})
	for _, layer := range slices.Backward(layers) {
		for _, name := range layer {
			rules["app/internal/"+name] = slices.Clone(below)
		}
		for _, name := range layer {
			below = append(below, "app/internal/"+name)
		}
	}
	rules["app/internal/browser"] = append(rules["app/internal/browser"], "frontend")
	rules["app/internal/desktop"] = append(rules["app/internal/desktop"], "frontend", "build")
	return rules
}()

func allowed(from, imported string) bool {
	for mayImport[from] == nil {
		from = path.Dir(from)
	}
	target, ours := strings.CutPrefix(imported, module)
	switch {
	case strings.HasPrefix(imported, "github.com/wailsapp/"):
		return from == "app/internal/desktop"
	case from == "solver" && (imported == "os" || imported == "net/http" ||
		strings.HasPrefix(imported, "github.com/paulmach/")):
		return false
	}
	return !ours ||
		slices.ContainsFunc(
			append(mayImport[from], from), func(root string) bool { return strings.HasPrefix(target+"/", root+"/") },
		)
}

// Reading the files, rather than asking the compiler, covers every build tag and system.
func TestImportsPointDownOnly(t *testing.T) {
	if allowed("solver/internal/lp", module+"geodata") ||
		allowed("app/internal/travel", module+"app/internal/question") {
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
			if imported := strings.Trim(
				file.Imports[k].Path.Value, `"`,
			); !allowed(
				path.Dir(filepath.ToSlash(name)), imported,
			) {
				t.Errorf("%s may not import %s", name, imported)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestNoPackageHasOverSixteenSourceFiles(t *testing.T) {
	const most = 16
	isSource := regexp.MustCompile(`\.(go|tsx?)$`)
	isTest := regexp.MustCompile(`(_test\.go|\.(test|spec|bench)\.ts)$`)
	counts := map[string]int{}
	err := filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "node_modules" {
			return fs.SkipDir
		}
		if isSource.MatchString(name) && !isTest.MatchString(name) {
			counts[filepath.Dir(name)]++
		}
		return err
	})
	if err != nil || counts["solver"] == 0 {
		t.Fatal(counts, err)
	}
	for folder, count := range counts {
		if count > most {
			t.Errorf("%s has %d source files, and is probably two packages", folder, count)
		}
	}
}
