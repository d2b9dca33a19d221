package digraph

import "slices"

// Contract returns a graph with the same costs between the kept nodes,
// but bypass most others. A node with few neighbours is replaced by
// shortcuts between them, which adds about as many arcs as it removes.
func (g Graph) Contract(keep []bool) Graph {
	const mostNeighbours = 4
	s := shortcuts{make([][]Arc, len(keep)), make([][]int32, len(keep))}
	for j := range int32(len(keep)) {
		for _, a := range g.From(j) {
			s.add(j, a.To, a.Cost)
		}
	}
	// Dead ends and bends go first, as their neighbours then have fewer neighbours.
	for _, most := range []int{1, 2, 2, 3, 3, 3, mostNeighbours, mostNeighbours} {
		for j := range int32(len(keep)) {
			if !keep[j] && len(s.out[j]) <= most && len(s.in[j]) <= most {
				s.bypass(j)
			}
		}
	}
	return fromLists(s.out)
}

type shortcuts struct {
	out [][]Arc
	in  [][]int32
}

func (s shortcuts) find(from, to int32) int {
	return slices.IndexFunc(s.out[from], func(a Arc) bool { return a.To == to })
}

func (s shortcuts) add(from, to int32, cost float64) {
	if k := s.find(from, to); k >= 0 {
		s.out[from][k].Cost = min(cost, s.out[from][k].Cost)
	} else if from != to {
		s.out[from] = append(s.out[from], Arc{To: to, Cost: cost})
		s.in[to] = append(s.in[to], from)
	}
}

func (s shortcuts) bypass(j int32) {
	for _, from := range s.in[j] {
		k := s.find(from, j)
		arriving := s.out[from][k].Cost
		s.out[from] = slices.Delete(s.out[from], k, k+1)
		for _, onward := range s.out[j] {
			s.add(from, onward.To, arriving+onward.Cost)
		}
	}
	for _, onward := range s.out[j] {
		s.in[onward.To] = slices.DeleteFunc(s.in[onward.To], func(from int32) bool { return from == j })
	}
	s.in[j], s.out[j] = nil, nil
}
