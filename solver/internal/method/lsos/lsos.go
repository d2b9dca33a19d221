package lsos

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
)

const (
	// roundSteps is the number of steps between two pricings of every site.
	roundSteps = 40
	// box is how far a multiplier can rise in one round, as a fraction of its scale.
	box = 0.25
	// Rounding costs about as much as a round, so it is done every few.
	roundingInterval = 3
	// Progress is judged over a window of rounds.
	window = 6
	// A bound that rises by this fraction in a window has not stalled, up to mostRounds.
	climbing   = 0.003
	mostRounds = 300
)

// Ascent is Lagrangean/surrogate relaxation with subgradients. It works in
// rounds: price every site, step on a core of the promising ones, and round the
// averaged solution into feasible ones.
type Ascent struct {
	*Dual
	volume    Volume
	evaluator evaluator
	surrogate bool
	priced    *Relaxed
	// history holds the bound after each round.
	history []float64
	guided  *search.Guided
}

// New improves on the run's first solution, and starts from it.
func New(run *costmodel.Run, surrogate bool) *Ascent {
	return newAscent(run, surrogate, firstTolerance)
}

func newAscent(run *costmodel.Run, surrogate bool, tolerance float64) *Ascent {
	l := &Ascent{Dual: &Dual{run: run}, surrogate: surrogate, guided: search.NewGuided(run)}
	l.evaluator.threads = run.Threads
	l.volume = Volume{Oracle: &l.evaluator, StepFactor: 0.1, MaxAlpha: 0.5, Patience: 8, Threads: run.Threads}
	for tolerance <= lastTolerance && !l.startFromCoarse(tolerance) {
		tolerance *= 2
	}
	if tolerance > lastTolerance {
		l.startFromPolished()
	}
	l.volume.Lambda, l.volume.Scale = slices.Clone(l.Lambda), l.Scale
	return l
}

func (l *Ascent) startFromPolished() {
	l.Dual = NewDual(l.run)
	if l.priced = l.Price(l.Lambda); !l.run.Done() {
		l.guided.Use(l.Promising(l.priced))
		l.guided.Polish()
		if l.guided.Use(nil); !l.run.Stopped() {
			l.Dual = NewDual(l.run)
			l.priced = l.Price(l.Lambda)
		}
	}
}

// Ascend raises the bound until the goal is met, or until a window of rounds closes less
// than the given fraction of the gap.
func (l *Ascent) Ascend(leastProgress float64) {
	for !l.run.Done() && !l.stalled(leastProgress) {
		if l.iterate(); l.run.Stopped() {
			return
		}
		l.priced = l.Price(l.volume.Lambda)
		l.history = append(l.history, l.Value)
		if round := len(l.history); !l.run.Done() && round%roundingInterval == 0 {
			l.guided.Use(l.Promising(l.priced))
			l.guided.Round(l.Share, l.volume.Lambda)
			l.guided.Use(nil)
		}
	}
}

func (l *Ascent) stalled(leastProgress float64) bool {
	if rounds := len(l.history); rounds <= window+window/2 || rounds > mostRounds {
		return rounds > mostRounds
	}
	// The core's value leads the bound while the core is still finding its sites.
	rise := max(l.Value, (l.Value+l.volume.Best)/2) - l.history[len(l.history)-1-window]
	// A wide gap may be the solution's fault, and says little about the bound.
	return rise <= min(leastProgress*(l.run.Best.Cost-l.Value), climbing*l.run.Target.Magnitude(l.run.Best.Cost))
}

// Improve looks for better solutions until the given number of tries in a row fail.
func (l *Ascent) Improve(patience int) {
	if l.run.Done() {
		return
	}
	l.guided.Use(l.Promising(l.priced))
	l.run.Persist(patience, func() { l.guided.Round(l.Share, l.volume.Lambda) })
}

// iterate takes a round of steps on a new core. Its penalties hold each multiplier
// near where it is, which keeps the core small and its value close to the true one.
func (l *Ascent) iterate() {
	run, v, e := l.run, &l.volume, &l.evaluator
	limit := make([]float64, run.Points())
	for i := range limit {
		// A multiplier that has outgrown its scale needs longer steps.
		l.Scale[i] = max(l.Scale[i], v.Lambda[i])
		limit[i] = v.Lambda[i] + box*l.Scale[i]
	}
	sites := l.Promising(l.priced)
	e.use(run.Sketch(sites, limit, run.Threads))
	if l.surrogate {
		// The multiplier t tends to 1; once there, searching for it is wasted.
		l.surrogate = math.Abs(e.rescale(v.Lambda, 0.7, 1.3, 5)-1) > 0.005
	}
	if v.direction == nil {
		v.Restart()
	} else {
		v.Share = matrix.Gather(l.Share, sites)
		v.Resume()
	}
	before := v.Best
	run.Iterations += roundSteps
	for range roundSteps {
		if run.Stopped() {
			break
		}
		if !v.Step(run.Best.Cost) {
			v.Restart()
		}
	}
	// Slow progress calls for a longer average.
	if v.Best-before < 0.3*(run.Best.Cost-v.Best) {
		v.MaxAlpha = max(0.01, v.MaxAlpha*0.8)
	}
	clear(l.Share)
	for k, j := range sites {
		l.Share[j] = v.Share[k]
	}
	run.Spend(e.work + 6*e.pairs.Entries())
	e.work, e.pairs = 0, nil
}
