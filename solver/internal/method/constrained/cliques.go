package constrained

import (
	"cmp"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// clique lists sites that all conflict with each other, in ascending order. At most one is open.
type clique []int32

// violatedCliques finds cliques whose sites are open by more than 1 in all, and extends each as far
// as the sites allow, so that the relaxation cannot step aside to a neighbour.
func (s *search) violatedCliques(sites []int32, share []float64) (found []clique) {
	const leastShare, leastExcess = 0.01, 0.02
	if s.Conflict == nil {
		return nil
	}
	// Early multipliers can open thousands of neighbours, whose cliques will never bind.
	mostFound := 50 + len(s.run.Best.Sites)
	support := slices.DeleteFunc(matrix.Sequence(len(sites)), func(k int32) bool { return share[k] < leastShare })
	slices.SortStableFunc(support, func(a, b int32) int { return cmp.Compare(share[b], share[a]) })
	// One site starts a clique only if the pairs of no earlier one hold it.
	held := map[int32]int{}
	for _, first := range support {
		if s.run.Stopped() || len(found) >= mostFound {
			break
		}
		if held[first] > 1 {
			continue
		}
		members := []int32{first}
		sum := share[first]
		for _, k := range support {
			if k != first && s.conflictsWithAll(sites[k], members, sites) {
				members = append(members, k)
				sum += share[k]
			}
		}
		s.run.Spend(10*len(support) + 4*len(members)*len(members))
		seed := union(matrix.Gather(sites, members))
		if sum < 1+leastExcess || slices.ContainsFunc(found, func(c clique) bool { return c.holds(seed) }) {
			continue
		}
		for _, k := range members {
			held[k]++
		}
		found = append(found, s.extend(members, sites))
	}
	return found
}

func (c clique) holds(sites []int32) bool {
	return !slices.ContainsFunc(sites, func(j int32) bool { return !contains(c, j) })
}

// conflictsWithAll tries the last members first, which are the farthest out.
func (s *search) conflictsWithAll(site int32, members, sites []int32) bool {
	for _, k := range slices.Backward(members) {
		if site == sites[k] || !s.Conflict(site, sites[k]) {
			return false
		}
	}
	return true
}

// neighbour is a site at some distance from the middle of a clique.
type neighbour struct {
	site     int32
	distance float64
}

func byDistance(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) }

// extend adds the other sites from the middle of the members outwards.
func (s *search) extend(members, sites []int32) clique {
	const pairWork = 8
	var near []neighbour
	for _, j := range sites {
		if s.conflictsWithAll(j, members, sites) {
			n := neighbour{site: j}
			for _, member := range members {
				n.distance = max(n.distance, s.Apart(j, sites[member]))
			}
			near = append(near, n)
		}
	}
	pairs := len(sites) + len(near)*len(members)
	slices.SortStableFunc(near, byDistance)
	extended := matrix.Gather(sites, members)
	// added is in order of distance from the first of them.
	var added []neighbour
	for _, n := range near {
		if s.run.Stopped() {
			break
		}
		n.distance = s.Apart(n.site, near[0].site)
		conflicts, tried := s.conflictsWithOuter(n, added)
		pairs += tried + 1
		if conflicts {
			at, _ := slices.BinarySearchFunc(added, n, byDistance)
			added = slices.Insert(added, at, n)
			extended = append(extended, n.site)
		}
	}
	s.run.Spend(pairWork * pairs)
	return union(extended)
}

// conflictsWithOuter reports whether a site conflicts with all the others. By the triangle inequality, it need
// try only those far from the middle.
func (s *search) conflictsWithOuter(n neighbour, others []neighbour) (conflicts bool, tried int) {
	sure := s.Clearance(n.site) - n.distance
	for _, other := range slices.Backward(others) {
		if other.distance < sure {
			break
		}
		tried++
		if !s.Conflict(n.site, other.site) {
			return false, tried
		}
	}
	return true, tried
}
