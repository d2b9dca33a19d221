package study

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

func TestAStudyKeepsItsStreetsAndItsStrandedBlocks(t *testing.T) {
	s := New(upload(t, "blocks.csv", "x,y,population\n0,0,10\n1000,1000,9\n0,5000,2\n", "none"))
	lines := "wkt,name\n\"LINESTRING (0 0, 1000 0, 1000 3000)\",a\n\"LINESTRING (0 5000, 3000 5000)\",b\n"
	network, err := Given{Files: csvFile(lines)}.OpenStreets(t.Context(), geodata.Options{CRS: "none"}, streets.Travel{Mode: streets.Walk})
	if err != nil {
		t.Fatal(err)
	}
	request := Request{P: new(1), Streets: s.AddNetwork(network), SkipUnreachable: true, Radius: "300"}
	s.Scenarios = []*Scenario{run(t, s, request)}
	if args, _ := s.Command(s.Scenarios[0], "a.mediana"); !strings.Contains(strings.Join(args, " "), "--scenario") {
		t.Errorf("the command %v loses the streets' options", args)
	}

	reopened, err := ReadStudy(geodata.File{Name: "a.mediana", Data: written(t, s)})
	if err != nil {
		t.Fatal(err)
	}
	saved := reopened.Scenarios[0]
	if !reflect.DeepEqual(saved.Distance, Trips{0, 2000, math.Inf(1)}) || !reflect.DeepEqual(saved.Unserved, &Unserved{2, []string{"3"}}) {
		t.Errorf("the trips are %v, and %+v is unserved", saved.Distance, saved.Unserved)
	}
	if again := run(t, reopened, saved.Request); again.Objective != 18000 {
		t.Errorf("solved again, the objective is %v", again.Objective)
	}
	if route, err := reopened.Route(saved, 1); err != nil || planar.Length(route) != 2000 {
		t.Errorf("the route is %v, %v", route, err)
	}
	if reach, err := reopened.Reach(saved); err != nil || planar.Length(reach[0]) != 300 {
		t.Errorf("the reach is %v, %v", reach, err)
	}
	if moved, err := reopened.Move(saved, 0, orb.Point{1000, 0}); err != nil || moved.Objective != 19000 {
		t.Errorf("moved to the corner, the figures are %+v, %v", moved, err)
	}
}

func TestDraggingASitePastTheLongestTripIsPointedOut(t *testing.T) {
	s := New(upload(t, "blocks.csv", "x,y,population\n0,0,10\n100,0,9\n200,0,2\n", "none"))
	solved := run(t, s, Request{P: new(1), MaxDistance: "150"})
	for x, want := range map[float64]*Unserved{50: nil, 10: {2, []string{"3"}}} {
		if moved, err := s.Move(solved, 0, orb.Point{x, 0}); err != nil || !reflect.DeepEqual(moved.TooFar, want) {
			t.Errorf("at %v, %+v are too far: %v", x, moved.TooFar, err)
		}
	}
}

func TestAttemptsWithoutStrandedBlocksShareOneTimeLimit(t *testing.T) {
	s := New(upload(t, "blocks.csv", "x,y,population\n0,0,10\n1,0,9\n2,0,2\n", "none"))
	table, err := Given{Files: csvFile("from,to,cost\n1,2,1\n2,3,1\n3,1,1\n")}.OpenMatrix(geodata.Options{})
	if err != nil {
		t.Fatal(err)
	}
	request := Request{P: new(1), Matrix: s.AddNetwork(table), SkipUnreachable: true}
	q, err := s.pose(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	var limits []time.Duration
	q.solver = func(ctx context.Context, problem solver.Problem, options solver.Options) (*solver.Result, error) {
		limits = append(limits, options.TimeLimit)
		time.Sleep(time.Millisecond)
		return solver.Solve(ctx, problem, options)
	}
	if _, err := q.solve(t.Context(), request.options()); err != nil || len(limits) != 2 || limits[1] > limits[0]-time.Millisecond {
		t.Errorf("the limits were %v: %v", limits, err)
	}
}
