package solver

import (
	"cmp"

	"github.com/mediana-gis/mediana/solver/internal/branchcut"
	"github.com/mediana-gis/mediana/solver/internal/colgen"
	"github.com/mediana-gis/mediana/solver/internal/lagclus"
	"github.com/mediana-gis/mediana/solver/internal/lagrange"
	"github.com/mediana-gis/mediana/solver/internal/search"
	"github.com/mediana-gis/mediana/solver/internal/tree"
)

const (
	// LSOS gives up when a stretch of rounds closes less than this share of the
	// gap. It hands over sooner when another method follows.
	lastProgress, handOverProgress = 0.02, 0.3
	// Searches for a better solution give up after this many failures in a row.
	lastPatience, handOverPatience = 10, 2
	// The first residue reaches firstRoom × scale above each multiplier.
	firstRoom = 1.0
	// From cutFrom facilities, cuts close their separate gaps sooner than branching.
	cutFrom = 60
	// Below annealFrom work, an exact method is quicker than annealing before it.
	annealFrom = 100_000_000
)

// runMethod starts every method from LSOS, which is often enough.
func (s *session) runMethod() {
	lsos := lagrange.NewLSOS(s.Run, !s.options.NoSurrogate)
	if s.options.Method == LSOS {
		lsos.Ascend(lastProgress)
	} else {
		lsos.Ascend(handOverProgress)
	}
	lsos.Improve(s.patience())
	s.endPhase(string(LSOS))
	// The first residue leaves out the pairs that good solutions hardly ever use.
	// If a proof turns out to need them, a roomier one follows.
	for room := firstRoom; !s.Done(); room *= 4 {
		residue := lsos.Residue(room)
		if residue == nil {
			// Too large to store, so LSOS is all that can run.
			s.method = LSOS
			lsos.Ascend(lastProgress)
			lsos.Improve(lastPatience)
			s.endPhase(string(LSOS))
			return
		}
		if s.closeGap(residue); !s.branches() || !residue.Provisional || room > 1e12 {
			return
		}
	}
}

func (s *session) branches() bool {
	return s.options.Method == BranchPrice || s.options.Method == Auto || s.options.Method == ""
}

func (s *session) patience() int {
	if s.branches() {
		return handOverPatience
	}
	return lastPatience
}

// closeGap runs the method on a residue.
func (s *session) closeGap(residue *lagrange.Residue) {
	annealer := search.NewAnnealer(s.Run, residue.Core, residue.Share, residue.Lambda)
	if s.Spent() > annealFrom && s.options.Method != LSOS || s.method == LagClus {
		before := s.Best
		if annealer.Persist(1); s.Best != before {
			residue.Tighten()
		}
		s.endPhase("annealing")
	}
	var lsgc *colgen.LSGC
	switch {
	case s.Done():
	case s.method == LagClus:
		// The master's duals are the linear relaxation's, which subgradients only approach.
		s.within(2*s.Spent()+proofWork, colgen.NewLSGC(s.Run, residue, s.masterSettings()).Converge)
		s.endPhase(string(LSGC))
		if !s.Done() {
			lagclus.New(s.Run, residue, s.clusters()).Ascend()
		}
		s.endPhase(string(LagClus))
	case s.method != LSOS:
		if lsgc = colgen.NewLSGC(s.Run, residue, s.masterSettings()); s.method == s.options.Method {
			lsgc.Converge()
		} else {
			// Here it only prepares for the cuts, which can do without its last digits.
			s.within(s.Spent()/3, lsgc.Converge)
		}
		lsgc.Improve(s.patience())
		s.endPhase(string(LSGC))
	}
	switch {
	case s.Done():
	case !s.branches():
		annealer.Persist(lastPatience)
		s.endPhase("annealing")
	case s.method == BranchPrice:
		s.search(string(BranchPrice), lsgc.Tree(), annealer)
	case s.method == LSGC || s.model.source.Model.takesRadius() || len(s.Best.Sites) >= cutFrom:
		residue.Tighten()
		s.search("branch-and-cut", branchcut.NewTree(s.Run, residue), annealer)
	default:
		s.search("branch-and-bound", lagrange.NewTree(residue), annealer)
	}
}

// within runs a step for about so much work, unless the whole run has a limit.
func (s *session) within(work int64, step func()) {
	if s.WorkLimit == 0 {
		s.WorkLimit = s.Spent() + work
		defer func() { s.WorkLimit = 0 }()
	}
	step()
}

func (s *session) search(phase string, nodes tree.Searcher, annealer *search.Annealer) {
	nodes.Search(s.Run, annealer.Alongside)
	s.endPhase(phase)
}

// runTextbook runs a method as its paper gives it.
func (s *session) runTextbook() {
	defer s.endPhase(string(s.method))
	switch s.method {
	case LSOS:
		lagrange.Textbook(s.Run, s.model.source.Model == Cover, !s.options.NoSurrogate)
	case LagClus:
		lagclus.New(s.Run, lagrange.NewDual(s.Run).Everything(), s.clusters()).Textbook()
	default:
		whole := lagrange.NewDual(s.Run).Everything()
		if s.model.source.Model == Cover {
			whole.Core = whole.Dense()
		}
		lsgc := colgen.NewLSGC(s.Run, whole, s.masterSettings())
		if lsgc.Converge(); s.method == BranchPrice {
			lsgc.Tree().Search(s.Run, func() {})
		}
	}
}

func (s *session) masterSettings() colgen.Settings {
	return colgen.Settings{Textbook: s.options.Textbook, Surrogate: !s.options.NoSurrogate, Degenerate: s.model.source.Model.takesRadius()}
}

func (s *session) clusters() int { return cmp.Or(s.options.Clusters, 2) }
