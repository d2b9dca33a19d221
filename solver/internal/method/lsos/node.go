package lsos

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/tree"
)

// Node is a core with some sites decided. Those in neither list are closed.
// Its slices are shared between nodes, and never changed in place.
type Node struct {
	Open, Free []int32
	// Lambda holds the multipliers to start from.
	Lambda []float64
}

// Root is the node that has decided nothing.
func (r *ReducedProblem) Root() Node { return Node{Free: matrix.Sequence(r.Sites()), Lambda: r.Lambda} }

// Decided reports whether the node holds one solution only, of at most p sites.
func (n *Node) Decided(p int) bool { return len(n.Free) == 0 || len(n.Open) == p }

// Fix decides the sites that a relaxed solution over Free leaves no choice about, and closes
// those marked useless, which may be nil. It returns the old positions of those left free.
func (n *Node) Fix(worker *tree.Worker, relaxed *Relaxed, useless []bool) []int32 {
	left := make([]int32, 0, len(n.Free))
	for k, j := range n.Free {
		switch {
		case useless != nil && useless[k] || worker.Prunes(relaxed.IfOpen(k)):
		case worker.Prunes(relaxed.IfClosed(k)):
			n.Open = append(slices.Clip(n.Open), j)
		default:
			left = append(left, int32(k))
		}
	}
	n.Free = matrix.Gather(n.Free, left)
	return left
}

// Split returns the two children that decide a free site.
func (n *Node) Split(site int32) (opened, closed Node) {
	closed = *n
	closed.Free = slices.DeleteFunc(slices.Clone(n.Free), func(j int32) bool { return j == site })
	opened = closed
	opened.Open = append(slices.Clip(n.Open), site)
	return opened, closed
}
