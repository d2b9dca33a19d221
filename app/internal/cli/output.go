package cli

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/geodata"
)

// outputFlags say where results go.
type outputFlags struct {
	Facilities  string `name:"output" short:"o" placeholder:"FILE" help:"Write the facilities as .geojson, .gpkg, .csv, or .zip for a shapefile."`
	Allocations string `placeholder:"FILE" help:"Write every demand feature, with its facility, to a file."`
	JSON        bool   `name:"json" help:"Print one JSON object a line, one for each scenario."`
}

type output struct {
	path  string
	layer func(*study.Dataset, ...*study.Scenario) geodata.Output
}

func (f *outputFlags) outputs() (asked []output) {
	for _, o := range []output{{f.Facilities, study.FacilityLayer}, {f.Allocations, study.AllocationLayer}} {
		if o.path != "" {
			asked = append(asked, o)
		}
	}
	return asked
}

func (f *outputFlags) check(dataset *study.Dataset) error {
	taken := map[string]bool{}
	for _, o := range f.outputs() {
		if err := dataset.CheckDestination(o.path); err != nil {
			return err
		}
		if _, err := geodata.OutputFormat(o.path); err != nil {
			return err
		}
		path, err := filepath.Abs(o.path)
		if err != nil || taken[path] {
			return study.Mistake("%s: two outputs cannot share a file; give each its own name", o.path)
		}
		taken[path] = true
	}
	return nil
}

func (f *outputFlags) write(dataset *study.Dataset, scenarios []*study.Scenario) error {
	for _, o := range f.outputs() {
		format, err := geodata.OutputFormat(o.path)
		if err != nil {
			return err
		}
		layer := o.layer(dataset, scenarios...)
		layer.Name = strings.TrimSuffix(strings.TrimSuffix(filepath.Base(o.path), filepath.Ext(o.path)), ".shp")
		if err := dataset.Save(o.path, func(w io.Writer) error { return geodata.Write(w, format, layer) }); err != nil {
			return err
		}
	}
	return nil
}
