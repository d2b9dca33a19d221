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
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/method/service"
)

// Problem is one such choice.
type Problem struct {
	Rules
	Service service.Service
	Opening []float64
	// Ceiling exceeds the cost of every solution that matters.
	Ceiling float64
	// Saturates is as in costmodel.Problem.
	Saturates bool
	// Patience, if positive, is the work after which a search that has stopped gaining ends.
	Patience int64
}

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
	stall           costmodel.Stall
}

// Solve searches from some suggested sites until the run is done or no node is left. It records costs and bounds
// in the run, whose best solution costs Ceiling until there is a real one. It returns the parts of any better one.
func Solve(run *costmodel.Run, p *Problem, suggested []int32) []service.Part {
	s := &search{Problem: p, run: run, random: run.Random(0), tried: map[string]float64{}}
	s.lowestDiscarded = math.Inf(1)
	if run.Best == nil {
		run.Best = &costmodel.Solution{Cost: p.Ceiling}
	}
	root := node{open: p.Fixed, sites: s.usableSites()}
	if !clique(root.sites).holds(root.open) {
		run.Prove(p.Ceiling)
		return nil
	}
	s.root = root.sites
	first := s.begin(root, suggested)
	if run.Done() {
		return s.parts
	}
	root.lambda, s.scale = p.Service.Multipliers(first)
	for next := []node{root}; !s.done(); {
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
		next = s.shelve(next)
		s.prove(next...)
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

func (s *search) hasSolution() bool { return s.run.Best.Cost < s.Ceiling }

func (s *search) done() bool {
	if s.Patience > 0 && s.hasSolution() {
		s.stall.Patience = s.Patience
		if spent := s.run.Spent(); spent > s.stall.Deadline(s.run.Best.Cost-s.run.Bound, spent) {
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

// shelve puts nodes among the open ones, and returns any that the dive goes on with.
func (s *search) shelve(children []node) (next []node) {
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

// effort says how long an ascent goes on.
type effort struct {
	steps, mostRounds int
	// It ends when a window of rounds closes less than the fraction leastProgress of the gap.
	window        int
	leastProgress float64
	// stepFactor and alpha start the volume algorithm.
	stepFactor, alpha float64
}

var (
	rootEffort = effort{steps: 40, mostRounds: 300, window: 6, leastProgress: 0.08, stepFactor: 0.1, alpha: 0.3}
	nodeEffort = effort{steps: 25, mostRounds: 10, window: 1, leastProgress: 0.3, stepFactor: 0.4, alpha: 0.2}
)

// expand bounds a node, and returns its children with the more promising first.
func (s *search) expand(n node) []node {
	if s.prunes(n.bound) {
		return nil
	}
	e := nodeEffort
	if s.run.Nodes++; s.run.Nodes == 1 {
		e = rootEffort
	}
	a := &ascent{search: s, node: n, share: map[int32]float64{}, value: math.Inf(-1)}
	a.volume = lsos.Volume{
		Lambda: slices.Clone(n.lambda), Scale: slices.Clone(s.scale), Threads: s.run.Threads,
		StepFactor: e.stepFactor, MaxAlpha: e.alpha, Patience: 8,
	}
	if len(n.open) < len(n.sites) && !a.ascend(e) {
		return nil
	}
	if len(a.open) == len(a.sites) {
		s.settle(a.node)
		return nil
	}
	if s.run.Nodes == 1 {
		s.root, s.scale = a.sites, a.volume.Scale
	}
	return a.branch()
}

// ascend reports false if the node is done with.
func (a *ascent) ascend(e effort) bool {
	// Rounding takes one part in so many of the work.
	const roundingPart = 3
	var history []float64
	for began := a.run.Spent(); a.price(a.volume.Lambda); began = a.run.Spent() {
		pricingWork := a.run.Spent() - began
		a.prove(a.node)
		history = append(history, a.value)
		rounds := len(history) - 1
		if len(a.lambda) == 0 {
			for k, j := range a.sites {
				a.share[j] = a.relaxed[k]
			}
		}
		if len(a.open) == len(a.sites) {
			return true
		}
		a.separate()
		if (rounds > 0 || len(a.lambda) == 0) && roundingPart*a.roundingWork <= a.run.Spent() {
			a.round()
		}
		if a.prunes(a.bound) {
			return false
		}
		if a.done() || rounds >= e.mostRounds || rounds >= e.window && a.stalled(history[rounds-e.window], e) {
			return true
		}
		// Where pricing every site is dear, more steps go between two pricings.
		enough := a.run.Spent() + pricingWork
		for stretch := 0; len(a.lambda) > 0 && (stretch == 0 || stretch < rounds+2 && a.run.Spent() < enough); stretch++ {
			a.step(e.steps)
			if a.hasOvershot() || a.run.Stopped() {
				break
			}
		}
	}
	return false
}

func (a *ascent) stalled(earlier float64, e effort) bool {
	if len(a.lambda) == 0 {
		return !a.hasNewCliques
	}
	// The core's value leads the bound while the core is still finding its sites.
	rise := max(a.value, (a.value+a.volume.Best)/2) - earlier
	// A wide gap may be the solution's fault, and says little about the bound.
	climbing := a.run.Nodes == 1 && rise > 0.003*a.run.Target.Magnitude(a.run.Best.Cost)
	return !climbing && rise <= e.leastProgress*(a.run.Cutoff()-a.value)
}

// branch splits on the site that is nearest to half open.
func (a *ascent) branch() []node {
	best, bestScore := int32(matrix.None), -1.0
	for k, j := range a.sites {
		share := a.share[j]
		if score := share*(1-share) + 1e-3*(share+a.relaxed[k]); score > bestScore && !contains(a.open, j) {
			best, bestScore = j, score
		}
	}
	opened, closed := a.node, a.node
	opened.open = union(a.open, []int32{best})
	opened.sites = slices.DeleteFunc(slices.Clone(a.sites), func(j int32) bool { return a.conflicts(j, []int32{best}) })
	closed.sites = slices.DeleteFunc(slices.Clone(a.sites), func(j int32) bool { return j == best })
	return []node{opened, closed}
}
