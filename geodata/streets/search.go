package streets

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/geodata/streets/internal/digraph"
)

// search is Dijkstra's algorithm with buckets in place of a heap. A junction may
// be improved again within its bucket, so the costs are exact for any width.
// One search serves many runs, and clears only what the last one touched.
type search struct {
	digraph.Graph
	cost []float64
	// via is the arc that reached each junction, and −1 at the start.
	via     []int32
	reached []int32
	buckets [][]visit
	width   float64
}

type visit struct {
	junction int32
	cost     float64
}

func newSearch(graph digraph.Graph) *search {
	total := 0.0
	for _, a := range graph.Arcs {
		total += a.Cost
	}
	// A bucket is half as wide as the mean arc.
	const narrowest = 1e-9
	return &search{
		Graph: graph,
		cost:  slices.Repeat([]float64{math.Inf(1)}, int(graph.Nodes())),
		via:   make([]int32, graph.Nodes()),
		width: max(total/float64(2*len(graph.Arcs)+1), narrowest),
	}
}

// run finds the cost of every junction within the limit.
func (s *search) run(starts [2]visit, limit float64) {
	for _, j := range s.reached {
		s.cost[j] = math.Inf(1)
	}
	s.reached = s.reached[:0]
	// Buckets count from the cheaper start, so that a long leg needs no more of them.
	base := min(starts[0].cost, starts[1].cost)
	last := 0
	for _, start := range starts {
		if start.cost < s.cost[start.junction] && start.cost <= limit {
			last = max(last, s.improve(start.junction, start.cost, -1, base))
		}
	}
	for b := 0; b <= last && b < len(s.buckets); b++ {
		for k := 0; k < len(s.buckets[b]); k++ { //nolint:intrange // the bucket grows as it is read
			at := s.buckets[b][k]
			if at.cost > s.cost[at.junction] {
				continue
			}
			for a := s.First[at.junction]; a < s.First[at.junction+1]; a++ {
				to := s.Arcs[a].To
				if cost := at.cost + s.Arcs[a].Cost; cost < s.cost[to] && cost <= limit {
					last = max(last, s.improve(to, cost, a, base))
				}
			}
		}
		s.buckets[b] = s.buckets[b][:0]
	}
}

func (s *search) improve(junction int32, cost float64, via int32, base float64) (bucket int) {
	if s.cost[junction] > math.MaxFloat64 {
		s.reached = append(s.reached, junction)
	}
	s.cost[junction], s.via[junction] = cost, via
	// The last bucket takes whatever lies beyond every arc put end to end.
	for bucket = int(min((cost-base)/s.width, float64(2*len(s.Arcs)+1))); len(s.buckets) <= bucket; {
		s.buckets = append(s.buckets, nil)
	}
	s.buckets[bucket] = append(s.buckets[bucket], visit{junction, cost})
	return bucket
}

// through returns the cost of a place by the better end of its edge.
func (s *search) through(ends *[2]visit) float64 {
	return min(s.cost[ends[0].junction]+ends[0].cost, s.cost[ends[1].junction]+ends[1].cost)
}

func (n *Network) legCost(p Place) float64 { return p.Leg * n.legPerMetre() }

// departures are the costs from a place to the two ends of its edge.
func (n *Network) departures(p Place) [2]visit {
	e := &n.edges[p.edge]
	leg := n.legCost(p)
	atFrom, atTo := e.exits()
	return [2]visit{{atFrom, leg + e.cost(p.offset, 0)}, {atTo, leg + e.cost(p.offset, e.length())}}
}

// arrivals are the costs from the two ends of a place's edge to it.
func (n *Network) arrivals(p Place) [2]visit {
	e := &n.edges[p.edge]
	leg := n.legCost(p)
	atFrom, atTo := e.stops()
	return [2]visit{{atFrom, leg + e.cost(0, p.offset)}, {atTo, leg + e.cost(e.length(), p.offset)}}
}

// direct is the cost of a trip that passes no junction. Staying put is free.
func (n *Network) direct(from, to Place) float64 {
	switch {
	case from.Point == to.Point:
		return 0
	case from.edge == to.edge:
		return n.legCost(from) + n.edges[to.edge].cost(from.offset, to.offset) + n.legCost(to)
	}
	return math.Inf(1)
}
