// Package tree runs a branch and bound, whatever bounds its nodes.
//
// It works in rounds. Each worker takes the open node with the lowest bound and
// dives from it for a fixed amount of work; then the workers' findings are pooled,
// in order. The number of threads therefore changes nothing but the speed.
package tree

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/minheap"
	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
)

// Node is a set of solutions, none of which costs less than Bound.
type Node[T any] struct {
	Bound float64
	State T
}

// Expand bounds a node, and returns its children with the most promising last.
// It must tell the worker about every solution that no child holds, through Discard.
type Expand[T any] func(worker *Worker, node Node[T]) []Node[T]

// Searcher is a tree of any kind.
type Searcher interface {
	Search(run *costmodel.Run, between func())
}

// Tree is one search.
type Tree[T any] struct {
	// Workers holds one function for each worker; they may run at the same time.
	Workers []Expand[T]
	// Dive is the most work that a worker spends below one node.
	Dive int
	// Crowded is the number of open nodes from which dives run to the end.
	Crowded int
	// Provisional gives up once a discarded node stands in the way of the goal,
	// for a tree over a relaxation that the caller can make tighter.
	Provisional bool
	// Prove receives bounds on the root's solutions.
	Prove func(bound float64)

	open            minheap.Heap[T]
	stack           [][]Node[T]
	lowestDiscarded float64
}

// Start makes the root the only open node.
func (s *Tree[T]) Start(root Node[T]) {
	s.open = minheap.Heap[T]{{Key: root.Bound, Value: root.State}}
	s.stack = make([][]Node[T], len(s.Workers))
	s.lowestDiscarded = math.Inf(1)
}

// Search goes on until the run is done or no node is left. It calls between after each round.
func (s *Tree[T]) Search(run *costmodel.Run, between func()) {
	workers := make([]Worker, len(s.Workers))
	for !run.Done() && s.deal(run, workers) {
		parallel.Each(run.Threads, len(workers), func(k int) { s.dive(k, &workers[k]) })
		s.collect(run, workers)
		if s.Provisional && s.lowestDiscarded < run.Cutoff() {
			return
		}
		if len(s.open) > 0 || slices.ContainsFunc(s.stack, func(stack []Node[T]) bool { return len(stack) > 0 }) {
			between()
		}
	}
}

// deal gives each idle worker a node, and reports whether any has work.
func (s *Tree[T]) deal(run *costmodel.Run, workers []Worker) (busy bool) {
	for k := range workers {
		workers[k] = Worker{
			Run:             run,
			goal:            run.Goal(),
			cost:            run.Best.Cost,
			Cutoff:          run.Cutoff(),
			lowestDiscarded: math.Inf(1),
		}
		if len(s.stack[k]) == 0 && len(s.open) > 0 {
			lowest := s.open.Pop()
			s.stack[k] = append(s.stack[k], Node[T]{lowest.Key, lowest.Value})
		}
		busy = busy || len(s.stack[k]) > 0
	}
	return busy
}

func (s *Tree[T]) dive(k int, worker *Worker) {
	stack := s.stack[k]
	for worker.Work < s.Dive && !worker.Run.Stopped() && len(stack) > 0 {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !worker.Prunes(node.Bound) {
			worker.nodes++
			stack = append(stack, s.Workers[k](worker, node)...)
		}
	}
	s.stack[k] = stack
}

func (s *Tree[T]) collect(run *costmodel.Run, workers []Worker) {
	bound := math.Inf(1)
	for k := range workers {
		worker := &workers[k]
		run.Spend(worker.Work)
		run.Nodes += worker.nodes
		s.lowestDiscarded = min(s.lowestDiscarded, worker.lowestDiscarded)
		if worker.best != nil {
			search.Absorb(run, worker.best)
		}
		// A worker keeps its deepest node, so that long dives do reach a leaf.
		if stack := s.stack[k]; len(s.open) < s.Crowded && len(stack) > 1 {
			for _, node := range stack[:len(stack)-1] {
				s.open.Push(node.Bound, node.State)
			}
			s.stack[k] = append(stack[:0], stack[len(stack)-1])
		}
		for _, node := range s.stack[k] {
			bound = min(bound, node.Bound)
		}
	}
	if len(s.open) > 0 {
		bound = min(bound, s.open[0].Key)
	}
	s.Prove(min(bound, s.lowestDiscarded, run.Best.Cost))
	run.Changed()
}
