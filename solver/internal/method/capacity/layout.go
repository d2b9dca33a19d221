package capacity

import (
	"cmp"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// layout is a plan in the form that moves need.
type layout struct {
	*task
	isOpen []bool
	// free lists the open sites that may close.
	free  []int32
	slack []float64
	home  []int32
	paid  []float64
	// members lists each site's points, after those of no site. place is a point's index there.
	members [][]int32
	place   []int32
}

// settle opens the sites and keeps each point at its home while there is slack.
// The others, largest first, take the nearest site that has some.
func (t *task) settle(open, home []int32) *layout {
	l := &layout{
		task: t, isOpen: marked(open, t.sites()), slack: slices.Clone(t.Capacity), home: make([]int32, t.points()),
		paid: make([]float64, t.points()), members: make([][]int32, t.sites()+1), place: make([]int32, t.points()),
	}
	l.free = slices.DeleteFunc(slices.Clone(open), func(j int32) bool { return t.Fixed[j] })
	for _, j := range t.random.Perm(t.sites()) {
		if len(l.free) < t.P && !l.isOpen[j] {
			l.free = append(l.free, int32(j))
			l.isOpen[j] = true
		}
	}
	var homeless []int32
	for i, j := range home {
		sites, costs := t.rows.Column(int32(i))
		if n := slices.Index(sites, j); n >= 0 && l.fits(int32(i), j) {
			l.put(int32(i), j, costs[n])
		} else {
			homeless = append(homeless, int32(i))
		}
	}
	slices.SortStableFunc(homeless, func(a, b int32) int { return cmp.Compare(t.Load[b], t.Load[a]) })
	for _, i := range homeless {
		j, cost := l.nearestWithSlack(i, 0)
		l.put(i, j, cost)
	}
	t.work += 30*t.points() + 10*t.sites()
	return l
}

func (l *layout) fits(i, j int32) bool {
	return l.isOpen[j] && (l.Load[i] <= l.slack[j] || l.Load[i] == 0)
}

// nearestWithSlack looks along a point's row from the given index.
func (l *layout) nearestWithSlack(i int32, from int) (site int32, cost float64) {
	sites, costs := l.rows.Column(i)
	for n := from; n < len(sites); n++ {
		if l.fits(i, sites[n]) {
			l.work += n - from
			return sites[n], costs[n]
		}
	}
	l.work += len(sites) - from
	return none, l.Unserved[i]
}

func (l *layout) put(i, j int32, cost float64) {
	l.home[i] = j
	l.paid[i] = cost
	l.place[i] = int32(len(l.members[j+1]))
	l.members[j+1] = append(l.members[j+1], i)
	if j != none {
		l.slack[j] -= l.Load[i]
	}
}

func (l *layout) take(i int32) {
	j := l.home[i]
	list := l.members[j+1]
	last := list[len(list)-1]
	list[l.place[i]], l.place[last] = last, l.place[i]
	l.members[j+1] = list[:len(list)-1]
	if j != none {
		l.slack[j] += l.Load[i]
	}
}

func (l *layout) plan() *Plan {
	l.work += 2*l.points() + l.sites()
	return &Plan{
		Open: listed(l.isOpen),
		Home: slices.Clone(l.home),
		Paid: slices.Clone(l.paid),
		Cost: matrix.Sum(l.paid),
	}
}

// tidy moves points to nearer sites that have slack, which covering has no other reason to do.
func (l *layout) tidy() {
	for moved := true; moved && !l.stopped(); {
		moved = false
		for i := range int32(l.points()) {
			was, paid := l.home[i], l.paid[i]
			l.take(i)
			sites, _ := l.rows.Column(i)
			j, cost := l.nearestWithSlack(i, 0)
			if j != none && (was == none || slices.Index(sites, j) < slices.Index(sites, was)) {
				was = j
				paid = cost
				moved = true
			}
			l.put(i, was, paid)
		}
	}
}

// recentre moves each site to where its own points cost least, and reports whether any moved.
func (l *layout) recentre() (moved bool) {
	total := make([]float64, l.sites())
	count := make([]int, l.sites())
	for k, j := range l.free {
		members := l.members[j+1]
		for _, i := range members {
			sites, costs := l.rows.Column(i)
			for n, other := range sites {
				total[other] += costs[n]
				count[other]++
			}
			l.work += 3 * len(sites)
		}
		best := j
		if len(members) > 0 {
			sites, _ := l.rows.Column(members[0])
			for _, other := range sites {
				if !l.isOpen[other] && count[other] == len(members) && total[other] < total[best] &&
					l.Capacity[other] >= l.Capacity[j]-max(0, l.slack[j]) {
					best = other
				}
			}
		}
		for _, i := range members {
			sites, _ := l.rows.Column(i)
			for _, other := range sites {
				total[other], count[other] = 0, 0
			}
		}
		if best != j {
			l.isOpen[j] = false
			l.isOpen[best] = true
			l.free[k] = best
			moved = true
			for _, i := range slices.Clone(members) {
				sites, costs := l.rows.Column(i)
				l.take(i)
				l.put(i, best, costs[slices.Index(sites, best)])
			}
		}
	}
	return moved
}

// alternate allocates to the sites and recentres them in turn, while that gains.
func (t *task) alternate(open []int32) *Plan {
	best := t.transport(open)
	for !t.stopped() {
		l := t.settle(best.Open, best.Home)
		if !l.recentre() {
			break
		}
		next := cheaper(l.plan(), t.transport(listed(l.isOpen)))
		if next.Cost >= best.Cost {
			break
		}
		best = next
	}
	return best
}
