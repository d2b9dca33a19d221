package cli

import (
	"strings"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/geodata"
)

// tableFlags say how to read any table.
type tableFlags struct {
	Encoding string `placeholder:"NAME" help:"Character set of the text, such as windows-1252."`
	Layer    string `placeholder:"NAME" help:"Which layer or sheet to read, where the file has several."`
	Decimal  string `placeholder:"point|comma" help:"Decimal mark, for numbers such as 1.234 that read both ways."`
	Format   string `placeholder:"NAME" help:"Format, where the file's name does not tell: csv, geojson, pmed, uflp..."`
}

func (f *tableFlags) options() geodata.Options {
	return geodata.Options{Format: geodata.Format(f.Format), Encoding: f.Encoding, Layer: f.Layer, Decimal: f.Decimal}
}

// inputFlags say how to read one layer. For a second file, embed them again with
// a prefix, as in `embed:"" prefix:"candidates-"`.
type inputFlags struct {
	CRS   string     `name:"crs" placeholder:"EPSG:n" help:"Coordinate system, if the file's is missing or wrong; none for a plain plane."`
	XY    []string   `name:"xy" placeholder:"X,Y" help:"A table's coordinate columns, or its column of WKT."`
	Table tableFlags `embed:""`
}

func (f *inputFlags) options() geodata.Options {
	options := f.Table.options()
	options.CRS, options.XY = f.CRS, f.XY
	return options
}

func (f *inputFlags) open(path string) (*study.Dataset, error) { return study.Open(path, f.options()) }

// joinFlags add a table's fields to the demand layer.
type joinFlags struct {
	Join   string     `placeholder:"FILE" help:"A table whose fields are added to the layer by id, such as a census's counts."`
	JoinOn string     `placeholder:"LEFT,RIGHT" help:"The id field of the layer and of the table, or one name for both."`
	Table  tableFlags `embed:"" prefix:"join-"`
}

// apply takes what opening the layer returned.
func (f *joinFlags) apply(dataset *study.Dataset, err error) (*study.Dataset, error) {
	if f.Join == "" && (f.JoinOn != "" || f.Table != tableFlags{}) {
		return nil, study.Mistake("there is no table to join; name it with --join FILE")
	}
	if err != nil || f.Join == "" {
		return dataset, err
	}
	options := f.Table.options()
	options.TableOnly = true
	table, err := geodata.Open(f.Join, options)
	if err != nil {
		return nil, withPrefix(err, "join-")
	}
	left, right, two := strings.Cut(f.JoinOn, ",")
	if !two {
		right = left
	}
	dataset, _, err = dataset.Join(table, study.JoinOn{Layer: left, Table: right})
	return dataset, err
}

// withPrefix makes a mistake in a second file name that file's own flags.
func withPrefix(err error, prefix string) error {
	if !study.IsMistake(err) {
		return err
	}
	message := err.Error()
	for _, flag := range []string{"crs", "xy", "encoding", "layer", "decimal", "format"} {
		message = strings.ReplaceAll(message, " --"+flag, " --"+prefix+flag)
	}
	return study.Mistake("%s", message)
}
