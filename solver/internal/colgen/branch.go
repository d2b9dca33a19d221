package colgen

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/tree"
)

// brancher is branch-and-price (Senne and Lorena): LSGC at each
// node of a tree. It branches on sites, which decides far more at a time than
// the paper's pairs of points; the textbook takes pairs, depth first.
type brancher struct {
	*LSGC
	random *rand.Rand
}

// Tree returns a branch-and-price that goes on from the master as it stands.
func (l *LSGC) Tree() tree.Searcher {
	b := &brancher{LSGC: l, random: l.run.Random(-3)}
	s := &tree.Tree[node]{Lanes: []tree.Expand[node]{b.expand}, Dive: 1, Prove: l.core.Prove, Provisional: l.core.Provisional}
	if l.partition = l.Textbook; !l.Textbook {
		s.Crowded = 100 + 10_000_000/(l.core.Points()+l.core.Sites()+1)
	}
	s.Start(tree.Node[node]{Bound: l.core.Bound, State: node{free: matrix.Sequence(l.core.Sites()), lambda: l.centre}})
	return s
}

func (b *brancher) expand(lane *tree.Lane, parent tree.Node[node]) []tree.Node[node] {
	defer func() { lane.Work += b.takeWork() }()
	n := parent.State
	if len(n.free) == 0 || len(n.open) == b.core.P {
		lane.Leaf(b.core.Core, n.open)
		return nil
	}
	b.enter(&n)
	for more := true; more && b.bound < lane.Cutoff; {
		more = b.round()
	}
	bound, share := max(parent.Bound, b.bound), b.shares()
	if bound < lane.Cutoff {
		for _, j := range n.open {
			share[j] = 1
		}
		sites, _, work := b.rounder.Round(share, b.centre, b.random, b.run.Stopped)
		lane.Work += work
		lane.Offer(sites)
	}
	if lane.Prunes(bound) {
		return nil
	}
	n.lambda = b.centre
	var first, second node
	if p, found := b.pairToBranchOn(); found {
		first, second = n, n
		first.pairs, second.pairs = append(slices.Clip(n.pairs), pair{p.q, p.r, true}), append(slices.Clip(n.pairs), p)
	} else if b.fix(lane, &n); len(n.free) == 0 || len(n.open) == b.core.P {
		return []tree.Node[node]{{Bound: bound, State: n}}
	} else {
		first, second = n.split(slices.MinFunc(n.free, func(j, k int32) int {
			return cmp.Compare(math.Abs(share[j]-0.5), math.Abs(share[k]-0.5))
		}))
	}
	return []tree.Node[node]{{Bound: bound, State: second}, {Bound: bound, State: first}}
}

func (b *brancher) pairToBranchOn() (pair, bool) {
	if !b.Textbook || b.run.Stopped() {
		return pair{}, false
	}
	return b.choosePair()
}

// fix decides the sites that the node's bound leaves no choice about.
func (b *brancher) fix(lane *tree.Lane, n *node) {
	if b.Textbook {
		return
	}
	b.pricer.price(b.centre, 1)
	var free []int32
	for k, j := range n.free {
		switch {
		case lane.Prunes(b.pricer.IfOpen(k)):
		case lane.Prunes(b.pricer.IfClosed(k)):
			n.open = append(slices.Clip(n.open), j)
		default:
			free = append(free, j)
		}
	}
	n.free = free
}

func (n node) split(site int32) (opened, closed node) {
	n.free = slices.DeleteFunc(slices.Clone(n.free), func(j int32) bool { return j == site })
	opened = n
	opened.open = append(slices.Clip(n.open), site)
	return opened, n
}
