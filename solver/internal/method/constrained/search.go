// Package constrained chooses sites under any linear rules and conflicts, for any service: it minimises
//
//	Σ_{j open} Opening_j + what the points cost
//
// by Lagrangean relaxation in a tree. Relaxing the points leaves a linear cost for each site, and the rules
// become a small linear program, whose bound and reduced costs hold for the whole problem. Conflicts enter that
// program as the cliques that the relaxed solutions violate (Padberg, 1973).
package constrained

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/internal/minheap"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/service"
)

// Problem is one such choice.
type Problem struct {
	Rules
	Service service.Service
	Opening []float64
	// InfeasibleCost exceeds the cost of every solution that matters.
	InfeasibleCost float64
	// Saturates is as in costmodel.Problem.
	Saturates bool
	// Anneals says that the rules, or the need to reach everyone, hem the sites in.
	Anneals bool
	// Patience, if positive, is the work after which a search that has stopped gaining ends.
	Patience int64
}

const (
	// leastClosing is the share of the gap that must close to count as a gain.
	leastClosing = 0.02
	// However it gains, a search with a patience ends after so many times that work.
	mostPatiences = 14
)

type search struct {
	*Problem
	run    *costmodel.Run
	random *rand.Rand
	parts  []service.Part
	// tried holds the bounds of the choices that have been priced.
	tried map[string]float64
	// root lists the sites that no bound has ruled out, and scale sizes the multipliers' steps.
	root  []int32
	scale []float64
	queue minheap.Heap[node]
	// lowestDiscarded bounds the solutions that were given up, so that no node dropped too soon can make a proof false.
	lowestDiscarded float64
	roundingWork    int64
	hasAnnealed     bool
	stall           costmodel.Stall
}

// Solve searches from some suggested sites until the run is done or no node is left. It records costs and bounds
// in the run, whose best solution costs InfeasibleCost until there is a real one.
// It returns the parts of any better one.
func Solve(run *costmodel.Run, p *Problem, suggested []int32) []service.Part {
	s := &search{Problem: p, run: run, random: run.Random(0), tried: map[string]float64{}}
	s.lowestDiscarded = math.Inf(1)
	s.stall.Gain = leastClosing
	if run.Best == nil {
		run.Best = &costmodel.Solution{Cost: p.InfeasibleCost}
	}
	root := node{open: p.Fixed, sites: s.usableSites()}
	if !clique(root.sites).holds(root.open) {
		run.Prove(p.InfeasibleCost)
		return nil
	}
	s.root = root.sites
	first := s.begin(root, suggested)
	if run.Done() {
		return s.parts
	}
	root.lambda, s.scale = p.Service.Multipliers(first)
	s.addSlots(&root)
	for next := []node{root}; ; {
		if len(next) == 0 {
			if len(s.queue) == 0 {
				break
			}
			next = append(next, s.queue.Pop().Value)
		}
		next = s.expand(next[0])
		if run.Stopped() {
			break
		}
		next = s.enqueue(next)
		s.prove(next...)
		if s.done(run.Bound, s.Patience) {
			break
		}
	}
	return s.parts
}

// usableSites leaves out those that conflict with a fixed one, or are alone too much for a row.
func (s *search) usableSites() []int32 {
	return slices.DeleteFunc(matrix.Sequence(len(s.Opening)), func(j int32) bool {
		tooHeavy := func(e term) bool { return e.weight > s.Rows[e.row].Most }
		return s.conflicts(j, s.Fixed) || slices.ContainsFunc(s.bySite[j], tooHeavy)
	})
}

func (s *search) hasSolution() bool { return s.run.Best.Cost < s.InfeasibleCost }

// done takes the bound by which progress is judged, and the work that may pass without any.
func (s *search) done(bound float64, patience int64) bool {
	if s.Patience > 0 && s.hasSolution() {
		s.stall.Patience = patience
		spent := s.run.Spent()
		if spent > min(mostPatiences*s.Patience, s.stall.Deadline(s.run.Best.Cost-bound, spent)) {
			return true
		}
	}
	return s.run.Done()
}

// costUnit is about what one site saves.
func (s *search) costUnit() float64 {
	return max(1e-300, min(s.run.Best.Cost, s.run.Target.Magnitude(s.run.Best.Cost)+1e-3*s.run.Best.Cost)) /
		float64(1+len(s.run.Best.Sites))
}

// prunes discards the solutions with this bound if it reaches the cutoff.
func (s *search) prunes(bound float64) bool {
	if bound < s.run.Cutoff() {
		return false
	}
	s.lowestDiscarded = min(s.lowestDiscarded, bound)
	return true
}

// prove records the least bound of the open nodes, with those that are in hand.
func (s *search) prove(inHand ...node) {
	bound := min(s.lowestDiscarded, s.run.Best.Cost)
	for _, n := range inHand {
		bound = min(bound, n.bound)
	}
	if len(s.queue) > 0 {
		bound = min(bound, s.queue[0].Key)
	}
	s.run.Prove(bound)
}

// enqueue puts nodes among the open ones, and returns any that the dive goes on with.
func (s *search) enqueue(children []node) (next []node) {
	// A dive ends once it has used up this much of the gap. Past mostStored numbers, nodes keep no multipliers.
	const deepest, mostStored = 0.4, 8_000_000
	for n, child := range children {
		if n == 0 && (child.bound < s.run.Bound+deepest*(s.run.Cutoff()-s.run.Bound) || !s.hasSolution()) {
			next = append(next, child)
			continue
		}
		if len(s.queue)*len(child.lambda) > mostStored {
			child.lambda = s.queue[0].Value.lambda
		}
		s.queue.Push(child.bound, child)
	}
	return next
}

// offer prices a choice that may become the best solution.
func (s *search) offer(sites []int32) {
	const quickWork, workPerPoint = 2_000_000, 20_000
	if _, known := s.tried[fmt.Sprint(sites)]; !known && s.Allows(sites) {
		s.serve(sites, quickWork+workPerPoint*int64(len(s.Service.Limits())))
	}
}

// serve returns a bound on the cost of a valid choice.
func (s *search) serve(sites []int32, work int64) float64 {
	const mostRemembered = 100_000
	opening := matrix.Sum(matrix.Gather(s.Opening, sites))
	plan := s.Service.Serve(sites, s.run.Cutoff()-opening, work)
	if s.run.Stopped() {
		return 0 // pairs may have been skipped
	}
	if solution := (&costmodel.Solution{Sites: sites, Cost: opening + plan.Cost}); s.run.Offer(solution) {
		s.parts = plan.Parts
	}
	if len(s.tried) > mostRemembered {
		clear(s.tried)
	}
	s.tried[fmt.Sprint(sites)] = opening + plan.Bound
	return opening + plan.Bound
}

// settle closes a node that holds one choice.
func (s *search) settle(n node) {
	if !s.Allows(n.open) {
		return
	}
	bound, known := s.tried[fmt.Sprint(n.open)]
	if !known || bound < s.run.Cutoff() {
		bound = s.serve(n.open, max(s.Patience/10, s.run.WorkLimit))
	}
	s.lowestDiscarded = min(s.lowestDiscarded, max(bound, n.bound))
}
