package travel

import "math"

// Parts numbers the connected parts of the streets, or of a table's trips.
type Parts struct {
	OfBlock, OfSite []int
	// HasExit reports whether a one-way street leads from a block to a site in another part.
	HasExit func(block int) bool
}

// tableParts puts a block and a site in one part if the table has a trip between them.
func tableParts(costs []float64, sites int) *Parts {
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
	return &Parts{OfBlock: parent[:blocks], OfSite: parent[blocks:], HasExit: func(int) bool { return false }}
}
