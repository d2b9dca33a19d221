package model

import (
	"runtime"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// Market is the maximum capture problem under Huff's model (1964): open p sites to maximise
// Σ w U / (U + R), where U and R add up the pull of our facilities and of the competitors.
type Market struct{}

// MarketShare opens the fewest sites that capture a share of all the demand.
type MarketShare struct{}

// Traits implements Model.
func (Market) Traits() Traits {
	return Traits{
		Name:     "market",
		Sense:    Maximise,
		Form:     Capture,
		Reads:    withRules(InputP, InputRadius, InputDecay, InputShare, InputMarket),
		Requires: []Input{InputP},
	}
}

// Traits implements Model.
func (MarketShare) Traits() Traits {
	return Traits{
		Name:  "market",
		Sense: Minimise,
		Form:  Capture,
		Reads: withRules(InputRadius, InputDecay, InputShare, InputMarket),
	}
}

func (Market) resolve(p *Problem) {
	const usualExponent = 2
	if p.Decay.Shape == "" {
		p.Decay.Shape = powerDecay
		p.Decay.Parameter = usualExponent
	}
	if p.Share != 0 {
		p.Model = MarketShare{}
	}
}

// Formulate implements Model.
func (Market) Formulate(p *Problem) Formulation {
	return Formulation{Curve: p.tripsInRadius(), Rate: 1}
}

// Formulate implements Model.
func (MarketShare) Formulate(p *Problem) Formulation { return Market{}.Formulate(p) }

// Objective implements Model.
func (Market) Objective(p *Problem, sites []int, _ []float64) float64 {
	return p.Captured(p.Pull(slices.Concat(sites, p.Existing)), p.RivalPull())
}

// Objective implements Model.
func (MarketShare) Objective(_ *Problem, sites []int, _ []float64) float64 {
	return float64(len(sites))
}

// Pull adds up, for each point, the attractiveness of some sites times the decay of its trip there.
func (p *Problem) Pull(sites []int) []float64 {
	pull := make([]float64, p.Distances.Points)
	for batch := range slices.Chunk(distinct(sites), 2*runtime.GOMAXPROCS(0)) {
		// Added up in the sites' order, the sums are the same on any number of cores.
		for _, column := range parallel.Map(len(batch), func(k int) []float64 { return p.pullOf(batch[k]) }) {
			for i, own := range column {
				pull[i] += own
			}
		}
	}
	return pull
}

func (p *Problem) pullOf(site int) []float64 {
	column := p.Distances.Column(site)
	for i, trip := range column {
		column[i] = p.AttractivenessOf(site) * p.DecayAt(trip)
	}
	return column
}

// RivalPull is the Pull of the competitors, which an instance works out once. It must not be changed.
func (p *Problem) RivalPull() []float64 { return p.rivalPull() }

// Captured returns the demand that one pull wins against another.
func (p *Problem) Captured(ours, theirs []float64) (won float64) {
	for i, pull := range ours {
		if pull > 0 {
			won += p.Weight(i) * pull / (pull + theirs[i])
		}
	}
	return won
}

// AttractivenessOf returns a site's.
func (p *Problem) AttractivenessOf(site int) float64 {
	if p.Attractiveness == nil {
		return 1
	}
	return p.Attractiveness[site]
}

func checkMarket(p *Instance) error {
	if p.Attractiveness != nil && len(p.Attractiveness) != p.Distances.Sites {
		return wrongLength("Attractiveness", len(p.Attractiveness), p)
	}
	for j, value := range p.Attractiveness {
		if !inRange(value) {
			return message.New("solver.bad-attractiveness", "index", j, "value", value)
		}
	}
	return nil
}
