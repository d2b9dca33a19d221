package question

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// InfeasibleError reports a request that is proven to have no solution.
type InfeasibleError struct {
	// Blocks are those to blame. Skippable says that SkipUnreachable would leave them out.
	Blocks    []int
	Skippable bool

	reason *message.Message
}

// Message gives the reason in the planner's ids.
func (e *InfeasibleError) Message() *message.Message {
	return message.New("question.no-solution", "cause", e.reason)
}

func (e *InfeasibleError) Error() string { return e.Message().Error() }

func (q *Question) needsSite(block int) bool {
	return q.Problem.Weights[block] > 0 || q.Problem.Loads != nil && q.Problem.Loads[block] > 0
}

// omission is some blocks that were taken from the problem.
type omission struct {
	blocks    []int
	areIsland bool
}

// LeaveOut takes blocks that have no route from the problem.
func (q *Question) LeaveOut(blocks []int) { q.leaveOut(omission{blocks: blocks}) }

func (q *Question) leaveOut(omitted omission) {
	if len(omitted.blocks) == 0 {
		return
	}
	if last := len(q.leftOut) - 1; last >= 0 && q.leftOut[last].areIsland == omitted.areIsland {
		q.leftOut[last].blocks = slices.Concat(q.leftOut[last].blocks, omitted.blocks)
	} else {
		q.leftOut = append(q.leftOut, omitted)
	}
	q.Problem.Weights = slices.Clone(q.Problem.Weights)
	for _, block := range omitted.blocks {
		q.Problem.Weights[block] = 0
		if q.Problem.Loads != nil {
			q.Problem.Loads[block] = 0
		}
	}
}

// LeftOut returns the blocks that were taken from the problem, and warnings that say so.
func (q *Question) LeftOut() (blocks []int, warnings []*message.Message) {
	for _, omitted := range q.leftOut {
		warning := message.New("question.left-out", "blocks", q.describe(omitted.blocks))
		if omitted.areIsland {
			warning = message.New("question.islands-left-out", "blocks", q.describe(omitted.blocks))
		}
		blocks = append(blocks, omitted.blocks...)
		warnings = append(warnings, warning)
	}
	return blocks, warnings
}

// CutOff lists the blocks with demand that have no route to any site that may be open.
func (q *Question) CutOff() (blocks []int) {
	if q.Trips.Parts == nil {
		return nil
	}
	allocation, _ := q.Problem.Distances.Allocate(q.usableSites())
	for block, j := range allocation {
		if j == solver.Unallocated && q.needsSite(block) {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

// Explain puts the solver's finding in the planner's terms. Without one, it explains HasTooManyParts.
func (q *Question) Explain(cause *solver.InfeasibleError) *InfeasibleError {
	r := q.Request
	if cause != nil && cause.Radius > 0 && !math.IsInf(cause.Radius, 1) {
		return &InfeasibleError{Blocks: cause.Points, reason: q.explainTooFar(cause)}
	}
	if blocks := q.CutOff(); len(blocks) > 0 && !r.SkipUnreachable {
		return q.skippable(blocks, message.New("question.no-route", "blocks", q.describe(blocks)))
	}
	if parts := q.partsWithoutSite(); len(parts) > 0 {
		var names []*message.Message
		var blocks []int
		for _, part := range parts {
			names = append(names, message.New("question.part", "blocks", q.describe(part.blocks)))
			blocks = append(blocks, part.blocks...)
		}
		return q.skippable(
			blocks, message.New("question.too-many-parts", "count", q.Problem.P, "parts", message.Some(names, 5)),
		)
	}
	if len(cause.Points) == 0 {
		return &InfeasibleError{reason: message.Of(cause)}
	}
	reason := message.New("question.see-blocks", "cause", message.Of(cause), "blocks", q.describe(cause.Points))
	if r.Matrix != "" && r.MaxDistance == "" && !r.Capacitated() && r.P != nil {
		return q.skippable(cause.Points, message.New("question.more-sites", "cause", reason))
	}
	return &InfeasibleError{Blocks: cause.Points, reason: reason}
}

func (q *Question) skippable(blocks []int, reason *message.Message) *InfeasibleError {
	if gaps := q.Trips.Gaps; gaps != nil {
		reason = message.New("question.perhaps-gaps", "reason", reason, "cause", gaps)
	}
	return &InfeasibleError{Blocks: blocks, Skippable: true, reason: reason}
}

// explainTooFar rounds its advice the way that keeps it true.
func (q *Question) explainTooFar(cause *solver.InfeasibleError) *message.Message {
	const rounding = 1e-9
	option := message.Option("radius")
	if q.Request.MaxDistance != "" {
		option = "max_distance"
	}
	blocks, unit := q.describe(cause.Points), q.Way.Unit().Symbol()
	if cause.Sufficient {
		length := math.Ceil(cause.Radius*100-rounding) / 100
		return message.New("question.too-far", "blocks", blocks, "option", option, "length", length, "unit", unit)
	}
	length := math.Floor(cause.Radius*100+rounding) / 100
	return message.New("question.too-far-at-least", "blocks", blocks, "option", option, "length", length, "unit", unit)
}

// NothingCovered explains an optimum of zero, or returns nil if some site does reach someone.
func (q *Question) NothingCovered() *message.Message {
	_, trips := q.Problem.Distances.Allocate(q.usableSites())
	nearest := math.Inf(1)
	for block, trip := range trips {
		if q.Problem.Weights[block] > 0 {
			nearest = min(nearest, trip)
		}
	}
	switch {
	case solver.Covers(nearest, q.Problem.Radius):
		return nil
	case math.IsInf(nearest, 1):
		return message.New("question.nobody-routed")
	}
	return message.New(
		"question.nobody-covered", "nearest", nearest, "radius", q.Problem.Radius, "unit", q.Way.Unit().Symbol(),
	)
}

func (q *Question) describe(blocks []int) *message.Message {
	ids := make([]string, len(blocks))
	demand := 0.0
	for k, block := range blocks {
		ids[k] = q.IDs[block]
		demand += q.Demand.Weights[block]
	}
	return message.New(
		"question.blocks", "count", len(blocks), "ids", message.Some(ids, 10), "demand", demand,
		"show", message.Shown(blocks),
	)
}
