package streets

import (
	"maps"
	"slices"
)

// restriction bans the turns from some of OSM's ways onto others at a vertex, or allows only those.
type restriction struct {
	from, to []int64
	only     bool
	// via is the vertex, and junction its number, or −1 if it is none.
	via, junction int32
}

// turn is a free arc within a junction.
type turn struct{ from, to int32 }

// arm is one end of an edge: 0 for its start, and 1 for its end.
type arm struct {
	edge *edge
	end  int
}

func (a arm) canEnter() bool { return [2]float64{a.edge.Forward, a.edge.Backward}[a.end] > 0 }

// exits returns the nodes at which one leaves an edge, at its start and at its end. It is entered at from and to.
func (e *edge) exits() (atFrom, atTo int32) {
	if e.turning == nil {
		return e.from, e.to
	}
	return e.turning[0], e.turning[1]
}

// restrictTurns opens up each junction that has restrictions into several nodes, joined by the turns that are allowed.
func (n *Network) restrictTurns(restrictions []restriction) {
	if len(restrictions) == 0 {
		return
	}
	if n.unsnapped == nil {
		n.unsnapped = new(*n)
	}
	n.edges = slices.Clone(n.edges)
	rules := map[int32][]restriction{}
	for _, r := range restrictions {
		rules[r.junction] = append(rules[r.junction], r)
	}
	arms := map[int32][]arm{}
	for k := range n.edges {
		e := &n.edges[k]
		for end, junction := range [2]int32{e.from, e.to} {
			if rules[junction] != nil {
				arms[junction] = append(arms[junction], arm{e, end})
			}
		}
	}
	for _, junction := range slices.Sorted(maps.Keys(arms)) {
		n.openJunction(junction, arms[junction], rules[junction])
	}
	n.connect()
}

// openJunction gives each arm a node to be entered by. An arm with a ban also gets one to be left by.
func (n *Network) openJunction(junction int32, arms []arm, rules []restriction) {
	newNode := func() int32 {
		n.junctions++
		return n.junctions - 1
	}
	entries := make([]int32, len(arms))
	for k, a := range arms {
		if a.edge.turning == nil {
			a.edge.turning = &[2]int32{a.edge.from, a.edge.to}
		}
		entries[k] = newNode()
		*[2]*int32{&a.edge.from, &a.edge.to}[a.end] = entries[k]
		n.turns = append(n.turns, turn{junction, entries[k]})
	}
	for _, from := range arms {
		banned := bannedFrom(from, arms, rules)
		if !slices.Contains(banned, true) {
			continue
		}
		exit := newNode()
		from.edge.turning[from.end] = exit
		for k, entry := range entries {
			if !banned[k] {
				n.turns = append(n.turns, turn{exit, entry})
			}
		}
	}
}

// bannedFrom ignores a rule whose way runs through the junction, which leaves its turn in doubt,
// and one that allows only a street that cannot be entered.
func bannedFrom(from arm, arms []arm, rules []restriction) []bool {
	banned := make([]bool, len(arms))
	isAmong := func(a arm, ways []int64) bool {
		isTwin := func(b arm) bool { return b != a && b.edge.Way == a.edge.Way }
		return slices.Contains(ways, a.edge.Way) && !slices.ContainsFunc(arms, isTwin)
	}
	for _, r := range rules {
		isTarget := func(a arm) bool { return a.canEnter() && isAmong(a, r.to) }
		if !isAmong(from, r.from) || !slices.ContainsFunc(arms, isTarget) {
			continue
		}
		for k, to := range arms {
			banned[k] = banned[k] || to.canEnter() && isTarget(to) != r.only
		}
	}
	return banned
}
