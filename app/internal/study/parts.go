package study

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// parts numbers the connected parts of the streets, or of a table's trips.
type parts struct {
	ofBlock, ofSite []int
	// hasExit reports whether a one-way street leads from a block to a site in another part.
	hasExit func(block int) bool
}

// tableParts puts a block and a site in one part if the table has a trip between them.
func tableParts(costs []float64, sites int) *parts {
	blocks := len(costs) / sites
	parent := make([]int, blocks+sites)
	for k := range parent {
		parent[k] = k
	}
	root := func(k int) int {
		for parent[k] != k {
			parent[k] = parent[parent[k]]
			k = parent[k]
		}
		return k
	}
	for block := range blocks {
		for j, cost := range costs[block*sites:][:sites] {
			if !math.IsInf(cost, 1) {
				parent[root(blocks+j)] = root(block)
			}
		}
	}
	for k := range parent {
		parent[k] = root(k)
	}
	return &parts{ofBlock: parent[:blocks], ofSite: parent[blocks:], hasExit: func(int) bool { return false }}
}

// part is the blocks of one connected part that need a site.
type part struct {
	number int
	blocks []int
	demand float64
}

// peopledParts lists the parts with demand, the best populated first. Straight lines have none.
func (q *question) peopledParts() []*part {
	if q.parts == nil {
		return nil
	}
	byNumber := map[int]*part{}
	for block, number := range q.parts.ofBlock {
		if !q.needsSite(block) {
			continue
		}
		if byNumber[number] == nil {
			byNumber[number] = &part{number: number}
		}
		byNumber[number].blocks = append(byNumber[number].blocks, block)
		byNumber[number].demand += q.problem.Weights[block]
	}
	return slices.SortedFunc(maps.Values(byNumber), func(a, b *part) int {
		return cmp.Or(cmp.Compare(b.demand, a.demand), a.blocks[0]-b.blocks[0])
	})
}

// needsNewSite reports whether only a new site of its own can serve a part.
func (q *question) needsNewSite(p *part) bool {
	inPart := func(j int) bool { return q.parts.ofSite[j] == p.number }
	return !slices.ContainsFunc(q.problem.Existing, inPart) && !slices.ContainsFunc(q.problem.Pinned, inPart) &&
		!q.parts.hasExit(p.blocks[0])
}

// partsWithoutSite lists the parts that are left once those with most demand have a new site each.
func (q *question) partsWithoutSite() []*part {
	if q.request.P == nil || q.request.Covering() {
		return nil
	}
	all, spare := q.peopledParts(), q.problem.P-len(q.problem.Pinned)
	if len(all) <= spare {
		return nil
	}
	needy := slices.DeleteFunc(all, func(p *part) bool { return !q.needsNewSite(p) })
	return needy[min(len(needy), max(0, spare)):]
}

// skipIslands leaves out the blocks, and the candidates, outside the best-populated part.
func (q *question) skipIslands() {
	all := q.peopledParts()
	if len(all) == 0 {
		return
	}
	var islanders []int
	for _, island := range all[1:] {
		islanders = append(islanders, island.blocks...)
	}
	if islanders != nil {
		slices.Sort(islanders)
		q.leaveOut(islanders, "cut off from the best-populated part")
	}
	for j := range len(q.index) {
		if q.parts.ofSite[j] != all[0].number && !slices.Contains(q.problem.Pinned, j) {
			q.problem.Forbidden = append(q.problem.Forbidden, j)
		}
	}
	slices.Sort(q.problem.Forbidden)
	q.problem.Forbidden = slices.Compact(q.problem.Forbidden)
}

// Islands are the parts, cut off from the best-populated one, that were given a new site because nothing else could serve them.
type Islands struct {
	// Sites has the ids of those new sites, and IDs those of the islands' blocks.
	Sites  []string `json:"sites"`
	Demand float64  `json:"demand"`
	IDs    []string `json:"ids"`
}

// forcedIslands returns nil where the model was free to leave the islands unserved.
func (q *question) forcedIslands(newSites []int) *Islands {
	all := q.peopledParts()
	if r := q.request; len(all) < 2 || r.Covering() && (r.P != nil || r.Share > 0 && r.Share < 1) {
		return nil
	}
	var islands Islands
	for _, island := range all[1:] {
		if !q.needsNewSite(island) {
			continue
		}
		for _, j := range newSites {
			if q.parts.ofSite[j] == island.number {
				islands.Sites = append(islands.Sites, q.sites[j].id)
			}
		}
		islands.Demand += island.demand
		for _, block := range island.blocks {
			islands.IDs = append(islands.IDs, q.ids[block])
		}
	}
	if islands.Sites == nil {
		return nil
	}
	return &islands
}
