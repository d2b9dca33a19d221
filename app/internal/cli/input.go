package cli

import (
	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/geodata"
)

// inputFlags say how to read one file. For a second file, embed them again with
// a prefix, as in `embed:"" prefix:"candidates-"`.
type inputFlags struct {
	CRS      string `name:"crs" placeholder:"EPSG:n" help:"Coordinate system, if the file's is missing or wrong; none for a plain plane."`
	Encoding string `placeholder:"NAME" help:"Character set of the text, such as windows-1252."`
	Layer    string `placeholder:"NAME" help:"Which layer or sheet to read, where the file has several."`
	Format   string `placeholder:"NAME" help:"Format, where the file's name does not tell: pmed, uflp, csv, geojson..."`
}

func (f *inputFlags) open(path string) (*study.Dataset, error) {
	return study.Open(path, geodata.Options{Format: geodata.Format(f.Format), CRS: f.CRS, Encoding: f.Encoding, Layer: f.Layer})
}
