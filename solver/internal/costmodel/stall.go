package costmodel

// Stall notes when a run last gained.
type Stall struct {
	// Patience is the work that may pass without a gain.
	Patience int64
	// Gain is the share of the gap that must close to count as one.
	Gain     float64
	gap      float64
	gainedAt int64
}

// Deadline takes the present gap, and returns the work at which the run will have converged.
func (s *Stall) Deadline(gap float64, work int64) int64 {
	if s.gainedAt == 0 || gap < (1-s.Gain)*s.gap {
		s.gap, s.gainedAt = gap, max(1, work)
	}
	return s.gainedAt + s.Patience
}
