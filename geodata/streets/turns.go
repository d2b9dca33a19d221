package streets

import (
	"fmt"
	"slices"

	"github.com/mediana-gis/mediana/geodata/streets/internal/profile"
	"github.com/mediana-gis/mediana/geodata/streets/internal/restriction"
)

type arm = restriction.Arm

// turn is a free arc within a junction.
type turn struct{ from, to int32 }

// turning holds the further nodes of an edge whose turns are restricted, at its start and at its end.
type turning struct {
	// exits are where the edge is left, and stops where a trip that ends on it comes in.
	exits, stops [2]int32
	// copies are the edges that stand for it in the middle of a banned path.
	copies []int32
}

// exits returns the nodes at which one leaves an edge, at its start and at its end. It is entered at from and to.
func (e *edge) exits() (atFrom, atTo int32) {
	if e.turning == nil {
		return e.from, e.to
	}
	return e.turning.exits[0], e.turning.exits[1]
}

// stops returns the nodes from which a place on the edge is reached, at its start and at its end.
func (e *edge) stops() (atFrom, atTo int32) {
	if e.turning == nil {
		return e.from, e.to
	}
	return e.turning.stops[0], e.turning.stops[1]
}

// turnBuilder opens up junctions into several nodes, joined by the turns that are allowed. A driver who has begun
// a banned path goes on along copies of its edges, which remember how much of it lies behind.
type turnBuilder struct {
	*Network
	// plain and arms describe the edges as they were before.
	plain  []edge
	arms   restriction.Junctions
	banned map[string]bool
	// begun lists the beginnings of the banned paths, and entries has the node by which each enters its last edge.
	begun   [][]arm
	entries map[string]int32
	opened  map[int32]bool
}

func (n *Network) restrictTurns(restrictions []restriction.Restriction) {
	if len(restrictions) == 0 {
		return
	}
	if n.unsnapped == nil {
		n.unsnapped = new(*n)
	}
	b := turnBuilder{
		Network: n, plain: n.edges, arms: restriction.NewJunctions(n.restrictionEdges(), restrictions),
		banned: map[string]bool{}, entries: map[string]int32{}, opened: map[int32]bool{},
	}
	n.edges = slices.Clone(n.edges)
	for _, r := range restrictions {
		for _, path := range b.arms.BannedPaths(r) {
			b.ban(path)
		}
	}
	for _, path := range b.begun {
		b.addTurnsAfter(path)
	}
	n.connect()
}

func (n *Network) restrictionEdges() []restriction.Edge {
	edges := make([]restriction.Edge, len(n.edges))
	for k, e := range n.edges {
		edges[k] = restriction.Edge{
			Way:  e.Way,
			Ends: [2]int32{e.from, e.to},
			Open: [2]bool{e.Forward > 0, e.Backward > 0},
		}
	}
	return edges
}

func pathKey(path []arm) string { return fmt.Sprint(path) }

func (b *turnBuilder) ban(path []arm) {
	b.banned[pathKey(path)] = true
	for length := 1; length < len(path); length++ {
		b.open(b.arms.Of(path[length]))
		if key := pathKey(path[:length]); b.entries[key] == 0 {
			b.entries[key] = b.newNode()
			b.begun = append(b.begun, path[:length])
		}
	}
}

func (b *turnBuilder) newNode() int32 {
	b.junctions++
	return b.junctions - 1
}

// open gives each arm of a junction a node of its own to be entered by.
func (b *turnBuilder) open(junction int32) {
	if b.opened[junction] {
		return
	}
	b.opened[junction] = true
	for _, a := range b.arms.At(junction) {
		e := &b.edges[a.Edge]
		if e.turning == nil {
			ends := [2]int32{e.from, e.to}
			e.turning = &turning{exits: ends, stops: ends}
		}
		entry := b.newNode()
		*b.entryOf(a) = entry
		e.turning.stops[a.End] = entry
		b.turns = append(b.turns, turn{junction, entry})
	}
}

func (b *turnBuilder) entryOf(a arm) *int32 {
	return [2]*int32{&b.edges[a.Edge].from, &b.edges[a.Edge].to}[a.End]
}

// addTurnsAfter gives the beginning of a banned path a node to be left by, and the turns that remain from there.
func (b *turnBuilder) addTurnsAfter(path []arm) {
	last := path[len(path)-1]
	exit := b.newNode()
	if len(path) == 1 {
		b.edges[last.Edge].turning.exits[1-last.End] = exit
	} else {
		b.copyEdge(last, b.entries[pathKey(path)], exit)
	}
	for _, next := range b.arms.After(last) {
		if entry, isAllowed := b.entryAfter(append(slices.Clone(path), next)); isAllowed {
			b.turns = append(b.turns, turn{exit, entry})
		}
	}
}

// entryAfter finds where a path enters its last edge: on the copy that remembers most of it, or on the edge itself.
func (b *turnBuilder) entryAfter(path []arm) (entry int32, isAllowed bool) {
	entry = *b.entryOf(path[len(path)-1])
	for start := len(path) - 2; start >= 0; start-- {
		key := pathKey(path[start:])
		if b.banned[key] {
			return 0, false
		}
		if copied, isBegun := b.entries[key]; isBegun {
			entry = copied
		}
	}
	return entry, true
}

// copyEdge adds a one-way copy, from which the places on the edge itself are still reached.
func (b *turnBuilder) copyEdge(a arm, entry, exit int32) {
	copied := b.plain[a.Edge]
	copied.isCopy = true
	copied.Frontage = profile.NeverJoined
	if a.End == 0 {
		copied.from, copied.to, copied.Backward = entry, exit, 0
	} else {
		copied.from, copied.to, copied.Forward = exit, entry, 0
	}
	original := b.edges[a.Edge].turning
	if own := *b.entryOf(a); original.stops[a.End] == own {
		original.stops[a.End] = b.newNode()
		b.turns = append(b.turns, turn{own, original.stops[a.End]})
	}
	b.turns = append(b.turns, turn{entry, original.stops[a.End]})
	original.copies = append(original.copies, int32(len(b.edges)))
	b.edges = append(b.edges, copied)
}
