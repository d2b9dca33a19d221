package lsgc

import "github.com/mediana-gis/mediana/solver/internal/lp"

// pointRow is Σ clusters + shortfall ≥ 1, where a unit of shortfall costs the
// point's penalty. Its dual can be held in a narrower box, by a cheaper shortfall
// and a reward for surplus (Marsten's boxstep). A box that binds is widened.
type pointRow struct {
	activity, shortfall lp.Variable
	// lowerLimit and upperLimit are the dual's true limits.
	lowerLimit, upperLimit float64
	// low and high are the box, and step how far it next widens.
	low, high, step float64
}

func (m *master) addPoint() {
	shortfall := m.AddColumn(0, 0, mostUse, nil)
	activity := m.AddRow(
		1, float64(min(m.core.MaxSites(), m.core.Sites())+mostUse), []lp.Term{{Variable: shortfall, Value: 1}},
	)
	m.rows = append(m.rows, pointRow{activity: activity, shortfall: shortfall})
}

// box holds a dual within radius of centre.
func (m *master) box(row *pointRow, centre, radius float64) {
	row.low = centre - radius
	row.high = centre + radius
	row.step = radius
	m.applyBox(row)
}

func (m *master) applyBox(row *pointRow) {
	row.high = max(row.lowerLimit, min(row.high, row.upperLimit))
	row.low = min(row.high, max(row.low, row.lowerLimit))
	m.SetCost(row.shortfall, row.high)
	m.SetCost(row.activity, -row.low)
}

// widen moves each side of a box that holds its dual back, and reports whether any did.
func (m *master) widen() (widened bool) {
	const used = 1e-7
	for i := range m.rows {
		switch row := &m.rows[i]; {
		case row.high < row.upperLimit && m.Value(row.shortfall) > used:
			row.high += row.step
		case row.low > row.lowerLimit && m.Value(row.activity) > 1+used:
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
