package question

import (
	"cmp"
	"maps"
	"slices"
)

// part is the blocks of one connected part that need a site.
type part struct {
	number int
	blocks []int
	demand float64
}

// peopledParts lists the parts with demand, the best populated first. Straight lines have none.
func (q *Question) peopledParts() []*part {
	if q.Trips.Parts == nil {
		return nil
	}
	byNumber := map[int]*part{}
	for block, number := range q.Trips.Parts.OfBlock {
		if !q.needsSite(block) {
			continue
		}
		if byNumber[number] == nil {
			byNumber[number] = &part{number: number}
		}
		byNumber[number].blocks = append(byNumber[number].blocks, block)
		byNumber[number].demand += q.Problem.Weights[block]
	}
	return slices.SortedFunc(maps.Values(byNumber), func(a, b *part) int {
		return cmp.Or(cmp.Compare(b.demand, a.demand), a.blocks[0]-b.blocks[0])
	})
}

// needsNewSite reports whether only a new site of its own can serve a part.
func (q *Question) needsNewSite(p *part) bool {
	inPart := func(j int) bool { return q.Trips.Parts.OfSite[j] == p.number }
	return !slices.ContainsFunc(q.Problem.Existing, inPart) && !slices.ContainsFunc(q.Problem.Pinned, inPart) &&
		!q.Trips.Parts.HasExit(p.blocks[0])
}

// HasTooManyParts reports whether more parts need a new site than there are.
func (q *Question) HasTooManyParts() bool { return len(q.partsWithoutSite()) > 0 }

// partsWithoutSite lists the parts that are left once those with most demand have a new site each.
func (q *Question) partsWithoutSite() []*part {
	if q.Request.P == nil || q.Request.Closes() > 0 || !q.Request.ServesAll() {
		return nil
	}
	all := q.peopledParts()
	spare := q.Problem.P - len(q.Problem.Pinned)
	if len(all) <= spare {
		return nil
	}
	needy := slices.DeleteFunc(all, func(p *part) bool { return !q.needsNewSite(p) })
	return needy[min(len(needy), max(0, spare)):]
}

// skipIslands leaves out the blocks, and the candidates, outside the best-populated part.
func (q *Question) skipIslands() {
	all := q.peopledParts()
	if len(all) == 0 {
		return
	}
	var islanders []int
	for _, island := range all[1:] {
		islanders = append(islanders, island.blocks...)
	}
	slices.Sort(islanders)
	q.leaveOut(omission{islanders, true})
	q.forbidUnlessPinned(func(j int) bool { return q.Trips.Parts.OfSite[j] != all[0].number })
}

// Islands are the parts, cut off from the best-populated one, that were given a new site because nothing else
// could serve them.
type Islands struct {
	// Sites has the ids of those new sites, and IDs those of the islands' blocks.
	Sites  []string `json:"sites"`
	Demand float64  `json:"demand"`
	IDs    []string `json:"ids"`
	Blocks []int    `json:"-"`
}

// ForcedIslands returns nil where the model was free to leave the islands unserved.
func (q *Question) ForcedIslands(newSites []int) *Islands {
	all := q.peopledParts()
	if len(all) < 2 || !q.Request.ServesAll() {
		return nil
	}
	var islands Islands
	for _, island := range all[1:] {
		if !q.needsNewSite(island) {
			continue
		}
		for _, j := range newSites {
			if q.Trips.Parts.OfSite[j] == island.number {
				islands.Sites = append(islands.Sites, q.Sites[j].ID)
			}
		}
		islands.Demand += island.demand
		islands.Blocks = append(islands.Blocks, island.blocks...)
		for _, block := range island.blocks {
			islands.IDs = append(islands.IDs, q.IDs[block])
		}
	}
	if islands.Sites == nil {
		return nil
	}
	return &islands
}
