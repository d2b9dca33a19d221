package message

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func allCodes(t *testing.T) (codes []Code) {
	names, err := fs.Glob(files, "catalogue/*.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		name = strings.TrimSuffix(filepath.Base(name), ".json")
		for code := range area(name) {
			codes = append(codes, Code(name+"."+code))
		}
	}
	return codes
}

// names returns the arguments and options that some texts show.
func names(texts ...string) (arguments, options []string) {
	for _, parts := range placeholder.FindAllStringSubmatch(strings.Join(texts, " "), -1) {
		if parts[1] != "" {
			arguments = append(arguments, parts[1])
		} else {
			options = append(options, strings.ReplaceAll(parts[3], "-", "_"))
		}
	}
	slices.Sort(arguments)
	slices.Sort(options)
	return slices.Compact(arguments), slices.Compact(options)
}

var bareFlag = regexp.MustCompile(`(^|[ (])--[a-z]`)

var commandLineAreas = regexp.MustCompile(`^(help|cli)\.|\.help$`)

func TestEveryEntryIsWholeInEveryLanguage(t *testing.T) {
	for _, code := range allCodes(t) {
		e, _ := lookUp(code)
		if len(e.texts) != len(Languages) {
			t.Errorf("%s has the languages %v", code, slices.Collect(maps.Keys(e.texts)))
			continue
		}
		wantArguments, wantOptions := names(e.texts["en"].One, e.texts["en"].Other)
		for _, language := range Languages {
			text := e.texts[language]
			arguments, options := names(text.One, text.Other)
			if text.Other == "" || !slices.Equal(arguments, wantArguments) || !slices.Equal(options, wantOptions) {
				t.Errorf(
					"%s shows %v and %v in %s, but %v and %v in English", code, arguments, options, language,
					wantArguments, wantOptions,
				)
			}
			onPage := commandLineOnly.ReplaceAllString(text.One+" "+text.Other, "")
			if bareFlag.MatchString(onPage) && !commandLineAreas.MatchString(string(code)) {
				t.Errorf("%s would show a flag on the page in %s; put it in braces", code, language)
			}
			_, labelled := names(onPage)
			for _, option := range labelled {
				if !Known(Code("option." + Option(option).Unprefixed())) {
					t.Errorf("%s names %s, which has no label", code, option)
				}
			}
		}
	}
}

// builtCodes are the areas that are shared, or whose codes are put together from the tables of models and options.
var builtCodes = regexp.MustCompile(`^(option|help|model|name|general)\.`)

func TestTheSourceAndTheCatalogueAgree(t *testing.T) {
	unused := map[Code]bool{}
	for _, code := range allCodes(t) {
		unused[code] = !builtCodes.MatchString(string(code))
	}
	quoted := regexp.MustCompile(`"([a-z]+\.[a-z0-9.-]+)"`)
	err := filepath.WalkDir("../..", func(path string, file fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case file.Name() == "node_modules" || file.Name() == "dist":
			return fs.SkipDir
		case !slices.Contains([]string{".go", ".html", ".ts", ".tsx"}, filepath.Ext(path)) ||
			strings.HasSuffix(path, "_test.go"):
			return nil
		}
		source, err := os.ReadFile(path)
		for _, found := range quoted.FindAllSubmatch(source, -1) {
			delete(unused, Code(found[1]))
		}
		if err == nil && filepath.Ext(path) == ".go" {
			err = checkCalls(t, path, source)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for code, isUnused := range unused {
		if isUnused {
			t.Errorf("nothing uses %s", code)
		}
	}
}

var codeSyntax = regexp.MustCompile(`^([a-z]+)\.[a-z0-9.-]*[a-z0-9]$`)

// checkCalls finds each call that has a code among its arguments, and reads the pairs that follow it.
func checkCalls(t *testing.T, path string, source []byte) error {
	file, err := parser.ParseFile(token.NewFileSet(), path, source, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	ast.Inspect(file, func(node ast.Node) bool {
		call, isCall := node.(*ast.CallExpr)
		for k := 0; isCall && k < len(call.Args); k++ {
			parts := codeSyntax.FindStringSubmatch(literal(call.Args[k]))
			if parts != nil && area(parts[1]) != nil && !isFileName(parts[0]) {
				checkCall(t, path, Code(parts[0]), call.Args[k+1:], call.Ellipsis.IsValid())
				break
			}
		}
		return true
	})
	return nil
}

func isFileName(text string) bool {
	return slices.Contains([]string{".html", ".json", ".geojson", ".png", ".csv", ".kml"}, filepath.Ext(text))
}

func checkCall(t *testing.T, path string, code Code, pairs []ast.Expr, spread bool) {
	e, known := lookUp(code)
	if !known {
		t.Errorf("%s: the catalogue has no %s", path, code)
		return
	}
	var given []string
	for k := 0; k+1 < len(pairs); k += 2 {
		given = append(given, literal(pairs[k]))
	}
	english := e.texts["en"]
	needed, _ := names(english.One, english.Other)
	if english.One != "" {
		needed = append(needed, "count")
	}
	for _, name := range needed {
		if !slices.Contains(given, name) && !spread {
			t.Errorf("%s: %s is given %v, without %q", path, code, given, name)
		}
	}
}

func literal(expression ast.Expr) string {
	basic, ok := expression.(*ast.BasicLit)
	if !ok || basic.Kind != token.STRING {
		return ""
	}
	text, _ := strconv.Unquote(basic.Value)
	return text
}
