package cli

import (
	"cmp"
	"context"
	"encoding/csv"
	"io"
	"strconv"

	"github.com/mediana-gis/mediana/app/internal/study"
)

type matrixCommand struct {
	File        string      `arg:"" help:"The layer of blocks or points that trips start from."`
	ID          string      `name:"id" placeholder:"FIELD" help:"Field that names each feature (default: its row number, from 1)."`
	MaxDistance string      `placeholder:"LENGTH" help:"Leave out longer trips: 800m, 1.2km, 10min."`
	Output      string      `short:"o" placeholder:"FILE" help:"Write the CSV to a file (default: standard output)."`
	Sites       siteFlags   `embed:"" group:"Sites"`
	Streets     streetFlags `embed:"" group:"Travel"`
	Input       inputFlags  `embed:"" group:"Input"`
}

func (c *matrixCommand) Run(ctx context.Context, console *console) (err error) {
	if given(c.Sites.Pin, c.Sites.Forbid) {
		return study.Mistake("--pin and --forbid change no trip; give them to mediana solve")
	}
	var inputs study.Inputs
	if inputs.Blocks, err = c.Input.open(c.File); err != nil {
		return err
	}
	console.warn(inputs.Blocks.Warnings)
	request := study.Request{ID: c.ID, MaxDistance: study.Length(c.MaxDistance)}
	if err := c.Sites.apply(&inputs, &request); err != nil {
		return err
	}
	if err := c.Streets.apply(ctx, &inputs, &request); err != nil {
		return err
	}
	pairs, err := inputs.Pairs(ctx, request)
	if err != nil {
		return err
	}
	console.warn(pairs.Warnings)
	write := func(w io.Writer) error { return writePairs(ctx, w, pairs) }
	if c.Output == "" {
		return write(console.out)
	}
	return inputs.Save(c.Output, write)
}

// writePairs keeps ids exact, so that --matrix reads them back.
func writePairs(ctx context.Context, w io.Writer, pairs *study.Pairs) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	table := csv.NewWriter(w)
	// The writer keeps its first error.
	_ = table.Write([]string{"demand_id", "site_id", map[string]string{study.Metres: "metres", study.Minutes: "minutes", study.UnknownUnits: "cost"}[pairs.Unit]})
	stopped := pairs.Each(ctx, func(block, site string, cost float64) {
		if table.Write([]string{block, site, strconv.FormatFloat(cost, 'f', -1, 64)}) != nil {
			stop()
		}
	})
	table.Flush()
	return cmp.Or(table.Error(), stopped)
}
