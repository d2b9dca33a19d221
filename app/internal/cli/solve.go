package cli

import (
	"context"
	"io"

	"github.com/mediana-gis/mediana/app/internal/study"
)

type solveCommand struct {
	File     string        `arg:"" help:"The layer of blocks or points that holds the demand."`
	Question questionFlags `embed:"" group:"Question"`
	Method   methodFlags   `embed:"" group:"Method"`
	Input    inputFlags    `embed:"" group:"Input"`
	Join     joinFlags     `embed:"" group:"Join"`
	Output   outputFlags   `embed:"" group:"Output"`
}

func (c *solveCommand) Run(ctx context.Context, console *console) error {
	var base study.Request
	if err := c.Method.apply(&base); err != nil {
		return err
	}
	requests, err := c.Question.requests(base)
	if err != nil {
		return err
	}
	dataset, err := c.Join.apply(c.Input.open(c.File))
	if err != nil {
		return err
	}
	console.warn(dataset.Warnings)
	// Find every mistake before the first long solve.
	if err := c.Output.check(dataset); err != nil {
		return err
	}
	for _, request := range requests[1:] {
		if err := study.Check(dataset, request); err != nil {
			return err
		}
	}
	scenarios, err := c.solveAll(ctx, console, dataset, requests)
	if len(scenarios) > 0 {
		if err := c.Output.write(dataset, scenarios); err != nil {
			return err
		}
	}
	return err
}

// solveAll prints each scenario as it ends, and returns those that did.
func (c *solveCommand) solveAll(ctx context.Context, console *console, dataset *study.Dataset, requests []study.Request) ([]*study.Scenario, error) {
	var scenarios []*study.Scenario
	for k, request := range requests {
		if k > 0 && ctx.Err() != nil {
			console.warn([]string{english.Sprintf("stopped after %d of %d scenarios", k, len(requests))})
			break
		}
		line := newProgressLine(console.err)
		scenario, err := study.Run(ctx, dataset, request, line.listener())
		line.clear()
		if err != nil {
			return scenarios, err
		}
		scenarios = append(scenarios, scenario)
		console.warn(scenario.Warnings)
		switch {
		case c.Output.JSON:
			err = console.printJSON(scenario)
		case k > 0:
			_, err = io.WriteString(console.out, "\n"+summary(scenario))
		default:
			_, err = io.WriteString(console.out, summary(scenario))
		}
		if err != nil {
			return scenarios, err
		}
	}
	return scenarios, nil
}
