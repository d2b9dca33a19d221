// Package sensitivity says what each site of a solution is worth: where else it could stand, and
// in which order to build them.
package sensitivity

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// prices puts every form as a cost to minimise, for one unit of demand.
type prices struct {
	curve curve.Curve
	// unserved is the cost of going without a site: +Inf where that is not allowed.
	unserved float64
}

func pricesOf(p *model.Instance) prices {
	switch p.Form {
	case model.MaxBenefit:
		if p.MaxDistance > 0 {
			return prices{p.TripCurve(), math.Inf(1)}
		}
		return prices{p.Curve, p.Benefit}
	case model.SetCovering:
		return prices{p.Curve, 1}
	}
	return prices{p.Curve, math.Inf(1)}
}

func (c *prices) of(distance float64) float64 { return min(c.unserved, c.curve.Cost(distance)) }

// saving is how much better the objective gets when the cost falls from one value to another.
func saving(p *model.Instance, from, to float64) float64 {
	if p.ToObjective != nil {
		return p.ToObjective(from) - p.ToObjective(to)
	}
	return from - to
}

func opening(p *model.Instance, site int) float64 {
	if p.Opening == nil {
		return 0
	}
	return p.Opening[site]
}
