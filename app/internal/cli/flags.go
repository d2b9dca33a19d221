package cli

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/internal/message"
)

// requestFlags are the flags of some rows of catalog.Options.
type requestFlags struct {
	options []catalog.Option
	// values points to a struct with a field for each option, which the parser fills in.
	values reflect.Value
}

func newRequestFlags(offered func(catalog.Option) bool) requestFlags {
	var f requestFlags
	var fields []reflect.StructField
	for _, o := range catalog.Options {
		if o.Kind != catalog.Drawn && offered(o) {
			f.options = append(f.options, o)
			fields = append(fields, flagField(o, len(fields)))
		}
	}
	f.values = reflect.New(reflect.StructOf(fields))
	return f
}

func flagField(o catalog.Option, index int) reflect.StructField {
	name := strings.TrimLeft(o.Key.Flag(), "-")
	tag := fmt.Sprintf("name:%q placeholder:%q group:%q", cmp.Or(o.LongFlag, name), o.Usage(), o.Group)
	if o.LongFlag != "" {
		tag += fmt.Sprintf(" short:%q", name)
	}
	kind := reflect.TypeFor[string]()
	switch {
	case o.Kind == catalog.Switch:
		kind = reflect.TypeFor[bool]()
	case o.Kind == catalog.Files:
		kind = reflect.TypeFor[[]string]()
		tag += ` sep:"none"` // A path may have a comma.
	case o.Kind == catalog.List || o.Sweeps && o.Kind != catalog.Count:
		// These add up when repeated. A count, as it always has, takes the last.
		kind = reflect.TypeFor[[]string]()
	}
	return reflect.StructField{Name: fmt.Sprint("Flag", index), Type: kind, Tag: reflect.StructTag(tag)}
}

// given yields each option that is on the command line, and its items.
func (f requestFlags) given(yield func(catalog.Option, []string) bool) {
	for k, o := range f.options {
		value := f.values.Elem().Field(k)
		if value.IsZero() {
			continue
		}
		items, isList := value.Interface().([]string)
		switch {
		case isList:
		case o.Sweeps:
			items = strings.Split(value.String(), ",")
		default:
			items = []string{value.String()}
		}
		if !yield(o, items) {
			return
		}
	}
}

// requests sets the given options on a base, and returns one request for each combination of their lists.
// A file's option holds its path.
func (f requestFlags) requests(base catalog.Request) ([]catalog.Request, error) {
	lists := map[message.Option][]string{}
	for o, items := range f.given {
		switch {
		case o.Sweeps:
			lists[o.Key] = items
		case o.Kind == catalog.List || o.Kind == catalog.Files:
			o.SetList(&base, items)
		default:
			if err := o.Set(&base, items[0]); err != nil {
				return nil, err
			}
		}
	}
	return catalog.Sweep(base, lists)
}

// poseQuestion reports whether any given flag changes the question, rather than how hard to try.
func (f requestFlags) poseQuestion() bool {
	for o := range f.given {
		if o.Group.Poses() {
			return true
		}
	}
	return false
}
