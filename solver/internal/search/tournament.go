package search

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// tournament tracks the smallest of a set of changing values, all +Inf at first.
type tournament struct {
	value []float64
	// best[k] is the winner of matches 2k and 2k+1; the entrants are the second half.
	best []int32
}

func newTournament(size int) tournament {
	size = max(size, 1)
	t := tournament{value: make([]float64, size), best: make([]int32, 2*size)}
	for k := range size {
		t.value[k], t.best[size+k] = math.Inf(1), int32(k)
	}
	for k := size - 1; k > 0; k-- {
		t.best[k] = t.best[2*k]
	}
	return t
}

func (t *tournament) set(entrant int32, value float64) {
	if t.value[entrant] == value {
		return
	}
	t.value[entrant] = value
	for k := (len(t.value) + int(entrant)) / 2; k > 0; k /= 2 {
		winner := t.best[2*k]
		if rival := t.best[2*k+1]; t.value[rival] < t.value[winner] {
			winner = rival
		}
		if t.best[k] == winner && winner != entrant {
			return
		}
		t.best[k] = winner
	}
}

// winner returns the entrant with the smallest finite value, or None.
func (t *tournament) winner() int32 {
	if math.IsInf(t.value[t.best[1]], 1) {
		return matrix.None
	}
	return t.best[1]
}
