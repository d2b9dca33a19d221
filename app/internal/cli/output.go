package cli

import (
	"io"
	"path/filepath"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// outputFlags say where results go.
type outputFlags struct {
	Facilities  string `name:"output" short:"o" placeholder:"FILE" help:"Write the facilities to a file."`
	Allocations string `placeholder:"FILE" help:"Write every demand feature, with its facility, to a file."`
	JSON        bool   `name:"json" help:"Print one JSON object a line, one for each scenario."`
}

type output struct {
	path  string
	write func(io.Writer, *study.Dataset, ...*study.Scenario) error
}

func (f *outputFlags) outputs() (asked []output) {
	for _, o := range []output{{f.Facilities, study.WriteFacilities}, {f.Allocations, study.WriteAllocations}} {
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
		if err := dataset.Save(o.path, func(w io.Writer) error { return o.write(w, dataset, scenarios...) }); err != nil {
			return err
		}
	}
	return nil
}
