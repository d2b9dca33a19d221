package cli

import (
	"cmp"
	"context"
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"github.com/alecthomas/kong"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/export"
	"github.com/mediana-gis/mediana/app/internal/question"
)

type matrixCommand struct {
	File   string `arg:""`
	Output string `short:"o" placeholder:"FILE"`
	kong.Plugins
	Input blockFlags `embed:""`
	Files fileFlags  `embed:""`

	flags requestFlags
}

func (c *matrixCommand) Run(ctx context.Context, console *console) error {
	requests, err := c.flags.requests(catalog.Request{})
	if err != nil {
		return err
	}
	blocks, err := c.Input.open(c.File)
	if err != nil {
		return err
	}
	console.warn(blocks.Warnings...)
	in, err := c.Files.open(ctx, blocks, requests[0], tableFlags{})
	if err != nil {
		return err
	}
	q, err := question.PoseTrips(ctx, in, keyed(requests[0]))
	if err != nil {
		return err
	}
	console.warn(q.Warnings...)
	write := func(w io.Writer) error { return writePairs(ctx, w, q) }
	if c.Output == "" {
		return write(console.out)
	}
	return export.Save(in, c.Output, write)
}

var costHeadings = map[catalog.TripUnit]string{
	catalog.Metres:       "metres",
	catalog.Minutes:      "minutes",
	catalog.UnknownUnits: "cost",
}

// writePairs keeps ids exact, so that --matrix reads them back. It leaves out pairs with no route, or past the
// longest trip.
func writePairs(ctx context.Context, w io.Writer, q *question.Question) error {
	// The writer keeps its first error.
	table := csv.NewWriter(w)
	_ = table.Write([]string{"demand_id", "site_id", costHeadings[q.Way.Unit()]})
	limit := cmp.Or(q.Problem.MaxDistance, math.Inf(1))
	for block := 0; block < len(q.IDs) && ctx.Err() == nil && table.Error() == nil; block++ {
		q.Trips.Near(block, limit, func(site int, cost float64) {
			_ = table.Write([]string{q.IDs[block], q.Sites[site].ID, strconv.FormatFloat(cost, 'f', -1, 64)})
		})
	}
	table.Flush()
	return cmp.Or(table.Error(), ctx.Err())
}
