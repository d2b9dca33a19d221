package engine

import (
	"cmp"

	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/method/branchcut"
	"github.com/mediana-gis/mediana/solver/internal/method/lagclus"
	"github.com/mediana-gis/mediana/solver/internal/method/lsgc"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/method/tree"
)

const (
	// LSOS gives up when a stretch of rounds closes less than this share of the
	// gap. It hands over sooner when another method follows.
	lastProgress, handOverProgress = 0.02, 0.3
	// Searches for a better solution give up after this many failures in a row.
	lastPatience, handOverPatience = 10, 2
	// The first reduced problem keeps the pairs up to firstMargin × scale above each multiplier.
	// Each next one has marginGrowth times the margin; by lastMargin it holds every pair.
	firstMargin, marginGrowth, lastMargin = 1.0, 4, 1e12
	// From cutFrom facilities, cuts close their separate gaps sooner than branching.
	cutFrom = 60
	// Below annealFrom work, an exact method is quicker than annealing before it.
	annealFrom = 100_000_000
	// Maximal covering has an annealer of its own, from annealCoverFrom work or at a wideGap, with its own patience.
	annealCoverFrom, wideGap, coverPatience = 30_000_000, 5 * defaultGap, 2
	// defaultClusters is the smallest division, which gives LagClus its best bound.
	defaultClusters = 2
)

// runMethod starts every method from LSOS, which is often enough.
func (s *Session) runMethod() {
	ascent := lsos.New(s.Run, !s.options.NoSurrogate)
	if s.options.Method == LSOS {
		ascent.Ascend(lastProgress)
	} else {
		ascent.Ascend(handOverProgress)
	}
	ascent.Improve(s.patience())
	s.endPhase(string(LSOS))
	if isMaximalCovering(s.source) && s.options.isAuto() && (s.Spent() > annealCoverFrom || s.gap() > wideGap) {
		s.annealCover(ascent.Dual, coverPatience)
		if !s.Done() && !s.mayClose(s.Pairs(s.Penalty, ascent.Active)) {
			ascent.Ascend(lastProgress)
			s.endPhase(string(LSOS))
			s.annealCover(ascent.Dual, coverPatience)
			return
		}
	}
	if s.branches() && !s.options.settles() && !s.Done() && !s.isTreeSmall(s.Pairs(ascent.Lambda, ascent.Active)) {
		// A large tree raises the bound more slowly than the steps that were cut short for it.
		ascent.Ascend(lastProgress)
		s.endPhase(string(LSOS))
	}
	s.watchForStall()
	// The first reduced problem leaves out the pairs that good solutions hardly ever use.
	// If a proof turns out to need them, a larger one follows.
	for margin := firstMargin; !s.Done(); margin *= marginGrowth {
		reduced := ascent.ReducedProblem(margin)
		if reduced == nil {
			// Too large to store, so LSOS is all that can run.
			s.method = LSOS
			ascent.Ascend(lastProgress)
			ascent.Improve(lastPatience)
			s.endPhase(string(LSOS))
			return
		}
		if !s.closeGap(ascent, reduced) || !reduced.Provisional || margin > lastMargin {
			return
		}
	}
}

func (s *Session) branches() bool { return s.options.Method == BranchPrice || s.options.isAuto() }

func (s *Session) patience() int {
	if s.branches() {
		return handOverPatience
	}
	return lastPatience
}

// closeGap runs the method on a reduced problem: annealing, a better bound, and then a tree.
// It reports whether it came to the tree.
func (s *Session) closeGap(ascent *lsos.Ascent, reduced *lsos.ReducedProblem) bool {
	annealer := search.NewAnnealer(s.Run, reduced.Core, reduced.Share, reduced.Lambda)
	if s.Spent() > annealFrom && s.options.Method != LSOS || s.method == LagClus {
		before := s.Best
		annealer.Persist(1)
		if s.Best != before {
			reduced.Tighten()
		}
		s.endPhase("annealing")
	}
	var generation *lsgc.Generation
	switch {
	case s.Done():
	case s.method == LagClus:
		s.runLagClus(reduced)
	case s.method != LSOS:
		generation = s.runLSGC(reduced)
	}
	switch {
	case s.Done():
	case !s.branches() || !s.mayClose(reduced.Entries()):
		if s.branches() {
			// LSOS handed over early, for a tree that will not come.
			ascent.Ascend(lastProgress)
			s.endPhase(string(LSOS))
		}
		annealer.Persist(lastPatience)
		s.endPhase("annealing")
		return false
	case s.method == BranchPrice:
		s.search(string(BranchPrice), generation.Tree(), annealer)
	case s.method == LSGC || isCovering(s.source) || len(s.Best.Sites) >= cutFrom:
		reduced.Tighten()
		s.search("branch-and-cut", branchcut.NewTree(s.Run, reduced), annealer)
	default:
		s.search("branch-and-bound", lsos.NewTree(reduced), annealer)
	}
	return true
}

func (s *Session) runLSGC(reduced *lsos.ReducedProblem) *lsgc.Generation {
	generation := lsgc.New(s.Run, reduced, s.masterSettings())
	if s.method == s.options.Method {
		generation.Converge()
	} else {
		// Here it only prepares for the cuts, which can do without its last digits.
		s.within(s.Spent()/3, generation.Converge)
	}
	generation.Improve(s.patience())
	s.endPhase(string(LSGC))
	return generation
}

func (s *Session) runLagClus(reduced *lsos.ReducedProblem) {
	// The master's duals are the linear relaxation's, which subgradients only approach.
	s.within(2*s.Spent()+ProofWork, lsgc.New(s.Run, reduced, s.masterSettings()).Converge)
	s.endPhase(string(LSGC))
	if !s.Done() {
		lagclus.New(s.Run, reduced, s.clusters()).Ascend()
	}
	s.endPhase(string(LagClus))
}

// within runs a step for about so much work, unless the whole run has a limit.
func (s *Session) within(work int64, step func()) {
	if s.WorkLimit == 0 {
		s.WorkLimit = s.Spent() + work
		defer func() { s.WorkLimit = 0 }()
	}
	step()
}

// search runs a tree. If that is left open, it can go on later, towards the gap that it was pruned for.
func (s *Session) search(phase string, nodes tree.Searcher, annealer *search.Annealer) {
	pruned := s.Target.Gap
	s.unfinished = func() {
		asked := s.Target.Gap
		s.Target.Gap = max(asked, pruned)
		if s.stall != nil {
			s.stall.Gain = treeGain
		}
		nodes.Search(s.Run, annealer.Alongside)
		if !s.Stopped() && !s.Exhausted() || s.OutOfScale() {
			s.unfinished = nil
		}
		s.Target.Gap = asked
		s.endPhase(phase)
	}
	s.unfinished()
}

// runTextbook runs a method as its paper gives it.
func (s *Session) runTextbook() {
	defer s.endPhase(string(s.method))
	switch s.method {
	case LSOS:
		lsos.Textbook(s.Run, isMaximalCovering(s.source), !s.options.NoSurrogate, s.maySwap())
	case LagClus:
		lagclus.New(s.Run, lsos.NewDual(s.Run).Everything(), s.clusters()).Textbook()
	default:
		whole := lsos.NewDual(s.Run).Everything()
		if isMaximalCovering(s.source) {
			whole.Core = whole.Dense()
		}
		generation := lsgc.New(s.Run, whole, s.masterSettings())
		generation.Converge()
		if s.method == BranchPrice {
			generation.Tree().Search(s.Run, func() {})
		}
	}
}

// maySwap returns paper 4's test of whether a site may move to a point, or nil if any may.
func (s *Session) maySwap() func(point int, site int32) bool {
	const nearFraction = 0.7
	if !s.options.NearSwaps {
		return nil
	}
	return func(point int, site int32) bool {
		return distance.Covers(s.formulation.Trip(point, site), nearFraction*s.source.Radius)
	}
}

func (s *Session) masterSettings() lsgc.Settings {
	return lsgc.Settings{
		Textbook:   s.options.Textbook,
		Surrogate:  !s.options.NoSurrogate,
		Degenerate: isCovering(s.source),
	}
}

func (s *Session) clusters() int { return cmp.Or(s.options.Clusters, defaultClusters) }
