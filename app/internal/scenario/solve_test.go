package scenario

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/solver"
)

func inputsWithTable(t *testing.T, blocks, table string) question.Inputs {
	csv := func(text string) []geodata.File { return []geodata.File{{Name: "a.csv", Data: []byte(text)}} }
	d, blocksErr := dataset.OpenFiles(csv(blocks), geodata.Options{CRS: "none"})
	network, tableErr := travel.OpenMatrix(dataset.Given{Files: csv(table)}, geodata.Options{})
	if err := errors.Join(blocksErr, tableErr); err != nil {
		t.Fatal(err)
	}
	return question.Inputs{Blocks: d, Networks: map[string]*travel.Network{"table": network}}
}

func TestAttemptsWithoutStrandedBlocksShareOneTimeLimit(t *testing.T) {
	in := inputsWithTable(t, "x,y,population\n0,0,10\n1,0,9\n2,0,2\n", "from,to,cost\n1,2,1\n2,3,1\n3,1,1\n")
	request := catalog.Request{P: new(1), Matrix: "table", SkipUnreachable: true}
	q, err := question.Pose(t.Context(), in, request)
	if err != nil {
		t.Fatal(err)
	}
	var limits []time.Duration
	attempt := func(ctx context.Context, problem solver.Problem, options solver.Options) (*solver.Result, error) {
		limits = append(limits, options.TimeLimit)
		time.Sleep(time.Millisecond)
		return solver.Solve(ctx, problem, options)
	}
	_, err = solve(t.Context(), q, request.SolverOptions(), attempt)
	if err != nil || len(limits) != 2 || limits[1] > limits[0]-time.Millisecond {
		t.Errorf("the limits were %v: %v", limits, err)
	}
}
