package branchcut

import (
	"cmp"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/lp"
	"github.com/mediana-gis/mediana/solver/internal/method/tree"
)

const (
	// A site is probed with probeSteps simplex steps each way, until it has been so reliable times.
	probeSteps, reliable = 30, 2
	// Probing ends after lookahead sites in a row that are no better.
	lookahead = 8
)

// pseudoCost is what moving a site one way has added to the bound, per unit moved.
type pseudoCost struct {
	total  float64
	probes int
}

// branch splits the node on the site that promises to raise both bounds most:
// reliability branching, which probes a site until its record can be trusted.
func (e *explorer) branch(worker *tree.Worker, n node, bound float64, candidates []int32) []tree.Node[node] {
	candidates = slices.DeleteFunc(candidates, func(j int32) bool { return n.sites[j] != free })
	if len(candidates) == 0 {
		// The simplex was stopped, or its tolerances hide a gap. Any split is valid.
		if j := slices.Index(n.sites, free); j >= 0 {
			return n.split(int32(j), bound, bound, true)
		}
		return []tree.Node[node]{{Bound: bound, State: n}}
	}
	gap := worker.Cutoff - bound
	score := func(j int32) float64 {
		product := 1.0
		for side, distance := range e.distances(j) {
			record := e.pseudo[j][side]
			product *= max(1e-4*gap, distance*(record.total+0.01*gap)/(float64(record.probes)+0.01))
		}
		return product
	}
	slices.SortStableFunc(candidates, func(a, b int32) int { return cmp.Compare(score(b), score(a)) })
	choice := candidates[0]
	best := 0.0
	futile := 0
	for _, j := range candidates {
		if e.pseudo[j][0].probes < reliable {
			futile++
			if futile > lookahead || worker.Run.Stopped() {
				break
			}
			if sides := e.probe(worker, j, bound); max(sides[0], sides[1]) >= worker.Cutoff {
				return n.split(j, sides[0], sides[1], true)
			}
		}
		if value := score(j); value > best {
			choice = j
			best = value
			futile = 0
		}
	}
	return n.split(choice, bound, bound, e.Value(lp.Variable(choice)) > 0.3)
}

// distances returns how far a site is from closed, and from open.
func (e *explorer) distances(j int32) [2]float64 {
	return [2]float64{e.Value(lp.Variable(j)), 1 - e.Value(lp.Variable(j))}
}

// probe tries a site closed and open, and returns a valid bound for each.
func (e *explorer) probe(worker *tree.Worker, j int32, bound float64) [2]float64 {
	cutoff := worker.Cutoff - e.constant()
	bounds := [2]float64{bound, bound}
	for side, distance := range e.distances(j) {
		estimate := e.Probe(lp.Variable(j), float64(side), lp.Limits{Cutoff: &cutoff, Iterations: probeSteps})
		if estimate >= cutoff {
			bounds[side] = worker.Cutoff
		}
		e.pseudo[j][side].total += max(0, estimate+e.constant()-bound) / distance
		e.pseudo[j][side].probes++
	}
	return bounds
}

func (n node) split(j int32, ifClosed, ifOpen float64, openFirst bool) []tree.Node[node] {
	child := func(d decision, bound float64) tree.Node[node] {
		sites := slices.Clone(n.sites)
		sites[j] = d
		return tree.Node[node]{Bound: bound, State: node{sites: sites, depth: n.depth + 1, lastRound: bound}}
	}
	children := []tree.Node[node]{child(closed, ifClosed), child(opened, ifOpen)}
	if !openFirst {
		slices.Reverse(children)
	}
	return children
}
