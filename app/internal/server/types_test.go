package server

import (
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// TestThePagesTypesMatchOurs walks frontend/src/api/types.ts from each route's own type.
func TestThePagesTypesMatchOurs(t *testing.T) {
	source, err := os.ReadFile("../../../frontend/src/api/types.ts")
	if err != nil {
		t.Fatal(err)
	}
	ts := parseTypes(t, string(source))
	for name, ours := range map[string]any{
		"Workspace": workspaceView{}, "Result": resultView{}, "Places": placesView{}, "Demand": demandView{}, "Advice": study.Advice{},
		"Draft": draft{}, "Reading": reading{}, "Preview": draftPreview{}, "FileRequest": fileRequest{},
	} {
		ts.check(name, name, reflect.TypeOf(ours))
	}
	for name := range ts.named {
		if !ts.seen[name] {
			t.Errorf("no route uses %s", name)
		}
	}
}

type typeScript struct {
	*testing.T
	named map[string]string
	seen  map[string]bool
}

// parseTypes reads an interface as the intersection of its body and what it extends.
func parseTypes(t *testing.T, source string) typeScript {
	ts := typeScript{t, map[string]string{}, map[string]bool{}}
	source = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*`).ReplaceAllString(source, "")
	for _, m := range regexp.MustCompile(`export type (\w+) =([^;]+);`).FindAllStringSubmatch(source, -1) {
		ts.named[m[1]] = m[2]
	}
	for _, m := range regexp.MustCompile(`(?s)export interface (\w+)(?: extends (\w+))? (\{.*?\n\})`).FindAllStringSubmatch(source, -1) {
		ts.named[m[1]] = m[3] + "&" + m[2]
	}
	return ts
}

// split cuts at a mark that is outside all brackets.
func split(text string, mark rune) (parts []string) {
	depth, start := 0, 0
	for at, r := range text + string(mark) {
		switch {
		case strings.ContainsRune("{[<", r):
			depth++
		case strings.ContainsRune("}]>", r):
			depth--
		case r == mark && depth == 0:
			if part := strings.TrimSpace(text[start:at]); part != "" {
				parts = append(parts, part)
			}
			start = at + 1
		}
	}
	return parts
}

func (ts typeScript) check(path, theirs string, ours reflect.Type) {
	if ours.Kind() == reflect.Pointer {
		ours = ours.Elem()
	}
	for _, choice := range split(theirs, '|') {
		for _, part := range split(choice, '&') {
			if !ts.fits(path, part, ours) {
				ts.Errorf("%s is %s in the page, but %s here", path, part, ours)
			}
		}
	}
}

func (ts typeScript) fits(path, theirs string, ours reflect.Type) bool {
	switch kind := ours.Kind(); {
	case theirs == "null":
	case ts.named[theirs] != "":
		ts.seen[theirs] = true
		ts.check(path, ts.named[theirs], ours)
	case strings.HasSuffix(theirs, "[]") && kind == reflect.Slice:
		ts.check(path, strings.TrimSuffix(theirs, "[]"), ours.Elem())
	case strings.Contains(theirs, "Record<") && kind == reflect.Map:
		_, arguments, _ := strings.Cut(strings.TrimRight(theirs, ">"), "Record<")
		ts.check(path, split(arguments, ',')[1], ours.Elem())
	case theirs[0] == '{' && kind == reflect.Struct:
		ts.checkMembers(path, theirs[1:len(theirs)-1], ours)
	case theirs[0] == '[':
		return kind == reflect.Array && ours.Len() == strings.Count(theirs, "number")
	case theirs == "string" || theirs[0] == '"':
		return kind == reflect.String || ours == reflect.TypeFor[[]byte]() || ours == reflect.TypeFor[time.Time]()
	default:
		return theirs == "boolean" && kind == reflect.Bool || theirs == "number" && kind >= reflect.Int && kind <= reflect.Float64
	}
	return true
}

func (ts typeScript) checkMembers(path, body string, ours reflect.Type) {
	fields := map[string]reflect.StructField{}
	for _, field := range reflect.VisibleFields(ours) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		fields[name] = field
	}
	for _, member := range split(body, ';') {
		name, theirs, _ := strings.Cut(member, ":")
		name, optional := strings.CutSuffix(name, "?")
		field, known := fields[name]
		switch {
		case !known:
			ts.Errorf("%s has no %q here", path, name)
		case field.Type.Kind() == reflect.Pointer && !optional && !strings.HasSuffix(theirs, "null"):
			ts.Errorf("%s.%s may be missing or null, and the page does not expect it", path, name)
		default:
			ts.check(path+"."+name, theirs, field.Type)
		}
	}
}
