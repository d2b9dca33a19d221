package lsos

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/tree"
)

const (
	// A node takes up to nodeRounds of nodeSteps, while each round closes
	// nodeProgress of the way to the cutoff.
	nodeSteps, nodeRounds = 20, 6
	nodeProgress          = 0.4
	// Its volume steps are bolder than the root's, as they have less time.
	nodeStepFactor, nodeMaxAlpha = 0.4, 0.3
	nodePatience                 = 2
	// Aiming past the cutoff, by this share of the root's gap, lets the bound cross it.
	overshoot = 0.05
)

// mostWorkers is the most cores that a tree can use.
const mostWorkers = 8

// NewTree returns a branch and bound over sites, on the Lagrangean bound with site fixing
// (Christofides and Beasley, 1982).
func NewTree(r *ReducedProblem) tree.Searcher { return newTree(r, mostWorkers) }

func newTree(r *ReducedProblem, workers int) tree.Searcher {
	search := &tree.Tree[Node]{
		Dive: 2_000_000, Crowded: 100 + 10_000_000/(r.Points()+r.Sites()+1), Prove: r.Prove, Provisional: r.Provisional,
	}
	for range workers {
		search.Workers = append(search.Workers, newSubproblem(r).expand)
	}
	search.Start(tree.Node[Node]{Bound: r.Bound, State: r.Root()})
	return search
}

func (s *subproblem) expand(worker *tree.Worker, parent tree.Node[Node]) []tree.Node[Node] {
	defer func() {
		worker.Work += s.work
		s.work = 0
	}()
	n, bound := parent.State, parent.Bound
	for {
		if n.Decided(s.base.MaxSites()) {
			worker.Leaf(s.base.Core, n.Open)
			return nil
		}
		s.load(&n)
		s.ascend(worker)
		bound = max(bound, s.Best)
		if worker.Prunes(bound) {
			return nil
		}
		s.save(&n)
		s.offer(worker, s.picked(&n))
		if worker.Prunes(bound) {
			return nil
		}
		before := len(n.Free)
		choice := s.columnToBranchOn(n.Fix(worker, &s.Relaxed, s.useless))
		if choice == matrix.None || 2*len(n.Free) < before {
			continue
		}
		opened, closed := n.Split(s.reduced.Site[choice])
		return []tree.Node[Node]{
			{Bound: max(bound, s.IfClosed(int(choice))), State: closed},
			{Bound: max(bound, s.IfOpen(int(choice))), State: opened},
		}
	}
}

// ascend takes steps while they are closing the distance to the cutoff.
func (s *subproblem) ascend(worker *tree.Worker) {
	s.StepFactor = nodeStepFactor
	s.MaxAlpha = nodeMaxAlpha
	s.Patience = nodePatience
	target := worker.Cutoff + overshoot*(worker.Cutoff-s.base.Bound)
	for range nodeRounds {
		before := s.Best
		for range nodeSteps {
			if s.Best >= worker.Cutoff || !s.Step(target) {
				return
			}
		}
		if s.Best-before < nodeProgress*(worker.Cutoff-s.Best) || worker.Run.Stopped() {
			return
		}
	}
}

// offer passes a set of the base's sites on, if it looks like the best so far.
func (s *subproblem) offer(worker *tree.Worker, sites []int32) {
	if s.cost(sites) < worker.Best()*(1-1e-12) {
		worker.Offer(matrix.Gather(s.base.Site, sites))
	}
}

// columnToBranchOn picks one of the columns, or none if there are none.
func (s *subproblem) columnToBranchOn(columns []int32) int32 {
	choice, best := int32(matrix.None), math.Inf(-1)
	for _, k := range columns {
		// Both children gain most from a site that is well open and serves many.
		if score := s.Share[k] * (1.1 - s.Share[k]) * float64(s.reduced.Length(k)); score > best {
			choice, best = k, score
		}
	}
	return choice
}
