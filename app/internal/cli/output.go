package cli

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/export"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/report"
	"github.com/mediana-gis/mediana/app/internal/wholefile"
	"github.com/mediana-gis/mediana/internal/message"
)

// outputFlags say where results go.
type outputFlags struct {
	Facilities  string `name:"output" short:"o" placeholder:"FILE"`
	Allocations string `placeholder:"FILE"`
	Lines       string `placeholder:"FILE"`
	Circles     string `placeholder:"FILE"`
	Zones       string `placeholder:"FILE"`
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
		{f.Zones, export.Zones},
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
	var paths []string
	for _, o := range f.outputs() {
		if _, err := export.FormatOf(o.path); err != nil && o.kind != "" {
			return err
		}
		paths = append(paths, export.Paths(o.path)...)
	}
	for k, path := range paths {
		if err := export.CheckDestination(inputs, path); err != nil {
			return err
		}
		for _, earlier := range paths[:k] {
			if wholefile.Same(earlier, path) {
				return message.New("cli.one-file", "first", earlier, "second", path)
			}
		}
	}
	return nil
}

// write goes on after a Ctrl-C, which asks for the best so far to be saved.
func (f *outputFlags) write(ctx context.Context, document report.Report) error {
	for _, o := range f.outputs() {
		if err := o.write(context.WithoutCancel(ctx), document); err != nil {
			return err
		}
	}
	return nil
}

func (o output) write(ctx context.Context, document report.Report) error {
	if o.kind == "" {
		return export.Save(document.Inputs, o.path, func(w io.Writer) error { return document.Write(ctx, w) })
	}
	layer, err := export.Layer(ctx, document.Inputs, o.kind, document.Scenarios...)
	if err != nil {
		return err
	}
	return export.SaveLayer(document.Inputs, o.path, layer)
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
