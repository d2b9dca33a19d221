package lsos

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// subproblem relaxes nodes of one core, reusing its storage. Open sites become
// penalties, and points that no free site can help become constants, so each
// decision makes the steps cheaper.
type subproblem struct {
	Volume
	evaluator
	base    *ReducedProblem
	reduced costmodel.Core
	// point gives each row's index in the base, and row the reverse.
	point, row []int32
	// limit is each point's penalty, served its cost at the open sites, and near the
	// cost up to which its pairs are kept.
	limit, served, near []float64
	// useless marks the columns that improve on no open site.
	useless []bool
}

func newSubproblem(base *ReducedProblem) *subproblem {
	s := &subproblem{
		base:    base,
		reduced: costmodel.Core{Sparse: matrix.NewSparse()},
		row:     make([]int32, base.Points()),
		limit:   make([]float64, base.Points()),
		served:  make([]float64, base.Points()),
		near:    make([]float64, base.Points()),
	}
	s.Oracle, s.threads = &s.evaluator, 1
	return s
}

// cost prices a set of sites in the base.
func (s *subproblem) cost(sites []int32) float64 {
	copy(s.served, s.base.Penalty)
	total := s.base.Offset + s.base.Serve(s.served, sites)
	for _, c := range s.served {
		total += c
	}
	return total
}

// load builds the node's relaxation. It leaves out the pairs that cost far more
// than a point's multiplier, and lowers its penalty to the cheapest of them.
func (s *subproblem) load(n *Node) {
	base := s.base
	reduced := &s.reduced
	limit := s.limit
	served := s.served
	copy(served, base.Penalty)
	reduced.Offset = base.Offset + base.Serve(served, n.Open)
	reduced.Rule = base.Rule.Remaining(n.Open, n.Free)
	reduced.Site = n.Free
	near := s.near
	for i, l := range n.Lambda {
		limit[i] = served[i]
		near[i] = min(served[i], l+box*base.Scale[i])
		s.row[i] = matrix.None
	}
	reduced.Reset()
	reduced.Opening, s.point, s.useless = reduced.Opening[:0], s.point[:0], s.useless[:0]
	for _, j := range n.Free {
		points, costs := base.Column(j)
		useless := true
		for k, i := range points {
			if cost := costs[k]; cost < near[i] {
				reduced.Add(i, cost)
				s.row[i], useless = 0, false
			} else if cost < served[i] {
				useless = false
				if cost < limit[i] {
					limit[i] = cost
				}
			}
		}
		reduced.EndColumn()
		reduced.Opening = append(reduced.Opening, base.Opening[j])
		s.useless = append(s.useless, useless)
		s.work += 3 * len(points)
	}
	reduced.Penalty, s.Lambda, s.Scale = reduced.Penalty[:0], s.Lambda[:0], s.Scale[:0]
	for i, l := range limit {
		if s.row[i] == matrix.None {
			reduced.Offset += l
			continue
		}
		s.row[i] = int32(len(s.point))
		s.point = append(s.point, int32(i))
		reduced.Penalty = append(reduced.Penalty, l)
		s.Lambda = append(s.Lambda, min(l, n.Lambda[i]))
		s.Scale = append(s.Scale, base.Scale[i])
	}
	for k, i := range reduced.Row {
		reduced.Row[k] = s.row[i]
	}
	reduced.Offset *= 1 - costmodel.RoundingError(base.Points())
	s.work += 10 * len(limit)
	s.use(&reduced.Terms, reduced.Sparse)
	s.Restart()
}

// save leaves the relaxed solution at the best multipliers, and stores them in the node.
func (s *subproblem) save(n *Node) {
	s.Resume()
	n.Lambda = slices.Clone(s.limit)
	for row, i := range s.point {
		n.Lambda[i] = s.Lambda[row]
	}
}

// picked returns the node's open sites with those of the relaxed solution.
func (s *subproblem) picked(n *Node) []int32 {
	return slices.Concat(n.Open, matrix.Gather(n.Free, s.Picked))
}
