package cli

import (
	"context"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// tableFlags say how to read any table.
type tableFlags struct {
	Encoding string `placeholder:"NAME"`
	Layer    string `placeholder:"NAME"`
	Decimal  string `placeholder:"point|comma"`
	Format   string `placeholder:"NAME"`
}

func (f *tableFlags) options() geodata.Options {
	return geodata.Options{Format: geodata.Format(f.Format), Encoding: f.Encoding, Layer: f.Layer, Decimal: f.Decimal}
}

// inputFlags say how to read one layer.
type inputFlags struct {
	CRS   string     `name:"crs" placeholder:"EPSG:n"`
	XY    []string   `name:"xy" placeholder:"X,Y"`
	Table tableFlags `embed:""`
}

func (f *inputFlags) options() geodata.Options {
	options := f.Table.options()
	options.CRS, options.XY = f.CRS, f.XY
	return options
}

// cutFlags say which part of the demand layer to read, and how finely.
type cutFlags struct {
	Within   string     `placeholder:"FILE"`
	Cell     string     `placeholder:"LENGTH"`
	Boundary inputFlags `embed:"" prefix:"within-"`
}

// blockFlags say how to read the demand layer.
type blockFlags struct {
	Reading inputFlags `embed:"" group:"input"`
	Cut     cutFlags   `embed:"" group:"within"`
}

func (f *blockFlags) open(path string) (blocks *dataset.Dataset, err error) {
	options := f.Reading.options()
	if f.Cut.Cell != "" {
		if options.Cell, err = catalog.Length(f.Cut.Cell).In(catalog.Metres, "cell"); err != nil {
			return nil, err
		}
		if options.Cell == 0 {
			return nil, message.New("layer.bad-cell")
		}
	}
	if f.Cut.Within == "" && given(f.Cut.Boundary) {
		return nil, message.New("cli.no-file", "option", message.Option("within"))
	}
	if f.Cut.Within != "" {
		if options.Within, err = (dataset.Given{Path: f.Cut.Within}).Boundary(f.Cut.Boundary.options()); err != nil {
			return nil, reading("within", err)
		}
	}
	return dataset.Open(path, options)
}

// joinFlags add a table's fields to the demand layer.
type joinFlags struct {
	Join   string     `placeholder:"FILE"`
	JoinOn string     `placeholder:"LEFT,RIGHT"`
	Table  tableFlags `embed:"" prefix:"join-"`
}

// open reads the blocks, and joins the table if there is one.
func (f *joinFlags) open(path string, input blockFlags) (*dataset.Dataset, error) {
	if f.Join == "" && given(f.JoinOn, f.Table) {
		return nil, message.New("cli.no-join")
	}
	blocks, err := input.open(path)
	if err != nil || f.Join == "" {
		return blocks, err
	}
	options := f.Table.options()
	options.TableOnly = true
	table, err := geodata.Open(f.Join, options)
	if err != nil {
		return nil, reading("join", err)
	}
	left, right, two := strings.Cut(f.JoinOn, ",")
	if !two {
		right = left
	}
	blocks, _, err = blocks.Join(table, dataset.JoinOn{Layer: left, Table: right})
	return blocks, err
}

// fileFlags say how to read the further files.
type fileFlags struct {
	Candidates  inputFlags `embed:"" prefix:"candidates-" group:"candidates"`
	Existing    inputFlags `embed:"" prefix:"existing-" group:"existing"`
	Competitors inputFlags `embed:"" prefix:"competitors-" group:"competitors"`
	Streets     inputFlags `embed:"" prefix:"streets-" group:"streets"`
}

// open reads the files whose paths a request holds, and keeps each under the key of its option.
func (f *fileFlags) open(
	ctx context.Context, blocks *dataset.Dataset, r catalog.Request, matrix tableFlags,
) (question.Inputs, error) {
	in := question.Inputs{Blocks: blocks, Layers: map[string]*dataset.Dataset{}, Networks: map[string]*travel.Network{}}
	// The streets are read for one way to travel, so a wrong one is told first.
	if err := (catalog.Request{Streets: r.Streets, Travel: r.Travel, GTFS: r.GTFS}).Validate(); err != nil {
		return in, err
	}
	layer := func(key message.Option) func(string, geodata.Options) error {
		return func(path string, options geodata.Options) (err error) {
			in.Layers[string(key)], err = dataset.Open(path, options)
			return err
		}
	}
	streets := func(path string, options geodata.Options) (err error) {
		in.Networks[travel.StreetsKind], err = travel.OpenStreets(
			ctx, dataset.Given{Path: path}, options, travel.StreetTravel(r),
		)
		return err
	}
	table := func(path string, options geodata.Options) (err error) {
		in.Networks[travel.MatrixKind], err = travel.OpenMatrix(dataset.Given{Path: path}, options)
		return err
	}
	for _, file := range []struct {
		key     message.Option
		path    string
		options geodata.Options
		open    func(string, geodata.Options) error
	}{
		{"streets", r.Streets, f.Streets.options(), streets},
		{"matrix", r.Matrix, matrix.options(), table},
		{"candidates", r.Candidates, f.Candidates.options(), layer("candidates")},
		{"existing", r.Existing, f.Existing.options(), layer("existing")},
		{"competitors", r.Competitors, f.Competitors.options(), layer("competitors")},
	} {
		if file.path == "" && given(file.options) {
			return in, message.New("cli.no-file", "option", file.key)
		}
		if file.path == "" {
			continue
		}
		if err := file.open(file.path, file.options); err != nil {
			return in, reading(file.key, err)
		}
	}
	for k, key := range feedKeys(r) {
		feed, err := travel.OpenFeed(ctx, dataset.Given{Path: r.GTFS[k]})
		if err != nil {
			return in, err
		}
		in.Networks[key] = feed
	}
	return in, nil
}

func feedKeys(r catalog.Request) (keys []string) {
	for k := range r.GTFS {
		keys = append(keys, travel.FeedKind+"-"+strconv.Itoa(k+1))
	}
	return keys
}

// keyed replaces each path in a request by the key that fileFlags.open gave it: that of its option.
func keyed(r catalog.Request) catalog.Request {
	for _, o := range catalog.Options {
		if o.Kind == catalog.File && r.Has(o.Key) {
			_ = o.Set(&r, string(o.Key)) // Any text is a key.
		}
	}
	r.GTFS = feedKeys(r)
	return r
}

// reading makes a mistake in a further file name that file's own flags.
func reading(file message.Option, err error) error {
	if !scenario.IsMistake(err) {
		return err
	}
	return message.Of(err).Reading(file)
}

// given reports whether any flag of some groups was set.
func given(groups ...any) bool {
	return slices.ContainsFunc(groups, func(group any) bool { return !reflect.ValueOf(group).IsZero() })
}
