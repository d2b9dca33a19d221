package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"

	"github.com/mediana-gis/mediana/app/internal/study"
)

type solveCommand struct {
	File     string        `arg:"" help:"The layer of blocks or points that holds the demand, or a saved study."`
	Scenario string        `placeholder:"NAME" group:"Question" help:"When FILE is a study: the scenario to solve again, map edits included (default: all)."`
	Question questionFlags `embed:"" group:"Question"`
	Sites    siteFlags     `embed:"" group:"Sites"`
	Travel   travelFlags   `embed:"" group:"Travel"`
	Method   methodFlags   `embed:"" group:"Method"`
	Input    inputFlags    `embed:"" group:"Input"`
	Join     joinFlags     `embed:"" group:"Join"`
	Output   outputFlags   `embed:"" group:"Output"`
}

func (c *solveCommand) Run(ctx context.Context, console *console) error {
	if threads := c.Method.Threads; threads > 0 && threads < runtime.GOMAXPROCS(0) {
		// Reading the file and collecting garbage keep to the same cores, as a batch system expects.
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
	}
	inputs, jobs, err := c.plan(ctx)
	if err != nil {
		return err
	}
	console.warn(inputs.Blocks.Warnings)
	// Find every mistake before the first long solve.
	if err := c.Output.check(inputs, jobs); err != nil {
		return err
	}
	if err := inputs.CheckSweep(len(jobs)); err != nil {
		return err
	}
	for _, job := range jobs[1:] {
		if _, err := inputs.Check(ctx, job.request); err != nil {
			return err
		}
	}
	outcomes, err := c.solveAll(ctx, console, inputs, jobs)
	if len(outcomes) > 1 && !c.Output.JSON && err == nil {
		_, err = io.WriteString(console.out, "\n"+comparison(outcomes))
	}
	if scenarios := solved(outcomes); len(scenarios) > 0 {
		if err := c.Output.write(inputs, scenarios); err != nil {
			return err
		}
	}
	return cmp.Or(err, firstUnsolved(outcomes))
}

// solveAll prints each scenario as it ends, and returns those that did. A sweep goes on past one with no solution.
func (c *solveCommand) solveAll(ctx context.Context, console *console, inputs study.Inputs, jobs []job) ([]outcome, error) {
	var outcomes []outcome
	var last *study.Scenario
	for k, job := range jobs {
		if k > 0 && ctx.Err() != nil {
			console.warn([]string{english.Sprintf("stopped after %d of %d scenarios", k, len(jobs))})
			break
		}
		line := newProgressLine(console.err)
		scenario, err := inputs.Run(ctx, job.request, cmp.Or(job.saved, last), line.listener())
		line.clear()
		unsolved, isUnsolved := errors.AsType[*study.Unsolved](err)
		if err != nil && !isUnsolved {
			return outcomes, err
		}
		ended := outcome{scenario, unsolved}
		if job.saved != nil {
			ended = ended.named(job.saved.Name)
		}
		console.warn(ended.warnings())
		if isUnsolved && len(jobs) == 1 {
			return nil, err
		}
		outcomes = append(outcomes, ended)
		last = cmp.Or(scenario, last)
		if err := c.print(console, ended, k == 0); err != nil {
			return outcomes, err
		}
	}
	return outcomes, nil
}

func (c *solveCommand) print(console *console, ended outcome, first bool) error {
	if c.Output.JSON {
		return console.printJSON(ended.json())
	}
	text := ended.text()
	if !first {
		text = "\n" + text
	}
	_, err := io.WriteString(console.out, text)
	return err
}
