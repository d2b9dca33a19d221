package network

import (
	"math"
	"math/bits"
	"slices"
)

// lanes is the number of sites that share a sweep.
const lanes = 16

// label holds a node's distance from the site of each lane.
type label [lanes]float64

var unlabelled = label(slices.Repeat([]float64{math.Inf(1)}, lanes))

// sweep is the storage of one goroutine's searches. Between them, no node is labelled or marked.
type sweep struct {
	*hierarchy
	labels []label
	// marks has a bit for each labelled node.
	marks []uint64
}

func newSweep(h *hierarchy, nodes int32) *sweep {
	return &sweep{h, slices.Repeat([]label{unlabelled}, int(nodes)), make([]uint64, nodes/64+1)}
}

// run visits, in order of rank, the points that have one of the sites within their radius. A distance
// within the radius is exact, and any other may be too long. It returns the number of nodes labelled.
func (s *sweep) run(sites []int32, within horizons, visit func(rank int32, distances *label)) (labelled int) {
	for lane, site := range sites {
		for _, a := range s.entries.from(site) {
			s.labels[a.to][lane] = min(s.labels[a.to][lane], a.cost)
			s.marks[a.to/64] |= 1 << (a.to % 64)
		}
	}
	for word := s.junctions / 64; word >= 0; word-- {
		for unseen := ^uint64(0); s.marks[word]&unseen != 0; {
			bit := int32(bits.Len64(s.marks[word]&unseen) - 1)
			unseen = 1<<bit - 1
			if node := 64*word + bit; node < s.junctions {
				relax(&s.labels[node], s.up.from(node), s.labels, within.up, s.marks)
			}
		}
	}
	for word := range s.marks {
		for ; s.marks[word] != 0; labelled++ {
			node := int32(64*word + bits.TrailingZeros64(s.marks[word]))
			s.marks[word] &= s.marks[word] - 1
			if node < s.junctions {
				relax(&s.labels[node], s.down.from(node), s.labels, within.down, s.marks)
			} else if within.down[node] >= 0 {
				visit(node-s.junctions, &s.labels[node])
			}
			s.labels[node] = unlabelled
		}
	}
	return labelled
}

// relaxPortable passes a label along the arcs by which some lane arrives within the horizon, and marks their ends.
func relaxPortable(from *label, arcs []arc, labels []label, horizon []float64, marks []uint64) {
	least := slices.Min(from[:])
	for _, a := range arcs {
		if least+a.cost > horizon[a.to] {
			continue
		}
		marks[a.to/64] |= 1 << (a.to % 64)
		to := &labels[a.to]
		for lane, distance := range from {
			to[lane] = min(to[lane], distance+a.cost)
		}
	}
}

// addGainsPortable adds max(0, limit − rate × distance) to the sum of each lane within a finite reach.
func addGainsPortable(sums, distances *label, limit, rate, reach float64) {
	for lane, distance := range distances {
		// The conversion forbids a fused multiply-add, which would let processors disagree.
		if gain := limit - float64(rate*distance); distance <= reach && gain > 0 {
			sums[lane] += gain
		}
	}
}
