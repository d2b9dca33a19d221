// Package lsgc bounds the cost model by column generation, and branches on top of it.
//
// The master serves every point with at most P clusters. A cluster is a set of
// points with a site, and costs what that site charges them. The master's duals
// are multipliers for the Lagrangean relaxation, whose value is the only bound
// reported: the master's own value is none until no cluster prices out.
package lsgc

import (
	"math/bits"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/lp"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

type cluster struct {
	site     int32
	points   []int32
	cost     float64
	variable lp.Variable
}

// master is the restricted master.
type master struct {
	*lp.Program
	core *lsos.ReducedProblem
	// rows are the points'. A point left out of every cluster pays its penalty.
	rows     []pointRow
	count    lp.Variable
	clusters []cluster
	unit     float64
	terms    []lp.Term
	// held has the hash of every cluster, so that none is added twice.
	held map[uint64]bool
}

// mostUse is the bound on a cluster's variable. It is never reached, so a
// cluster in the master never prices out again.
const mostUse = 2

func newMaster(core *lsos.ReducedProblem) *master {
	m := &master{Program: lp.New(core.Unit()), core: core, unit: core.Unit(), held: map[uint64]bool{}}
	for range core.Penalty {
		m.addPoint()
	}
	m.count = m.AddRow(0, float64(core.MaxSites()), nil)
	return m
}

func (c *cluster) hash() uint64 {
	hash := uint64(c.site+1) * 0xC2B2AE3D27D4EB4F
	for _, i := range c.points {
		hash = (bits.RotateLeft64(hash, 29) ^ uint64(i+1)) * 0x9E3779B97F4A7C15
	}
	return hash
}

func (m *master) add(c cluster) {
	hash := c.hash()
	if m.held[hash] {
		return
	}
	m.held[hash] = true
	m.terms = append(m.terms[:0], lp.Term{Variable: m.count, Value: 1})
	for _, i := range c.points {
		m.terms = append(m.terms, lp.Term{Variable: m.rows[i].activity, Value: 1})
	}
	c.variable = m.AddColumn(c.cost, 0, mostUse, m.terms)
	m.clusters = append(m.clusters, c)
	m.Work += 10 * len(m.terms)
}

// duals returns the points' multipliers, within their true limits.
func (m *master) duals() []float64 {
	lambda := make([]float64, len(m.rows))
	for i, row := range m.rows {
		lambda[i] = max(row.lowerLimit, min(m.Dual(row.activity), row.upperLimit))
	}
	return lambda
}

// reducedCost prices a cluster at the last duals.
func (m *master) reducedCost(c *cluster) float64 {
	reduced := c.cost - m.Dual(m.count)
	for _, i := range c.points {
		reduced -= m.Dual(m.rows[i].activity)
	}
	return reduced
}

// drop removes the clusters that fail the test.
func (m *master) drop(keep func(c *cluster) bool) {
	var gone []lp.Variable
	m.clusters = slices.DeleteFunc(m.clusters, func(c cluster) bool {
		if keep(&c) {
			return false
		}
		delete(m.held, c.hash())
		gone = append(gone, c.variable)
		return true
	})
	if len(gone) > 0 {
		m.Remove(gone)
	}
}

// shares returns how far each site is open.
func (m *master) shares() []float64 {
	share := make([]float64, m.core.Sites())
	for _, c := range m.clusters {
		share[c.site] += max(0, m.Value(c.variable))
	}
	return share
}

// addSolution adds the clusters of a set of sites, each point going to its nearest.
func (m *master) addSolution(sites []int32) {
	at := make(map[int32]*cluster, len(sites))
	for _, j := range sites {
		at[j] = &cluster{site: j, cost: m.core.Opening[j]}
	}
	for i, s := range m.core.Nearest(m.core.Penalty, sites, 1) {
		if c := at[s.Site]; c != nil {
			c.points = append(c.points, int32(i))
			c.cost += s.Cost
		}
	}
	for _, j := range sites {
		m.add(*at[j])
	}
}
