package branchcut

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/lp"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/method/tree"
)

// Cuts go on while a round closes this many times the share of the gap that one
// fractional site stands for, and at the root for a few rounds more.
const (
	rootProgress, rootStalls = 1.0, 2
	nodeProgress, nodeStalls = 5.0, 0
)

// decision is what a node holds about a site.
type decision int8

const (
	free decision = iota
	closed
	opened
)

// node is the decisions so far, with how far its cuts have got.
type node struct {
	sites  []decision
	depth  int
	stalls int
	// lastRound is the bound before the latest cuts.
	lastRound float64
}

type explorer struct {
	*relaxation
	random  *rand.Rand
	rounder *search.Rounder
	pseudo  [][2]pseudoCost
	// roundingWork is kept to a share of the simplex's.
	roundingWork int
}

// NewTree returns a branch and cut over the reduced problem's sites.
func NewTree(run *costmodel.Run, core *lsos.ReducedProblem) tree.Searcher {
	e := &explorer{
		relaxation: newRelaxation(core), random: run.Random(-1), rounder: search.NewRounder(core.Core, run.Threads),
		pseudo: make([][2]pseudoCost, core.Sites()),
	}
	s := &tree.Tree[node]{
		Workers:     []tree.Expand[node]{e.expand},
		Dive:        1,
		Crowded:     100 + 100_000_000/(core.Sites()+1),
		Prove:       core.Prove,
		Provisional: core.Provisional,
	}
	s.Start(tree.Node[node]{Bound: core.Bound, State: node{sites: make([]decision, core.Sites())}})
	return s
}

// expand solves the node once. While cuts pay, it returns the node itself with
// the new ones, so that the run sees each better bound.
func (e *explorer) expand(worker *tree.Worker, parent tree.Node[node]) []tree.Node[node] {
	before := e.Work + e.roundingWork
	defer func() { worker.Work += e.Work + e.roundingWork - before }()
	n := parent.State
	if open := n.with(opened); len(open) >= e.core.MaxSites() || !slices.Contains(n.sites, free) {
		if len(open) <= e.core.MaxSites() {
			worker.Leaf(e.core.Core, open)
		}
		return nil
	}
	for j, d := range n.sites {
		e.SetBounds(
			lp.Variable(j), [...]float64{free: 0, closed: 0, opened: 1}[d],
			[...]float64{free: 1, closed: 0, opened: 1}[d],
		)
	}
	own, settled := e.solve(worker, true)
	if !settled && own < worker.Cutoff {
		return []tree.Node[node]{{Bound: max(parent.Bound, own), State: n}}
	}
	fractional := e.fractional()
	if own < worker.Cutoff && (len(fractional) == 0 || 5*e.roundingWork <= e.Work) {
		e.round(worker)
	}
	if len(fractional) == 0 && own < worker.Cutoff {
		for settled = false; !settled; {
			own, settled = e.solve(worker, false)
		}
		fractional = e.fractional()
	}
	bound := max(parent.Bound, own)
	if worker.Prunes(bound) {
		return nil
	}
	if len(fractional) == 0 && e.underpriced(worker, bound) {
		worker.Discard(bound)
		return nil
	}
	n.sites = e.fix(worker, n.sites, own)
	progress, stalls := nodeProgress, nodeStalls
	if n.depth == 0 {
		progress, stalls = rootProgress, rootStalls
	}
	n.stalls++
	if bound-n.lastRound > progress*(worker.Cutoff-bound)/float64(len(fractional)+1) {
		n.stalls = 0
	}
	n.lastRound = bound
	if n.stalls <= stalls && !worker.Run.Stopped() && e.separate(e.random) {
		e.retire()
		return []tree.Node[node]{{Bound: bound, State: n}}
	}
	return e.branch(worker, n, bound, fractional)
}

func (n *node) with(wanted decision) []int32 {
	return slices.DeleteFunc(matrix.Sequence(len(n.sites)), func(j int32) bool { return n.sites[j] != wanted })
}

// solve returns a bound on the node, and whether more solving would not raise it.
func (e *explorer) solve(worker *tree.Worker, rough bool) (bound float64, settled bool) {
	for first := e.Iterations; ; {
		limits := lp.Stretch(rough, worker.Run.Stopped)
		limits.Cutoff = new(worker.Cutoff - e.constant())
		status := e.Solve(limits)
		bound = e.constant() + e.Bound()
		settled = status != lp.Paused && (status != lp.Optimal || !e.extend())
		if settled || e.Iterations-first >= limits.Iterations {
			return bound, settled
		}
	}
}

func (e *explorer) fractional() []int32 {
	return slices.DeleteFunc(matrix.Sequence(e.core.Sites()), func(j int32) bool {
		return math.Abs(e.Value(lp.Variable(j))-0.5) > 0.5-10*tolerance
	})
}

// underpriced reports whether a whole solution is truly dearer than the bound, which
// means that it hides behind a lowered penalty. No branching can then close the node.
func (e *explorer) underpriced(worker *tree.Worker, bound float64) bool {
	open := slices.DeleteFunc(matrix.Sequence(e.core.Sites()), func(j int32) bool {
		return e.Value(lp.Variable(j)) < 0.5
	})
	inCore := e.core.Problem().Evaluate(open, 1).Cost
	return len(open) <= e.core.MaxSites() && inCore < bound*(1+1e-7) &&
		worker.Offer(matrix.Gather(e.core.Site, open)) > inCore*(1+1e-10)
}

// round turns the fractional solution into a feasible one.
func (e *explorer) round(worker *tree.Worker) {
	share := make([]float64, e.core.Sites())
	for j := range share {
		share[j] = e.Value(lp.Variable(j))
	}
	sites, cost, work := e.rounder.Round(share, e.core.Lambda, e.random, worker.Run.Stopped)
	e.roundingWork += work
	if cost < 2*worker.Best()-worker.Run.Bound {
		worker.Offer(sites)
	}
}

// fix decides the sites whose reduced cost alone would lift the bound to the cutoff.
func (e *explorer) fix(worker *tree.Worker, sites []decision, bound float64) []decision {
	sites = slices.Clone(sites)
	for j, d := range sites {
		if d != free || e.Basic(lp.Variable(j)) {
			continue
		}
		if reduced := e.ReducedCost(lp.Variable(j)); worker.Prunes(bound + math.Abs(reduced)*(1-1e-9)) {
			sites[j] = closed
			if reduced < 0 {
				sites[j] = opened
			}
		}
	}
	return sites
}
