// Package restriction turns OSM's turn restrictions into the paths that they ban.
package restriction

import "slices"

// Restriction bans going from some ways onto others, or allows only that, at a junction or along more ways.
type Restriction struct {
	From, Along, To []int64
	Only            bool
	// Junction counts if Along is empty.
	Junction int32
}

// Edge is a stretch of a way between two junctions. Open says at which of those it may be entered.
type Edge struct {
	Way  int64
	Ends [2]int32
	Open [2]bool
}

// Arm is one end of an edge: 0 for its start, and 1 for its end. In a path, it is the end that is entered.
type Arm struct {
	Edge int32
	End  int
}

func (a Arm) opposite() Arm { return Arm{a.Edge, 1 - a.End} }

// Junctions knows the arms at the junctions of the ways that some restrictions lead from or along.
type Junctions struct {
	edges  []Edge
	armsAt map[int32][]Arm
	// armsOf lists the arms of each such way.
	armsOf map[int64][]Arm
}

// NewJunctions indexes the edges for those restrictions.
func NewJunctions(edges []Edge, restrictions []Restriction) Junctions {
	j := Junctions{edges, map[int32][]Arm{}, map[int64][]Arm{}}
	for _, r := range restrictions {
		for _, way := range slices.Concat(r.From, r.Along) {
			j.armsOf[way] = nil
		}
	}
	for k, e := range edges {
		if arms, isNamed := j.armsOf[e.Way]; isNamed {
			j.armsOf[e.Way] = append(arms, Arm{int32(k), 0}, Arm{int32(k), 1})
			j.armsAt[e.Ends[0]], j.armsAt[e.Ends[1]] = nil, nil
		}
	}
	for k, e := range edges {
		for end, junction := range e.Ends {
			if arms, isWanted := j.armsAt[junction]; isWanted {
				j.armsAt[junction] = append(arms, Arm{int32(k), end})
			}
		}
	}
	return j
}

// Of returns the junction of an arm.
func (j Junctions) Of(a Arm) int32 { return j.edges[a.Edge].Ends[a.End] }

// At lists the arms of a junction.
func (j Junctions) At(junction int32) []Arm { return j.armsAt[junction] }

func (j Junctions) way(a Arm) int64 { return j.edges[a.Edge].Way }

// After lists the arms that may be entered at the far end of one.
func (j Junctions) After(a Arm) []Arm {
	arms := slices.Clone(j.armsAt[j.Of(a.opposite())])
	return slices.DeleteFunc(arms, func(next Arm) bool { return !j.edges[next.Edge].Open[next.End] })
}

// endsWay reports whether an arm's way stops at its junction. One that runs through leaves a turn in doubt.
func (j Junctions) endsWay(a Arm) bool {
	return !slices.ContainsFunc(j.armsAt[j.Of(a)], func(b Arm) bool { return b != a && j.way(b) == j.way(a) })
}

// BannedPaths ignores a restriction whose members do not meet, or that leads to a street that cannot be entered.
func (j Junctions) BannedPaths(r Restriction) (paths [][]Arm) {
	isTarget := func(a Arm) bool { return slices.Contains(r.To, j.way(a)) && j.endsWay(a) }
	for _, way := range r.From {
		for _, exit := range j.armsOf[way] {
			if !j.endsWay(exit) || r.Along == nil && j.Of(exit) != r.Junction {
				continue
			}
			path := j.follow(exit.opposite(), r.Along)
			if path == nil || !slices.ContainsFunc(j.After(path[len(path)-1]), isTarget) {
				continue
			}
			paths = append(paths, j.deviations(path, isTarget, r.Only)...)
		}
	}
	return paths
}

// deviations extends a path onto its targets or, if only those are allowed, lists every way to leave it.
func (j Junctions) deviations(path []Arm, isTarget func(Arm) bool, only bool) (paths [][]Arm) {
	for length := 1; length <= len(path); length++ {
		for _, next := range j.After(path[length-1]) {
			isBanned := isTarget(next) != only
			if length < len(path) {
				isBanned = only && next != path[length]
			}
			if isBanned {
				paths = append(paths, append(slices.Clone(path[:length]), next))
			}
		}
	}
	return paths
}

// follow returns the path from an arm along the whole of some ways, or nil if there is none.
func (j Junctions) follow(first Arm, ways []int64) []Arm {
	const longestPath = 32
	path := []Arm{first}
	edges := 0
	for _, way := range ways {
		edges += len(j.armsOf[way]) / 2
		if len(j.armsOf[way]) == 0 || edges > longestPath {
			return nil
		}
	}
	for range edges {
		last := path[len(path)-1]
		arms := j.After(last)
		k := slices.IndexFunc(arms, func(a Arm) bool { return a.Edge != last.Edge && slices.Contains(ways, j.way(a)) })
		if k < 0 {
			return nil
		}
		path = append(path, arms[k])
	}
	return path
}
