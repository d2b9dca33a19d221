package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

// InfeasibleError reports a request that is proven to have no solution.
type InfeasibleError struct {
	// Blocks are those to blame. Skippable says that SkipUnreachable would leave them out.
	Blocks    []int
	Skippable bool

	message string
}

func (e *InfeasibleError) Error() string { return e.message }

// solve leaves out as little as it can, if it may leave out anything.
func (q *question) solve(ctx context.Context, options solver.Options) (*solver.Result, error) {
	if q.request.SkipUnreachable {
		q.leaveOut(q.cutOff())
	}
	for {
		// Counting the parts proves at once what a search would take long to.
		infeasible := &solver.InfeasibleError{}
		if q.partsWithoutSite() == nil {
			result, err := solver.Solve(ctx, q.problem, options)
			if !errors.As(err, &infeasible) {
				return result, err
			}
		}
		explained := q.explain(infeasible)
		if !explained.Skippable || !q.request.SkipUnreachable {
			return nil, explained
		}
		q.leaveOut(explained.Blocks)
	}
}

func (q *question) needsSite(block int) bool {
	return q.problem.Weights[block] > 0 || q.problem.Loads != nil && q.problem.Loads[block] > 0
}

func (q *question) leaveOut(blocks []int) {
	q.problem.Weights, q.leftOut = slices.Clone(q.problem.Weights), append(q.leftOut, blocks...)
	for _, block := range blocks {
		if q.problem.Weights[block] = 0; q.problem.Loads != nil {
			q.problem.Loads[block] = 0
		}
	}
}

// cutOff lists the blocks with demand that have no route to any site that may be open.
func (q *question) cutOff() (blocks []int) {
	if q.request.Streets == "" && q.request.Matrix == "" {
		return nil
	}
	usable := slices.Concat(q.problem.Existing, q.problem.Pinned)
	for j := range len(q.index) {
		if _, forbidden := slices.BinarySearch(q.problem.Forbidden, j); !forbidden && (q.request.P == nil || *q.request.P > len(q.problem.Pinned)) {
			usable = append(usable, j)
		}
	}
	allocation, _ := q.problem.Distances.Allocate(usable)
	for block, j := range allocation {
		if j == solver.Unallocated && q.needsSite(block) {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

// explain puts the solver's finding in the planner's ids and flags.
func (q *question) explain(cause *solver.InfeasibleError) *InfeasibleError {
	const offer = "leave them out with --skip-unreachable"
	r := q.request
	if cause.Radius > 0 && !math.IsInf(cause.Radius, 1) {
		flag := "--radius"
		if r.MaxDistance != "" {
			flag = "--max-distance"
		}
		// Rounding up keeps the advice true.
		enough := strconv.FormatFloat(math.Ceil(cause.Radius*100)/100, 'f', -1, 64)
		return &InfeasibleError{Blocks: cause.Points, message: fmt.Sprintf("no solution: every site is too far from %s; the smallest %s that would do is %s %s",
			q.describe(cause.Points), flag, enough, q.unit)}
	}
	if blocks := q.cutOff(); len(blocks) > 0 && !r.SkipUnreachable {
		return &InfeasibleError{blocks, true, fmt.Sprintf("no solution: there is no route to any site from %s; add a site there, or %s", q.describe(blocks), offer)}
	}
	if parts := q.partsWithoutSite(); len(parts) > 0 {
		var names []string
		for _, part := range parts {
			names = append(names, "the part with "+q.describe(part))
		}
		return &InfeasibleError{slices.Concat(parts...), true, fmt.Sprintf("no solution: the streets fall into more separate parts than %s can serve, which strands %s; open more sites, or %s",
			counted(q.problem.P, "new site"), listed(names, 5), offer)}
	}
	if len(cause.Points) == 0 {
		return &InfeasibleError{message: "no solution: " + cause.Reason}
	}
	e := &InfeasibleError{Blocks: cause.Points, message: fmt.Sprintf("no solution: %s: see %s", cause.Reason, q.describe(cause.Points))}
	if e.Skippable = r.Matrix != "" && r.MaxDistance == "" && r.Capacity == "" && r.P != nil; e.Skippable {
		e.message += "; open more sites, or " + offer
	}
	return e
}

// partsWithoutSite groups the blocks of the separate street networks that are left once those with most demand have a site each.
func (q *question) partsWithoutSite() (parts [][]int) {
	if q.router == nil || q.request.P == nil || q.request.Covering() {
		return nil
	}
	blocks, demand := map[int][]int{}, map[int]float64{}
	for block, place := range q.router.blocks {
		if q.needsSite(block) {
			blocks[place.Part], demand[place.Part] = append(blocks[place.Part], block), demand[place.Part]+q.problem.Weights[block]
		}
	}
	for _, j := range slices.Concat(q.problem.Existing, q.problem.Pinned) {
		delete(blocks, q.router.sites[j].Part)
	}
	spare := q.problem.P - len(q.problem.Pinned)
	if len(blocks) <= spare {
		return nil
	}
	// A part with a one-way street out of it may be served from another.
	maps.DeleteFunc(blocks, func(part int, members []int) bool {
		return slices.ContainsFunc(q.router.Router.Near(members[0], math.Inf(1)), func(trip streets.Trip) bool { return q.router.sites[trip.Site].Part != part })
	})
	order := slices.SortedFunc(maps.Keys(blocks), func(a, b int) int { return cmp.Or(cmp.Compare(demand[b], demand[a]), a-b) })
	for _, part := range order[min(len(order), spare):] {
		parts = append(parts, blocks[part])
	}
	return parts
}

func (q *question) describe(blocks []int) string {
	ids, demand := make([]string, len(blocks)), 0.0
	for k, block := range blocks {
		ids[k], demand = strconv.Quote(q.ids[block]), demand+q.demand.Weights[block]
	}
	return fmt.Sprintf("%s (%s; a demand of %.12g)", counted(len(blocks), "block"), listed(ids, 10), demand)
}
