package cli

import (
	"context"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/internal/message"
)

// job is one scenario to solve.
type job struct {
	request catalog.Request
	// saved is the study's scenario that it repeats, or nil.
	saved *scenario.Scenario
}

func (c *solveCommand) plan(ctx context.Context) (in question.Inputs, jobs []job, err error) {
	if studyfile.IsStudy(c.File) {
		return c.planStudy()
	}
	if c.Scenario != "" {
		return in, nil, message.New("cli.not-a-study", "file", c.File)
	}
	requests, err := c.flags.requests(catalog.Request{})
	if err != nil {
		return in, nil, err
	}
	blocks, err := c.Join.open(c.File, c.Input)
	if err != nil {
		return in, nil, err
	}
	for _, request := range requests {
		jobs = append(jobs, job{request: keyed(request)})
	}
	in, err = c.Files.open(ctx, blocks, requests[0], c.Matrix)
	return in, jobs, err
}

// planStudy repeats the scenario that is named, or all of them, with the method's flags that are given.
func (c *solveCommand) planStudy() (in question.Inputs, jobs []job, err error) {
	if c.flags.poseQuestion() || given(c.Files, c.Matrix, c.Input, c.Join) {
		return in, nil, message.New("cli.study-has-question").In(c.File)
	}
	study, err := studyfile.Open(c.File)
	if err != nil {
		return in, nil, err
	}
	c.sites = study.Sites
	var names []string
	for _, saved := range study.Scenarios {
		names = append(names, saved.Name)
		if c.Scenario != "" && c.Scenario != saved.Name {
			continue
		}
		base := saved.Request
		base.Threads = 0 // They suited the computer that saved it.
		requests, err := c.flags.requests(base)
		if err != nil {
			return in, nil, err
		}
		jobs = append(jobs, job{requests[0], saved})
	}
	switch {
	case len(names) == 0:
		err = message.New("cli.no-scenarios").In(c.File)
	case len(jobs) == 0:
		err = message.New("cli.no-such-scenario", "name", c.Scenario, "names", names).In(c.File)
	}
	return study.Inputs, jobs, err
}

// threads reads that flag early, since it holds the reading of files too.
func (c *solveCommand) threads() int {
	requests, err := c.flags.requests(catalog.Request{})
	if err != nil {
		return 0
	}
	return requests[0].Threads
}
