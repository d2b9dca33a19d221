package lsgc

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/method/tree"
)

// brancher is branch-and-price (Senne and Lorena): LSGC at each
// node of a tree. It branches on sites, which decides far more at a time than
// the paper's pairs of points; the textbook takes pairs, depth first.
type brancher struct {
	*Generation
	random *rand.Rand
}

// Tree returns a branch-and-price that goes on from the master as it stands.
func (l *Generation) Tree() tree.Searcher {
	b := &brancher{Generation: l, random: l.run.Random(-3)}
	s := &tree.Tree[node]{
		Workers:     []tree.Expand[node]{b.expand},
		Dive:        1,
		Prove:       l.core.Prove,
		Provisional: l.core.Provisional,
	}
	l.partition = l.Textbook
	if !l.Textbook {
		s.Crowded = 100 + 10_000_000/(l.core.Points()+l.core.Sites()+1)
	}
	root := node{Node: l.core.Root()}
	root.Lambda = l.centre
	s.Start(tree.Node[node]{Bound: l.core.Bound, State: root})
	return s
}

func (b *brancher) expand(worker *tree.Worker, parent tree.Node[node]) []tree.Node[node] {
	defer func() { worker.Work += b.takeWork() }()
	n := parent.State
	if n.Decided(b.core.MaxSites()) {
		worker.Leaf(b.core.Core, n.Open)
		return nil
	}
	b.enter(&n)
	for more := true; more && b.bound < worker.Cutoff; {
		more = b.round()
	}
	bound := max(parent.Bound, b.bound)
	share := b.shares()
	if bound < worker.Cutoff {
		for _, j := range n.Open {
			share[j] = 1
		}
		sites, _, work := b.rounder.Round(share, b.centre, b.random, b.run.Stopped)
		worker.Work += work
		worker.Offer(sites)
	}
	if worker.Prunes(bound) {
		return nil
	}
	n.Lambda = b.centre
	first, second := n, n
	if p, found := b.pairToBranchOn(); found {
		first.pairs, second.pairs = append(slices.Clip(n.pairs), pair{p.q, p.r, true}), append(slices.Clip(n.pairs), p)
	} else if b.fix(worker, &n); n.Decided(b.core.MaxSites()) {
		return []tree.Node[node]{{Bound: bound, State: n}}
	} else {
		first.Node, second.Node = n.Split(slices.MinFunc(n.Free, func(j, k int32) int {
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
func (b *brancher) fix(worker *tree.Worker, n *node) {
	if !b.Textbook {
		b.pricer.price(b.centre, 1)
		n.Fix(worker, &b.pricer.Relaxed, nil)
	}
}
