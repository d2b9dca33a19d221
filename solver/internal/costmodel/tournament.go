package costmodel

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Tournament tracks the smallest of a set of changing values, all +Inf at first.
type Tournament struct {
	Value []float64
	// best[k] is the winner of matches 2k and 2k+1; the entrants are the second half.
	best []int32
}

// NewTournament has the entrants 0 to size−1.
func NewTournament(size int) Tournament {
	size = max(size, 1)
	t := Tournament{Value: make([]float64, size), best: make([]int32, 2*size)}
	for k := range size {
		t.Value[k], t.best[size+k] = math.Inf(1), int32(k)
	}
	for k := size - 1; k > 0; k-- {
		t.best[k] = t.best[2*k]
	}
	return t
}

// Set changes an entrant's value.
func (t *Tournament) Set(entrant int32, value float64) {
	if t.Value[entrant] == value {
		return
	}
	t.Value[entrant] = value
	for k := (len(t.Value) + int(entrant)) / 2; k > 0; k /= 2 {
		winner := t.best[2*k]
		if rival := t.best[2*k+1]; t.Value[rival] < t.Value[winner] {
			winner = rival
		}
		if t.best[k] == winner && winner != entrant {
			return
		}
		t.best[k] = winner
	}
}

// Winner returns the entrant with the smallest finite value, or None.
func (t *Tournament) Winner() int32 {
	if math.IsInf(t.Value[t.best[1]], 1) {
		return matrix.None
	}
	return t.best[1]
}
