package cli

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/report"
	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/app/internal/wholefile"
	"github.com/mediana-gis/mediana/geodata"
)

// outputFlags say where results go.
type outputFlags struct {
	Facilities  string `name:"output" short:"o" placeholder:"FILE" help:"Write the facilities as .geojson, .gpkg, .csv, or .zip for a shapefile."`
	Allocations string `placeholder:"FILE" help:"Write every demand feature, with its facility, to a file."`
	Lines       string `placeholder:"FILE" help:"Write a line from each demand feature to its facility."`
	Circles     string `placeholder:"FILE" help:"Write each facility's coverage circle, or the streets that it reaches; needs --radius."`
	Report      string `placeholder:"FILE" help:"Write a printable HTML report."`
	JSON        bool   `name:"json" help:"Print one JSON object a line, one for each scenario."`
}

// output is a layer to export or, with no kind, the report.
type output struct {
	path string
	kind study.Export
}

func (f *outputFlags) outputs() []output {
	all := []output{{f.Facilities, study.Facilities}, {f.Allocations, study.Allocations}, {f.Lines, study.Lines}, {f.Circles, study.Circles}, {f.Report, ""}}
	return slices.DeleteFunc(all, func(o output) bool { return o.path == "" })
}

func (f *outputFlags) check(inputs study.Inputs, jobs []job) error {
	if f.Circles != "" && !slices.ContainsFunc(jobs, func(j job) bool { return j.request.Radius != "" }) {
		return study.Mistake("--circles needs a radius, such as --radius 800m")
	}
	if f.Circles != "" && slices.ContainsFunc(jobs, func(j job) bool { return j.request.Matrix != "" }) {
		return study.Mistake("--circles cannot be drawn from a table of costs; use --allocations")
	}
	outputs := f.outputs()
	for k, o := range outputs {
		if err := inputs.CheckDestination(o.path); err != nil {
			return err
		}
		if _, err := geodata.OutputFormat(o.path); err != nil && o.kind != "" {
			return err
		}
		for _, earlier := range outputs[:k] {
			if wholefile.Same(earlier.path, o.path) {
				return study.Mistake("%s and %s are one file, which two outputs cannot share; give each its own name", earlier.path, o.path)
			}
		}
	}
	return nil
}

func (f *outputFlags) write(inputs study.Inputs, scenarios []*study.Scenario) error {
	for _, o := range f.outputs() {
		if err := inputs.Save(o.path, func(w io.Writer) error { return o.write(w, inputs, scenarios) }); err != nil {
			return err
		}
	}
	return nil
}

func (o output) write(w io.Writer, inputs study.Inputs, scenarios []*study.Scenario) error {
	if o.kind == "" {
		return report.Report{Title: stem(inputs.Blocks.Layer.Name), Inputs: inputs, Scenarios: scenarios}.Write(w)
	}
	format, err := geodata.OutputFormat(o.path)
	if err != nil {
		return err
	}
	layer, err := inputs.Export(o.kind, scenarios...)
	if err != nil {
		return err
	}
	layer.Name = strings.TrimSuffix(stem(o.path), ".shp")
	return geodata.Write(w, format, layer)
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
