package colgen

import "github.com/mediana-gis/mediana/solver/internal/lp"

// pointRow is Σ clusters + shortfall ≥ 1, where a unit of shortfall costs the
// point's cap. Its dual can be held in a narrower box, by a cheaper shortfall
// and a reward for surplus (Marsten's boxstep). A box that binds is widened.
type pointRow struct {
	activity, shortfall lp.Variable
	// floor and ceiling are the dual's true limits.
	floor, ceiling float64
	// low and high are the box, and step how far it next widens.
	low, high, step float64
}

func (m *master) addPoint() {
	shortfall := m.AddColumn(0, 0, mostUse, nil)
	activity := m.AddRow(1, float64(min(m.core.P, m.core.Sites())+mostUse), []lp.Term{{Variable: shortfall, Value: 1}})
	m.rows = append(m.rows, pointRow{activity: activity, shortfall: shortfall})
}

// box holds a dual within radius of centre.
func (m *master) box(row *pointRow, centre, radius float64) {
	row.low, row.high, row.step = centre-radius, centre+radius, radius
	m.applyBox(row)
}

func (m *master) applyBox(row *pointRow) {
	row.high = max(row.floor, min(row.high, row.ceiling))
	row.low = min(row.high, max(row.low, row.floor))
	m.SetCost(row.shortfall, row.high)
	m.SetCost(row.activity, -row.low)
}

// widen moves each side of a box that holds its dual back, and reports whether any did.
func (m *master) widen() (widened bool) {
	const used = 1e-7
	for i := range m.rows {
		switch row := &m.rows[i]; {
		case row.high < row.ceiling && m.Value(row.shortfall) > used:
			row.high += row.step
		case row.low > row.floor && m.Value(row.activity) > 1+used:
			row.low -= row.step
		default:
			continue
		}
		m.rows[i].step *= 2
		m.applyBox(&m.rows[i])
		widened = true
	}
	return widened
}
