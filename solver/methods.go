package solver

import (
	"cmp"

	"github.com/mediana-gis/mediana/solver/internal/branchcut"
	"github.com/mediana-gis/mediana/solver/internal/colgen"
	"github.com/mediana-gis/mediana/solver/internal/lagclus"
	"github.com/mediana-gis/mediana/solver/internal/lagrange"
	"github.com/mediana-gis/mediana/solver/internal/tree"
)

const (
	// LSOS gives up when ten rounds close less than this share of the gap, and
	// hands over much sooner when another method follows.
	lastProgress, handOverProgress = 0.02, 0.02
	firstRoom                      = 1.0
	// Rounding gives up after this many failures in a row.
	lastPatience, handOverPatience = 10, 3
)

// runMethod starts every method from LSOS, which is often enough.
func (s *session) runMethod() {
	lsos := lagrange.NewLSOS(s.Run, !s.options.NoSurrogate)
	if s.options.Method == LSOS {
		lsos.Ascend(lastProgress)
		lsos.Improve(lastPatience)
		s.endPhase(string(LSOS))
		return
	}
	lsos.Ascend(handOverProgress)
	lsos.Improve(handOverPatience)
	s.endPhase(string(LSOS))
	// The first residue leaves out the pairs that good solutions hardly ever use.
	// If a proof turns out to need them, a roomier one follows.
	for room := firstRoom; !s.Done() && room < 1e12; room *= 4 {
		residue := lsos.Residue(room)
		if residue == nil {
			break
		}
		if s.Done() || !s.closeGap(residue) || !residue.Provisional {
			return
		}
	}
	if !s.Done() {
		lsos.Ascend(lastProgress)
		lsos.Improve(lastPatience)
		s.endPhase(string(LSOS))
	}
}

// closeGap runs the method on a residue, and reports whether it ran a tree.
func (s *session) closeGap(residue *lagrange.Residue) bool {
	if s.method == LagClus {
		lagclus.New(s.Run, residue, s.clusters()).Ascend()
		s.endPhase(string(LagClus))
		return false
	}
	if s.method != LSOS {
		lsgc := colgen.NewLSGC(s.Run, residue, s.masterSettings())
		lsgc.Converge()
		if s.options.Method == LSGC {
			lsgc.Improve(lastPatience)
		} else {
			lsgc.Improve(handOverPatience)
		}
		if s.endPhase(string(LSGC)); s.options.Method == LSGC || s.Done() {
			return false
		}
		if s.method == BranchPrice {
			return s.search(string(BranchPrice), lsgc.Tree())
		}
		residue.Tighten()
	}
	if s.method == LSGC || s.model.source.Model.takesRadius() {
		return s.search("branch-and-cut", branchcut.NewTree(s.Run, residue))
	}
	return s.search("branch-and-bound", lagrange.NewTree(residue))
}

func (s *session) search(phase string, nodes tree.Searcher) bool {
	nodes.Search(s.Run)
	s.endPhase(phase)
	return true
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
		lsgc := colgen.NewLSGC(s.Run, lagrange.NewDual(s.Run).Everything(), s.masterSettings())
		if lsgc.Converge(); s.method == BranchPrice {
			lsgc.Tree().Search(s.Run)
		}
	}
}

func (s *session) masterSettings() colgen.Settings {
	return colgen.Settings{Textbook: s.options.Textbook, Surrogate: !s.options.NoSurrogate, Degenerate: s.model.source.Model.takesRadius()}
}

func (s *session) clusters() int { return cmp.Or(s.options.Clusters, 2) }
