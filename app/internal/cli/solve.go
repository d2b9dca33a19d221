package cli

import (
	"cmp"
	"context"
	"errors"
	"runtime"

	"github.com/alecthomas/kong"

	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/report"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
)

type solveCommand struct {
	File     string `arg:""`
	Scenario string `placeholder:"NAME" group:"question"`
	kong.Plugins
	Output outputFlags `embed:"" group:"output"`
	Input  blockFlags  `embed:""`
	Join   joinFlags   `embed:"" group:"join"`
	Files  fileFlags   `embed:""`
	Matrix tableFlags  `embed:"" prefix:"matrix-" group:"matrix"`

	flags requestFlags
	// sites has the labels and names that a study gives its places.
	sites scenario.Register
}

func (c *solveCommand) Run(ctx context.Context, console *console) error {
	if threads := c.threads(); threads > 0 && threads < runtime.GOMAXPROCS(0) {
		// Reading the file and collecting garbage keep to the same cores, as a batch system expects.
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
	}
	inputs, jobs, err := c.plan(ctx)
	if err != nil {
		return err
	}
	console.warn(inputs.Blocks.Warnings...)
	// Find every mistake before the first long solve.
	if err := c.Output.check(inputs, jobs); err != nil {
		return err
	}
	if err := inputs.CheckSweep(len(jobs)); err != nil {
		return err
	}
	for _, job := range jobs[1:] {
		if _, err := scenario.Check(ctx, inputs, job.request); err != nil {
			return err
		}
	}
	outcomes, err := c.solveAll(ctx, console, inputs, jobs)
	if len(outcomes) > 1 && !c.Output.JSON && err == nil {
		err = console.print("\n" + console.outWords.comparison(outcomes))
	}
	if scenarios := solved(outcomes); len(scenarios) > 0 {
		document := report.Report{
			Title: stem(inputs.Blocks.Layer.Name), Inputs: inputs, Scenarios: scenarios, Sites: c.sites,
			Language: string(console.outWords.Language),
		}
		if err := c.Output.write(ctx, document); err != nil {
			return err
		}
	}
	return cmp.Or(err, firstUnsolved(outcomes))
}

// solveAll prints each scenario as it ends, and returns those that did. A sweep goes on past one with no solution.
func (c *solveCommand) solveAll(
	ctx context.Context, console *console, inputs question.Inputs, jobs []job,
) ([]outcome, error) {
	var outcomes []outcome
	var last *scenario.Scenario
	for k, job := range jobs {
		if k > 0 && ctx.Err() != nil {
			console.warn(message.New("cli.stopped-after", "done", k, "all", len(jobs)))
			break
		}
		line := newProgressLine(console)
		result, err := scenario.RunOnce(ctx, inputs, job.request, cmp.Or(job.saved, last), line.listener())
		line.clear()
		unsolved, isUnsolved := errors.AsType[*scenario.Unsolved](err)
		if err != nil && !isUnsolved {
			return outcomes, err
		}
		if result != nil && c.sites != nil {
			c.sites = c.sites.Admit(inputs.Blocks, result)
			result = c.sites.Apply(result)
		}
		ended := outcome{result, unsolved}
		if job.saved != nil {
			ended = ended.named(job.saved.Name)
		}
		console.warn(ended.warnings()...)
		if isUnsolved && len(jobs) == 1 {
			return nil, err
		}
		outcomes = append(outcomes, ended)
		last = cmp.Or(result, last)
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
	text := ended.text(console.outWords)
	if !first {
		text = "\n" + text
	}
	return console.print(text)
}
