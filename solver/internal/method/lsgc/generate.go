package lsgc

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/lp"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

// tolerance is how far a value may be from a whole number and still count as one.
const tolerance = 1e-6

// Settings choose between the papers' method and ours.
type Settings struct {
	// Textbook starts from random clusters, with no box on the duals.
	Textbook bool
	// Surrogate prices at the best multiple t of the duals, not at t = 1 alone.
	Surrogate bool
	// Degenerate turns on perturbation and amplification, for covering.
	Degenerate bool
}

const (
	// dualBox is the radius of the first box on each dual, as a fraction of its scale.
	dualBox = 0.05
	// Boxes widen once a round adds under widenBelow clusters a point.
	widenBelow = 0.02
	// A round adds up to addShare clusters a point, and a master of crowd a point is thinned.
	addShare, crowd = 0.3, 3.0
	// The first master has the sites within startBand of a typical site's gain of being picked.
	startBand = 0.02
	// After perturbAfter rounds with no better bound, every priced cluster is added.
	perturbAfter = 10
	// textbookClusters is the size of the papers' first master.
	textbookClusters = 2000
)

// amplification lists the multiples at which covering also prices.
var amplification = [...]float64{0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9}

// generator runs column generation at one node after another.
type generator struct {
	*master
	Settings
	pricer pricer
	run    *costmodel.Run
	// partition makes each point's row an equation.
	partition bool
	// bound is the node's best L, and centre the multipliers that gave it.
	bound  float64
	centre []float64
	// searching is set while t is worth looking for, and exact once the master is solved exactly.
	searching, exact bool
	stalls, taken    int
	// paused is set while the master is only partly solved.
	paused bool
	// costly is the reduced cost above which the textbook removes a cluster.
	costly float64
	// thinnedAt is the master's value at the last removal.
	thinnedAt float64
}

func newGenerator(run *costmodel.Run, core *lsos.ReducedProblem, settings Settings) *generator {
	g := &generator{
		master:   newMaster(core),
		Settings: settings,
		run:      run,
		pricer:   pricer{core: core, threads: run.Threads},
		costly:   math.NaN(),
	}
	if !g.Textbook {
		g.addSolution(core.Local(run.Best.Sites))
		return g
	}
	random := run.Random(-2)
	sites := matrix.Sequence(core.Sites())
	for drawn := 0; drawn < min(textbookClusters, 20*len(sites)) && !run.Stopped(); drawn += core.MaxSites() {
		random.Shuffle(len(sites), func(a, b int) { sites[a], sites[b] = sites[b], sites[a] })
		g.addSolution(sites[:min(core.MaxSites(), len(sites))])
	}
	return g
}

// enter restricts the master to a node, and boxes the duals around its multipliers.
func (g *generator) enter(n *node) {
	g.pricer.load(n)
	g.SetBounds(g.count, 0, float64(g.pricer.terms.MaxSites()))
	for _, c := range g.clusters {
		_, allowed := slices.BinarySearch(n.Free, c.site)
		for _, p := range n.pairs {
			allowed = allowed && p.allows(c.points)
		}
		g.SetBounds(c.variable, 0, 0)
		if allowed {
			g.SetBounds(c.variable, 0, mostUse)
		}
	}
	g.bound = math.Inf(-1)
	g.centre = n.Lambda
	g.searching = g.Surrogate
	g.exact = false
	g.stalls = 0
	for i := range g.rows {
		row := &g.rows[i]
		row.upperLimit = g.pricer.terms.Penalty[i]
		if g.partition {
			row.lowerLimit = math.Inf(-1)
			g.SetBounds(row.activity, 1, 1)
		}
		if g.Textbook {
			g.box(row, row.upperLimit, row.upperLimit)
		} else {
			g.box(row, min(n.Lambda[i], row.upperLimit), dualBox*g.core.Scale[i])
		}
	}
	if !g.Textbook {
		g.price(n.Lambda, 1)
	}
}

// seed adds the clusters of the sites that the multipliers nearly pick.
func (g *generator) seed() {
	band := startBand * g.unit * float64(len(g.rows)) / float64(len(g.pricer.Picked)+1)
	for k, j := range g.pricer.free {
		if g.core.Share[j] > 0.01 || g.pricer.IfOpen(k) <= g.pricer.Value+band {
			g.add(g.pricer.cluster(j, true))
		}
	}
}

func (g *generator) price(lambda []float64, t float64) {
	if value := g.pricer.price(lambda, t); value > g.bound {
		g.bound = value
		g.centre = slices.Clone(g.pricer.lambda)
		g.stalls = 0
	}
}

// round solves the master and adds the clusters that price out. It reports
// false once there are none, at t = 1, and no box holds a dual back.
func (g *generator) round() bool {
	status := g.Solve(lp.Stretch(!g.exact, g.run.Stopped))
	g.paused = status == lp.Paused
	if status != lp.Optimal {
		return g.paused
	}
	g.run.Iterations++
	g.run.Columns = max(g.run.Columns, len(g.clusters))
	g.stalls++
	lambda := g.duals()
	t := 1.0
	g.thin()
	before := len(g.clusters)
	if g.searching {
		t = g.pricer.surrogate(lambda)
		// Near the optimum t stays at 1, and searching for it is wasted.
		g.searching = g.Textbook || t != 1
	}
	perturb := g.Degenerate && g.stalls > perturbAfter && (t != 1 || !g.Surrogate)
	if perturb {
		g.stalls = 0
	}
	g.generate(lambda, t, false)
	if g.Degenerate {
		for _, higher := range amplification {
			if higher > t {
				g.generate(lambda, higher, false)
			}
		}
	}
	if t != 1 && (g.Degenerate || len(g.clusters) == before) {
		g.generate(lambda, 1, false)
	}
	added := len(g.clusters) - before
	if perturb {
		g.generate(lambda, t, true)
	}
	if float64(added) <= widenBelow*float64(len(g.rows)) && g.widen() || added > 0 {
		return true
	}
	more := !g.exact
	g.exact = true
	return more
}

// generate prices at tλ, and adds the clusters whose reduced cost at λ itself is negative.
func (g *generator) generate(lambda []float64, t float64, all bool) {
	g.price(lambda, t)
	// A cluster already in the master can seem this attractive under its perturbation.
	worthwhile := -1e-5 * g.unit
	if g.exact {
		worthwhile = -1e-10 * g.unit
	}
	type priced struct {
		cluster
		reduced float64
	}
	var found []priced
	for k, j := range g.pricer.free {
		if t == 1 && !all && g.pricer.Reduced[k]-g.Dual(g.count) >= worthwhile {
			continue
		}
		c := g.pricer.cluster(j, !g.Textbook)
		if reduced := g.reducedCost(&c); all || reduced < worthwhile {
			found = append(found, priced{c, reduced})
		}
	}
	if most := 20 + int(addShare*float64(len(g.rows))); !g.Textbook && !all && len(found) > most {
		slices.SortStableFunc(found, func(a, b priced) int { return cmp.Compare(a.reduced, b.reduced) })
		found = found[:most]
	}
	for _, c := range found {
		g.add(c.cluster)
	}
}

// thin removes costly clusters from a crowded master. The papers' threshold is the
// mean reduced cost of the first master; ours is the median of the current one.
func (g *generator) thin() {
	crowded := len(g.clusters) > 100+int(crowd*float64(len(g.rows)))
	// Removing while the value stands still could go round in a circle.
	value := g.Objective()
	if !crowded && !g.Textbook || len(g.clusters) == 0 || math.Abs(value-g.thinnedAt) < 1e-3*g.unit {
		return
	}
	g.thinnedAt = value
	reduced := make([]float64, len(g.clusters))
	mean := 0.0
	for k, c := range g.clusters {
		reduced[k] = math.Abs(g.ReducedCost(c.variable))
		mean += reduced[k] / float64(len(reduced))
	}
	slices.Sort(reduced)
	if !g.Textbook {
		g.costly = reduced[len(reduced)/2]
	} else if math.IsNaN(g.costly) {
		g.costly = mean
	}
	costly := max(g.costly, 1e-4*g.unit)
	g.drop(func(c *cluster) bool {
		_, upper := g.Bounds(c.variable)
		return g.Basic(c.variable) || upper > 0 && g.ReducedCost(c.variable) <= costly
	})
}

// takeWork returns the work done since it was last called.
func (g *generator) takeWork() int {
	work := g.Work + g.pricer.work - g.taken
	g.taken += work
	return work
}
