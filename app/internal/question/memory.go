package question

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Peak bytes, as measured on cities, and on generated countries of up to a million points.
const (
	bytesForAnySolve = 32e6
	// The methods' stored pairs grow with the places up to fullSize, where they meet their budgets.
	// Most questions need few; capacities, a spacing or a longest trip some; choosing the number of sites, many.
	bytesForFewPairs, bytesForSomePairs, bytesForManyPairs = 45e6, 100e6, 135e6
	fullSize                                               = 10_000
	bytesPerPlace                                          = 1600
	// bytesPerResult is what a finished scenario keeps for each block.
	bytesPerResult = 48
	// bytesPerTableCell is a cost as it is read, and in the solver's sorted lists.
	bytesPerTableCell = 20
	// By transit each block keeps its trips to about one site in p, or in usualSites where p is not given.
	bytesPerTransitTrip, usualSites = 30, 20
)

var modelsWithManyPairs = []solver.Model{solver.Center, solver.Market, solver.Backup, solver.Dispersion}

// machineMemory is that of the container or the batch job, if it is less than the computer's.
var machineMemory = sync.OnceValue(func() float64 {
	least := math.Inf(1)
	for _, source := range []memlimit.Provider{memlimit.FromCgroup, memlimit.FromSystem} {
		if bytes, err := source(); err == nil {
			least = min(least, float64(bytes))
		}
	}
	return least
})

// checkMemory refuses a question that this machine could only end by being killed.
func (q *Question) checkMemory() error {
	blocks, sites := float64(len(q.IDs)), float64(len(q.Sites))
	places := max(blocks, sites)
	need := bytesPerPlace*places + q.bytesForPairs()*min(1, places/fullSize)
	if q.Request.Matrix != "" {
		need += bytesPerTableCell * blocks * sites
	}
	if q.Request.ByTransit() {
		need += bytesPerTransitTrip * blocks * sites / float64(cmp.Or(q.Problem.P+len(q.Problem.Existing), usualSites))
	}
	if !fitsInMemory(need) {
		return message.New(
			"question.too-large", "blocks", blocks, "sites", sites, "need", (bytesForAnySolve+need)/1e9,
			"memory", machineMemory()/1e9,
		)
	}
	return nil
}

func (q *Question) bytesForPairs() float64 {
	switch p := &q.Problem; {
	case slices.Contains(modelsWithManyPairs, p.Model) || p.P == 0 && (p.Share == 0 || p.Share == 1):
		return bytesForManyPairs
	case p.MaxDistance > 0 || p.Spacing > 0 || q.Request.Capacity != "":
		return bytesForSomePairs
	}
	return bytesForFewPairs
}

// CheckSweep refuses more scenarios than memory can hold beside a running solve.
func (in Inputs) CheckSweep(scenarios int) error {
	blocks := float64(in.Blocks.Blocks())
	need := blocks*(bytesPerPlace+bytesPerResult*float64(scenarios)) + bytesForFewPairs*min(1, blocks/fullSize)
	if scenarios > 1 && !fitsInMemory(need) {
		return message.New(
			"question.sweep-too-large", "scenarios", scenarios, "need", (bytesForAnySolve+need)/1e9,
			"memory", machineMemory()/1e9,
		)
	}
	return nil
}

// fitsInMemory does not ask the system about a small need, since that takes as long as a small solve.
func fitsInMemory(need float64) bool {
	return need < bytesForAnySolve || bytesForAnySolve+need <= machineMemory()
}
