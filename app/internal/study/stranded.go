package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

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

// Unsolved is the error of a sound request that ended without a solution. It
// wraps an *InfeasibleError or solver.ErrNoSolution.
type Unsolved struct {
	Name     string
	Request  Request
	Warnings []string
	Err      error
}

func (e *Unsolved) Error() string { return e.Err.Error() }
func (e *Unsolved) Unwrap() error { return e.Err }

// solve leaves out as little as it can, if it may leave out anything. All its attempts share one time limit.
func (q *question) solve(ctx context.Context, options solver.Options) (*solver.Result, error) {
	start, limit := time.Now(), options.TimeLimit
	if q.request.SkipUnreachable {
		q.leaveOut(q.cutOff(), noRoute)
	}
	for {
		// Counting the parts proves at once what a search would take long to.
		infeasible := &solver.InfeasibleError{}
		if len(q.partsWithoutSite()) == 0 {
			spent := time.Since(start)
			options.TimeLimit = max(1, limit-spent)
			result, err := q.solver(ctx, q.problem, options)
			switch {
			case err == nil:
				result.Elapsed += spent
				return result, nil
			case errors.Is(err, solver.ErrNoSolution):
				return nil, q.unsolved(err)
			case !errors.As(err, &infeasible):
				return nil, err
			}
		}
		explained := q.explain(infeasible)
		if !explained.Skippable || !q.request.SkipUnreachable {
			return nil, q.unsolved(explained)
		}
		q.leaveOut(explained.Blocks, noRoute)
	}
}

func (q *question) unsolved(cause error) *Unsolved {
	return &Unsolved{Name: q.name(), Request: q.request, Warnings: slices.Concat(q.warnings, q.leftOutWarnings()), Err: cause}
}

func (q *question) needsSite(block int) bool {
	return q.problem.Weights[block] > 0 || q.problem.Loads != nil && q.problem.Loads[block] > 0
}

const noRoute = "with no route to a site"

// omission is some blocks that were taken from the problem, and why.
type omission struct {
	blocks []int
	reason string
}

func (q *question) leaveOut(blocks []int, reason string) {
	if len(blocks) == 0 {
		return
	}
	if last := len(q.leftOut) - 1; last >= 0 && q.leftOut[last].reason == reason {
		q.leftOut[last].blocks = slices.Concat(q.leftOut[last].blocks, blocks)
	} else {
		q.leftOut = append(q.leftOut, omission{blocks, reason})
	}
	q.problem.Weights = slices.Clone(q.problem.Weights)
	for _, block := range blocks {
		q.problem.Weights[block] = 0
		if q.problem.Loads != nil {
			q.problem.Loads[block] = 0
		}
	}
}

func (q *question) leftOutWarnings() (warnings []string) {
	for _, omitted := range q.leftOut {
		warnings = append(warnings, "left out, "+omitted.reason+": "+q.describe(omitted.blocks))
	}
	return warnings
}

// usableSites lists the sites that are, or may be, open.
func (q *question) usableSites() []int {
	usable := slices.Concat(q.problem.Existing, q.problem.Pinned)
	if q.request.P != nil && *q.request.P <= len(q.problem.Pinned) {
		return usable
	}
	for j := range len(q.index) {
		if _, forbidden := slices.BinarySearch(q.problem.Forbidden, j); !forbidden {
			usable = append(usable, j)
		}
	}
	return usable
}

// cutOff lists the blocks with demand that have no route to any site that may be open.
func (q *question) cutOff() (blocks []int) {
	if q.parts == nil {
		return nil
	}
	allocation, _ := q.problem.Distances.Allocate(q.usableSites())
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
	r, gaps := q.request, ""
	if q.gaps != "" {
		gaps = q.gaps + "; otherwise "
	}
	if cause.Radius > 0 && !math.IsInf(cause.Radius, 1) {
		return &InfeasibleError{Blocks: cause.Points, message: q.explainTooFar(cause)}
	}
	if blocks := q.cutOff(); len(blocks) > 0 && !r.SkipUnreachable {
		return &InfeasibleError{blocks, true, fmt.Sprintf("no solution: there is no route to any site from %s; %sadd a site there, or %s", q.describe(blocks), gaps, offer)}
	}
	if parts := q.partsWithoutSite(); len(parts) > 0 {
		var names []string
		var blocks []int
		for _, part := range parts {
			names = append(names, "the part with "+q.describe(part.blocks))
			blocks = append(blocks, part.blocks...)
		}
		return &InfeasibleError{blocks, true, fmt.Sprintf("no solution: the routes fall into more separate parts than %s can serve, which strands %s; %sopen more sites, or %s",
			counted(q.problem.P, "new site"), listed(names, 5), gaps, offer)}
	}
	if len(cause.Points) == 0 {
		return &InfeasibleError{message: "no solution: " + cause.Reason}
	}
	e := &InfeasibleError{Blocks: cause.Points, message: fmt.Sprintf("no solution: %s: see %s", cause.Reason, q.describe(cause.Points))}
	if e.Skippable = r.Matrix != "" && r.MaxDistance == "" && !r.Capacitated() && r.P != nil; e.Skippable {
		e.message += "; open more sites, or " + offer
	}
	return e
}

func (q *question) explainTooFar(cause *solver.InfeasibleError) string {
	flag := "--radius"
	if q.request.MaxDistance != "" {
		flag = "--max-distance"
	}
	// Each is rounded the way that keeps it true.
	advice, hundredths := "%s must be at least %s %s", math.Floor(cause.Radius*100+1e-9)
	if cause.Sufficient {
		advice, hundredths = "the smallest %s that would do is %s %s", math.Ceil(cause.Radius*100-1e-9)
	}
	return fmt.Sprintf("no solution: every site is too far from %s; "+advice,
		q.describe(cause.Points), flag, strconv.FormatFloat(hundredths/100, 'f', -1, 64), q.unit)
}

// nothingCovered explains an optimum of zero.
func (q *question) nothingCovered() []string {
	_, trips := q.problem.Distances.Allocate(q.usableSites())
	nearest := math.Inf(1)
	for block, trip := range trips {
		if q.problem.Weights[block] > 0 {
			nearest = min(nearest, trip)
		}
	}
	switch {
	case solver.Covers(nearest, q.problem.Radius):
		return nil
	case math.IsInf(nearest, 1):
		return []string{"no site can cover anyone, since no block with demand has a route to one"}
	}
	return []string{english.Sprintf("no site can cover anyone: the nearest candidate is %v %s from a block with demand, and --radius is %v %[2]s",
		number.Decimal(nearest, number.MaxFractionDigits(2)), q.unit, number.Decimal(q.problem.Radius))}
}

var english = message.NewPrinter(language.English)

func (q *question) describe(blocks []int) string {
	ids, demand := make([]string, len(blocks)), 0.0
	for k, block := range blocks {
		ids[k] = strconv.Quote(q.ids[block])
		demand += q.demand.Weights[block]
	}
	return fmt.Sprintf("%s (%s; a demand of %.12g)", counted(len(blocks), "block"), listed(ids, 10), demand)
}
