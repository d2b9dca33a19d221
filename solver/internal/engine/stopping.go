package engine

import "github.com/mediana-gis/mediana/solver/internal/costmodel"

// A run with no gap to reach ends once it has stopped gaining. All of this is in counted work.
const (
	// leastPatience is the least work without a gain after which a run has converged.
	leastPatience = 2 * proofWork
	// A tree is started on a core of up to smallCore pairs, or if its pairs times the excess over the
	// default gap, in default gaps, come to at most treeReach.
	smallCore, treeReach = 100_000, 400_000
	// settlingPairs is the most pairs that such a run stores: a tree over more would not end.
	settlingPairs = 1_500_000
)

// settles reports whether the run ends when it stops gaining, rather than at a gap.
func (o *Options) settles() bool { return o.Gap == nil && !o.Textbook }

// watchForStall applies the rule from now on. A problem whose bound took long gets as long again.
func (s *Session) watchForStall() {
	if s.options.settles() && s.stall == nil {
		s.stall = &costmodel.Stall{Patience: max(leastPatience, s.Spent())}
		s.report()
	}
}

// mayClose reports whether a tree over so many pairs is worth starting.
func (s *Session) mayClose(pairs int) bool {
	gap := (s.Best.Cost - s.Bound) / s.Target.Magnitude(s.Best.Cost)
	mustTry := !s.options.settles() || !s.options.isAuto() || s.Strands()
	return mustTry || pairs <= smallCore || float64(pairs)*(gap/defaultGap-1) <= treeReach
}
