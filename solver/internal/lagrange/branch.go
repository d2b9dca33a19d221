package lagrange

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/tree"
)

const (
	// A node takes up to nodeRounds of nodeSteps, while each round closes
	// nodeProgress of the way to the cutoff.
	nodeSteps, nodeRounds = 20, 6
	nodeProgress          = 0.4
	// Its volume steps are bolder than the root's, as they have less time.
	nodePace, nodeBlend = 0.4, 0.3
	nodePatience        = 2
	// Aiming past the cutoff, by this share of the root's gap, lets the bound cross it.
	overshoot = 0.05
)

// mostLanes is the most cores that a tree can use.
const mostLanes = 8

// NewTree returns a branch and bound over sites, on the Lagrangean bound with site fixing.
func NewTree(r *Residue) tree.Searcher { return newTree(r, mostLanes) }

func newTree(r *Residue, lanes int) tree.Searcher {
	search := &tree.Tree[Node]{
		Dive: 2_000_000, Crowded: 100 + 10_000_000/(r.Points()+r.Sites()+1), Prove: r.Prove, Provisional: r.Provisional,
	}
	for range lanes {
		search.Lanes = append(search.Lanes, newSubproblem(r).expand)
	}
	search.Start(tree.Node[Node]{Bound: r.Bound, State: r.Root()})
	return search
}

func (s *subproblem) expand(lane *tree.Lane, parent tree.Node[Node]) []tree.Node[Node] {
	defer func() { lane.Work, s.work = lane.Work+s.work, 0 }()
	n, bound := parent.State, parent.Bound
	for {
		if n.Decided(s.base.P) {
			lane.Leaf(s.base.Core, n.Open)
			return nil
		}
		s.load(&n)
		s.ascend(lane)
		if bound = max(bound, s.Best); lane.Prunes(bound) {
			return nil
		}
		s.save(&n)
		if s.offer(lane, s.picked(&n)); lane.Prunes(bound) {
			return nil
		}
		before := len(n.Free)
		choice := s.columnToBranchOn(n.Fix(lane, &s.Relaxed, s.useless))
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
func (s *subproblem) ascend(lane *tree.Lane) {
	s.Pace, s.Blend, s.Patience = nodePace, nodeBlend, nodePatience
	target := lane.Cutoff + overshoot*(lane.Cutoff-s.base.Bound)
	for range nodeRounds {
		before := s.Best
		for range nodeSteps {
			if s.Best >= lane.Cutoff || !s.Step(target) {
				return
			}
		}
		if s.Best-before < nodeProgress*(lane.Cutoff-s.Best) || lane.Run.Stopped() {
			return
		}
	}
}

// offer passes a set of the base's sites on, if it looks like the best so far.
func (s *subproblem) offer(lane *tree.Lane, sites []int32) {
	if s.cost(sites) < lane.Best()*(1-1e-12) {
		lane.Offer(matrix.Gather(s.base.Site, sites))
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
