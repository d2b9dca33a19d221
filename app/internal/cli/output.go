package cli

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/export"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/report"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/wholefile"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// outputFlags say where results go.
type outputFlags struct {
	Facilities  string `name:"output" short:"o" placeholder:"FILE"`
	Allocations string `placeholder:"FILE"`
	Lines       string `placeholder:"FILE"`
	Circles     string `placeholder:"FILE"`
	Report      string `placeholder:"FILE"`
	JSON        bool   `name:"json"`
}

// output is a layer to export or, with no kind, the report.
type output struct {
	path string
	kind export.Kind
}

func (f *outputFlags) outputs() []output {
	all := []output{
		{f.Facilities, export.Facilities},
		{f.Allocations, export.Allocations},
		{f.Lines, export.Lines},
		{f.Circles, export.Circles},
		{f.Report, ""},
	}
	return slices.DeleteFunc(all, func(o output) bool { return o.path == "" })
}

func (f *outputFlags) check(inputs question.Inputs, jobs []job) error {
	if f.Circles != "" && !slices.ContainsFunc(jobs, func(j job) bool { return j.request.Radius != "" }) {
		return message.New("export.circles-need-radius")
	}
	if f.Circles != "" && slices.ContainsFunc(jobs, func(j job) bool { return j.request.Matrix != "" }) {
		return message.New("export.circles-of-table")
	}
	outputs := f.outputs()
	for k, o := range outputs {
		if err := export.CheckDestination(inputs, o.path); err != nil {
			return err
		}
		if _, err := geodata.OutputFormat(o.path); err != nil && o.kind != "" {
			return err
		}
		for _, earlier := range outputs[:k] {
			if wholefile.Same(earlier.path, o.path) {
				return message.New("cli.one-file", "first", earlier.path, "second", o.path)
			}
		}
	}
	return nil
}

func (f *outputFlags) write(inputs question.Inputs, scenarios []*scenario.Scenario, language message.Language) error {
	for _, o := range f.outputs() {
		if err := export.Save(
			inputs, o.path, func(w io.Writer) error { return o.write(w, inputs, scenarios, language) },
		); err != nil {
			return err
		}
	}
	return nil
}

func (o output) write(
	w io.Writer, inputs question.Inputs, scenarios []*scenario.Scenario, language message.Language,
) error {
	if o.kind == "" {
		return report.Report{
			Title:     stem(inputs.Blocks.Layer.Name),
			Inputs:    inputs,
			Scenarios: scenarios,
			Language:  string(language),
		}.Write(
			w,
		)
	}
	format, err := geodata.OutputFormat(o.path)
	if err != nil {
		return err
	}
	layer, err := export.Layer(inputs, o.kind, scenarios...)
	if err != nil {
		return err
	}
	layer.Name = strings.TrimSuffix(stem(o.path), ".shp")
	return geodata.Write(w, format, layer)
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
