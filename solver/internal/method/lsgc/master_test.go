package lsgc

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/lp"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

// converged runs LSGC on random points in a square, with about one to a unit of area.
func converged(b *testing.B, points, p int, covering bool) *Generation {
	random := rand.New(rand.NewPCG(1, 11))
	side := math.Sqrt(float64(points))
	from := matrix.Geometry{Curve: curve.Linear(math.Inf(1))}
	for range points {
		from.Demand = append(from.Demand, matrix.Position{side * random.Float64(), side * random.Float64()})
		from.Weights = append(from.Weights, float64(1+random.IntN(50)))
	}
	from.Sites = from.Demand
	if covering {
		from.Curve = curve.Step(1.5)
	}
	costs, order, _ := matrix.NewGeometric(from, matrix.Sequence(points), matrix.Sequence(points))
	terms := costmodel.Terms{
		Penalty: matrix.Gather(from.Weights, order),
		Opening: make([]float64, points),
		Rule:    siterule.AtMost(p),
	}
	weights := slices.Clone(terms.Penalty)
	for i := 0; i < points && !covering; i++ {
		terms.Penalty[i] *= 2 * side
	}
	run := &costmodel.Run{
		Problem: &costmodel.Problem{Terms: terms, Costs: costs, Weight: weights},
		Context: b.Context(),
		Threads: 1,
		Changed: func() {},
	}
	run.Offer(search.Seed(run, nil))
	ascent := lsos.New(run, true)
	ascent.Ascend(0.3)
	lsgc := New(run, ascent.ReducedProblem(1), Settings{Surrogate: true})
	lsgc.Converge()
	return lsgc
}

// BenchmarkMasterBesideCLP solves LSGC's last master from nothing, with no box,
// and has clp do the same. clp's own figure leaves out reading the file.
func BenchmarkMasterBesideCLP(b *testing.B) {
	if _, err := exec.LookPath("clp"); err != nil {
		b.Skip("clp is not installed")
	}
	for _, c := range []struct {
		points, p int
		covering  bool
	}{{800, 100, false}, {3000, 300, false}, {3000, 100, false}, {800, 80, true}, {3000, 300, true}} {
		b.Run(fmt.Sprintf("%+v", c), func(b *testing.B) {
			last := converged(b, c.points, c.p, c.covering)
			var cold *master
			for b.Loop() {
				cold = newMaster(last.core)
				for i, limit := range last.core.Penalty {
					cold.SetCost(cold.rows[i].shortfall, limit)
				}
				for _, cluster := range last.clusters {
					cold.add(cluster)
				}
				cold.Solve(lp.Limits{})
			}
			path := filepath.Join(b.TempDir(), "master.mps")
			file, err := os.Create(path)
			if err != nil || cold.WriteMPS(file) != nil || file.Close() != nil {
				b.Fatal("the master could not be written")
			}
			log, err := exec.Command("clp", path, "-dualsimplex").Output()
			figures := regexp.MustCompile(`Optimal objective (\S+) - (\d+) iterations time ([\d.]+)`).FindSubmatch(log)
			if err != nil || figures == nil {
				b.Fatalf("clp: %v\n%s", err, log)
			}
			figure := func(k int) float64 {
				value, _ := strconv.ParseFloat(string(figures[k]), 64)
				return value
			}
			if math.Abs(figure(1)-cold.Objective()) > 1e-7*figure(1) {
				b.Errorf("the optimum is %v, and %v by clp", cold.Objective(), figure(1))
			}
			b.ReportMetric(float64(len(last.clusters)), "columns")
			b.ReportMetric(float64(cold.Iterations), "steps")
			b.ReportMetric(figure(2), "clp-steps")
			b.ReportMetric(1000*figure(3), "clp-ms")
		})
	}
}
