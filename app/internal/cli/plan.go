package cli

import (
	"context"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// job is one scenario to solve.
type job struct {
	request study.Request
	// saved is the study's scenario that it repeats, or nil.
	saved *study.Scenario
}

func (c *solveCommand) plan(ctx context.Context) (inputs study.Inputs, jobs []job, err error) {
	if study.IsStudy(c.File) {
		inputs, jobs, err = c.planStudy()
	} else {
		inputs, jobs, err = c.planLayer(ctx)
	}
	for k := 0; k < len(jobs) && err == nil; k++ {
		err = c.Method.apply(&jobs[k].request)
	}
	return inputs, jobs, err
}

func (c *solveCommand) planLayer(ctx context.Context) (inputs study.Inputs, jobs []job, err error) {
	if c.Scenario != "" {
		return inputs, nil, study.Mistake("--scenario names a scenario of a %s study, and %s is not one", study.Extension, c.File)
	}
	if inputs.Blocks, err = c.Join.apply(c.Input.open(c.File)); err != nil {
		return inputs, nil, err
	}
	// The first lengths tell whether the streets are read for metres or for minutes.
	base := study.Request{MaxDistance: study.Length(c.Question.MaxDistance)}
	if radii, err := expand("--radius", c.Question.Radius); err == nil {
		base.Radius = study.Length(radii[0])
	}
	if err := c.Travel.apply(ctx, &inputs, &base); err != nil {
		return inputs, nil, err
	}
	if err := c.Sites.apply(&inputs, &base); err != nil {
		return inputs, nil, err
	}
	requests, err := c.Question.requests(base)
	for _, request := range requests {
		jobs = append(jobs, job{request: request})
	}
	return inputs, jobs, err
}

// planStudy repeats the scenario that is named, or all of them.
func (c *solveCommand) planStudy() (inputs study.Inputs, jobs []job, err error) {
	if given(c.Question, c.Sites, c.Travel, c.Input, c.Join) {
		return inputs, nil, study.Mistake("%s holds its own layers and questions; give only --scenario and the method and output flags, or change the question in the app", c.File)
	}
	saved, err := study.OpenStudy(c.File)
	if err != nil {
		return inputs, nil, err
	}
	var names []string
	for _, scenario := range saved.Scenarios {
		if names = append(names, strconv.Quote(scenario.Name)); c.Scenario == "" || c.Scenario == scenario.Name {
			jobs = append(jobs, job{scenario.Request, scenario})
		}
	}
	switch {
	case len(names) == 0:
		err = study.Mistake("%s: it has no scenario yet; solve one in the app, and save", c.File)
	case len(jobs) == 0:
		err = study.Mistake("%s: there is no scenario %q; choose one of %s", c.File, c.Scenario, strings.Join(names, ", "))
	}
	return saved.Inputs, jobs, err
}
