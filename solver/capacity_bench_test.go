package solver_test

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/internal/fixture"
	"github.com/mediana-gis/mediana/solver"
)

type capacitatedInstance struct {
	name  string
	p     int
	value float64
}

// Lorena and Senne's instances, with their optima or best known values.
var (
	sjcCapacitated = []capacitatedInstance{
		{"sjc1", 10, 17288.99}, {"sjc2", 15, 33270.94}, {"sjc3a", 25, 45335.16},
		{"sjc3b", 30, 40635.90}, {"sjc4a", 30, 61925.51}, {"sjc4b", 40, 52458.02},
	}
	largeCapacitated = []capacitatedInstance{{"p3038_600", 600, 122710.58}, {"p3038_1000", 1000, 85854.05}}
)

func (c capacitatedInstance) problem(t testing.TB) solver.Problem {
	file := must(os.Open(fixture.Data(t, "instances/capacitated/"+c.name+".csv")))
	defer file.Close()
	p := solver.Problem{Model: solver.Median, P: c.p}
	var points []solver.Point
	for _, row := range must(csv.NewReader(file).ReadAll())[1:] {
		number := func(k int) float64 { return must(strconv.ParseFloat(row[k], 64)) }
		points = append(points, solver.Point{X: number(0), Y: number(1)})
		p.Capacities, p.Loads = append(p.Capacities, number(2)), append(p.Loads, number(3))
	}
	p.Distances = must(solver.Planar(points, points))
	return p
}

func TestCapacitatedSJCBracketsThePublishedOptima(t *testing.T) {
	t.Parallel()
	for _, c := range sjcCapacitated {
		r := must(solver.Solve(t.Context(), c.problem(t), solver.Options{Gap: new(0.005)}))
		if r.Bound > c.value+0.01 || r.Objective < c.value-0.01 || solver.Gap(r.Objective, r.Bound) > 0.005 {
			t.Errorf("%s: got %v with the bound %v, and the optimum is %v", c.name, r.Objective, r.Bound, c.value)
		}
	}
}

func BenchmarkCapacitated(b *testing.B) {
	for _, c := range slices.Concat(sjcCapacitated, largeCapacitated) {
		b.Run(c.name, func(b *testing.B) {
			p := c.problem(b)
			limit := 30 * time.Second
			if slices.Contains(largeCapacitated, c) {
				limit = 120 * time.Second
			}
			for b.Loop() {
				r := must(solver.Solve(b.Context(), p, solver.Options{Gap: new(0.001), TimeLimit: limit}))
				b.ReportMetric(100*math.Abs(r.Objective/c.value-1), "%off")
				b.ReportMetric(100*solver.Gap(r.Objective, r.Bound), "%gap")
			}
		})
	}
}
