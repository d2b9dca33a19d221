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
	// firstJudged is the number of rounds before progress is judged at all.
	firstJudged = window + window/2
	// The volume algorithm starts with short steps and a short average, and shortens its steps
	// after stepPatience failures.
	firstStepFactor, firstAlpha, stepPatience = 0.1, 0.5, 8
	// A round that closes under slowRound of the gap multiplies the largest α by alphaDecay, down to leastAlpha.
	slowRound, alphaDecay, leastAlpha = 0.3, 0.8, 0.01
	// Each round looks for the surrogate multiplier t between lowestT and highestT, in tSearches
	// bisections, until it is within settledT of 1.
	lowestT, highestT, tSearches, settledT = 0.7, 1.3, 5, 0.005
	// corePairWork is the work of storing one pair of a core.
	corePairWork = 6
)

// Ascent is Lagrangean/surrogate relaxation with subgradients (Senne and Lorena, 2003). It works in
// rounds: price every site, step on a core of the promising ones, and round the
// averaged solution into feasible ones.
type Ascent struct {
	*Dual
	volume    Volume
	evaluator evaluator
	surrogate bool
	// history holds the bound after each round.
	history []float64
	guided  *search.Guided
}

// New improves on the run's first solution, and starts from it.
func New(run *costmodel.Run, surrogate bool) *Ascent {
	return newAscent(run, surrogate, firstTolerance)
}

func newAscent(run *costmodel.Run, surrogate bool, tolerance float64) *Ascent {
	a := &Ascent{Dual: &Dual{run: run}, surrogate: surrogate, guided: search.NewGuided(run)}
	a.evaluator.threads = run.Threads
	a.volume = Volume{
		Oracle:     &a.evaluator,
		StepFactor: firstStepFactor,
		MaxAlpha:   firstAlpha,
		Patience:   stepPatience,
		Threads:    run.Threads,
	}
	for tolerance <= lastTolerance && !a.startFromCoarse(tolerance) {
		tolerance *= 2
	}
	if tolerance > lastTolerance {
		a.startFromPolished()
	}
	a.volume.Lambda = slices.Clone(a.Lambda)
	a.volume.Scale = a.Scale
	return a
}

func (a *Ascent) startFromPolished() {
	a.Dual = NewDual(a.run)
	a.Price(a.Lambda)
	if !a.run.Done() {
		a.guided.Use(a.Promising(a.priced))
		a.guided.Polish()
		a.guided.Use(nil)
		if !a.run.Stopped() {
			a.Dual = NewDual(a.run)
			a.Price(a.Lambda)
		}
	}
}

// Ascend raises the bound until the goal is met, or until a window of rounds closes less
// than the given fraction of the gap.
func (a *Ascent) Ascend(leastProgress float64) {
	for !a.run.Done() && !a.stalled(leastProgress) {
		a.iterate()
		a.iterateOnSamples()
		if a.run.Stopped() {
			return
		}
		a.Price(a.volume.Lambda)
		a.history = append(a.history, a.Value)
		if round := len(a.history); !a.run.Done() && round%roundingInterval == 0 {
			a.guided.Use(a.Promising(a.priced))
			a.guided.Round(a.Share, a.volume.Lambda)
			a.guided.Use(nil)
		}
	}
}

func (a *Ascent) stalled(leastProgress float64) bool {
	if rounds := len(a.history); rounds <= firstJudged || rounds > mostRounds {
		return rounds > mostRounds
	}
	// The core's value leads the bound while the core is still finding its sites.
	rise := max(a.Value, (a.Value+a.volume.Best)/2) - a.history[len(a.history)-1-window]
	// A wide gap may be the solution's fault, and says little about the bound.
	return rise <= min(leastProgress*(a.run.Best.Cost-a.Value), climbing*a.run.Target.Magnitude(a.run.Best.Cost))
}

// Improve looks for better solutions until the given number of tries in a row fail.
func (a *Ascent) Improve(patience int) {
	if a.run.Done() {
		return
	}
	a.guided.Use(a.Promising(a.priced))
	a.run.Persist(patience, func() { a.guided.Round(a.Share, a.volume.Lambda) })
}

// iterate takes a round of steps on a new core. Its penalties hold each multiplier
// near where it is, which keeps the core small and its value close to the true one.
func (a *Ascent) iterate() {
	run := a.run
	v := &a.volume
	e := &a.evaluator
	limit := make([]float64, run.Points())
	for i := range limit {
		// A multiplier that has outgrown its scale needs longer steps.
		size := v.Lambda[i]
		if run.Saturates {
			size = min(size, run.Penalty[i]-size)
		}
		a.Scale[i] = max(a.Scale[i], size)
		limit[i] = v.Lambda[i] + box*a.Scale[i]
	}
	sites := a.Promising(a.priced)
	e.use(run.Sketch(sites, limit, run.Threads))
	if a.surrogate {
		// The multiplier t tends to 1; once there, searching for it is wasted.
		a.surrogate = math.Abs(e.rescale(v.Lambda, lowestT, highestT, tSearches)-1) > settledT
	}
	if v.direction == nil {
		v.Restart()
	} else {
		v.Share = matrix.Gather(a.Share, sites)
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
	if v.Best-before < slowRound*(run.Best.Cost-v.Best) {
		v.MaxAlpha = max(leastAlpha, v.MaxAlpha*alphaDecay)
	}
	clear(a.Share)
	for k, j := range sites {
		a.Share[j] = v.Share[k]
	}
	run.Spend(e.work + corePairWork*e.pairs.Entries())
	e.work, e.pairs = 0, nil
}
