package lp

// Elastic is the row Σ columns + shortfall ≥ 1, where a unit of shortfall has a
// price. Its dual lies between 0 and that price, and can be held in a narrower
// box by a cheaper shortfall and a reward for surplus (Marsten's boxstep). A box
// only relaxes the program, so bounds stay valid; one that binds is widened.
type Elastic struct {
	Row, Shortfall Variable
	// Floor and Price are the dual's true limits.
	Floor, Price float64
	// Low and High are the box, and Step how far it next widens.
	Low, High, Step float64
}

// AddElastic adds the row, which can be served up to most times, with no box.
func (p *Program) AddElastic(terms []Term, price, most float64) Elastic {
	e := Elastic{Shortfall: p.AddColumn(price, 0, 2, nil), Price: price, High: price}
	e.Row = p.AddRow(1, most+2, append(terms, Term{e.Shortfall, 1}))
	return e
}

// Box holds the dual within radius of centre.
func (p *Program) Box(e *Elastic, centre, radius float64) {
	e.Low, e.High, e.Step = centre-radius, centre+radius, radius
	p.applyBox(e)
}

func (p *Program) applyBox(e *Elastic) {
	e.High = max(e.Floor, min(e.High, e.Price))
	e.Low = min(e.High, max(e.Low, e.Floor))
	p.cost[e.Shortfall], p.cost[e.Row] = e.High, -e.Low
}

// Widen moves the side of the box that holds the dual back, and reports whether one did.
func (p *Program) Widen(e *Elastic) bool {
	const used = 1e-7
	switch {
	case e.High < e.Price && p.value[e.Shortfall] > used:
		e.High += e.Step
	case e.Low > e.Floor && p.value[e.Row] > 1+used:
		e.Low -= e.Step
	default:
		return false
	}
	e.Step *= 2
	p.applyBox(e)
	return true
}
