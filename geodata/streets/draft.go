package streets

import (
	"context"
	"math"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/streets/internal/profile"
	"github.com/mediana-gis/mediana/geodata/streets/internal/restriction"
)

// draft is streets as their file gives them.
type draft struct {
	ways     []way
	vertices []vertex
	// Until the ways are split, a restriction's Junction is a vertex.
	restrictions []restriction.Restriction
	// system is that of each vertex's source, and nil if there is none.
	system *crs.CRS
}

type way struct {
	profile.Rule
	vertices []int32
}

type vertex struct {
	at, source orb.Point
	ending
}

// ending says how the lines of one level end at a vertex.
type ending struct {
	Level int8
	// lineEnd says that a line ends here, and midLine that one has it inside.
	lineEnd, midLine bool
	// continued says that one line ends here and another carries straight on.
	continued bool
	// deliberate marks an end that is no gap in the map: a barrier, or the start of a closed street.
	deliberate bool
	// stated says that the layer gives the level of each end, so that no change of level need be inferred.
	stated bool
}

// stops reports whether nothing of this level passes through, so that the street may go on at another.
func (e ending) stops() bool { return !e.midLine && !e.continued && !e.stated }

func (d *draft) addVertex(v vertex) int32 {
	d.vertices = append(d.vertices, v)
	return int32(len(d.vertices) - 1)
}

// timeFerry gives the ways of one crossing the speed that its duration implies.
func (n *Network) timeFerry(d *draft, ways []way) {
	if len(ways) == 0 || ways[0].Minutes == 0 {
		return
	}
	metres := 0.0
	for _, w := range ways {
		if len(w.vertices) > 1 {
			_, offsets := n.trace(d, w.vertices)
			metres += offsets[len(offsets)-1]
		}
	}
	speed := max(metres, tolerance) / 1000 / (ways[0].Minutes / 60)
	for k := range ways {
		if ways[k].Forward > 0 {
			ways[k].Forward = speed
		}
		if ways[k].Backward > 0 {
			ways[k].Backward = speed
		}
	}
}

// splitWays makes edges of ways, with a junction wherever they share a vertex.
func (n *Network) splitWays(ctx context.Context, d *draft) error {
	uses := make([]int32, len(d.vertices))
	for _, w := range d.ways {
		for _, vertex := range w.vertices {
			uses[vertex]++
		}
	}
	numbers := make([]int32, len(d.vertices)) // from 1
	junction := func(vertex int32) int32 {
		if numbers[vertex] == 0 {
			n.endings = append(n.endings, d.vertices[vertex].ending)
			n.junctions++
			numbers[vertex] = n.junctions
		}
		return numbers[vertex] - 1
	}
	n.edges = make([]edge, 0, len(d.ways))
	straight := make(map[[2]int32]int, len(d.ways))
	traced := 0
	for _, w := range d.ways {
		if err := ctx.Err(); err != nil {
			return err
		}
		start := 0
		for end := 1; end < len(w.vertices); end++ {
			if uses[w.vertices[end]] == 1 && end < len(w.vertices)-1 {
				continue
			}
			e := edge{Rule: w.Rule, from: junction(w.vertices[start]), to: junction(w.vertices[end])}
			if end > start+1 || e.from != e.to && !n.mergeTwin(e, straight) {
				e.line, e.offsets = n.trace(d, w.vertices[start:end+1])
				n.edges = append(n.edges, e)
				traced += len(e.line)
			}
			start = end
		}
		if traced > 2*limit.Vertices {
			return n.tooLarge()
		}
	}
	for k, r := range d.restrictions {
		if r.Along == nil {
			d.restrictions[k].Junction = numbers[r.Junction] - 1
		}
	}
	return nil
}

func (n *Network) tooLarge() error {
	return refuse(n.Name, "streets.too-large", "cause", limit.ErrVertices)
}

// mergeTwin folds a straight edge into an earlier one that it lies on, as where
// a layer has a line for each direction. Otherwise two neighbours could join
// different lines, and have to go round by a junction.
func (n *Network) mergeTwin(e edge, straight map[[2]int32]int) bool {
	ends := [2]int32{min(e.from, e.to), max(e.from, e.to)}
	k, seen := straight[ends]
	if !seen {
		straight[ends] = len(n.edges)
		return false
	}
	twin := &n.edges[k]
	if twin.Ferry != e.Ferry {
		return false
	}
	if twin.from != e.from {
		e.Forward, e.Backward = e.Backward, e.Forward
	}
	twin.Forward = max(twin.Forward, e.Forward)
	twin.Backward = max(twin.Backward, e.Backward)
	twin.Frontage = min(twin.Frontage, e.Frontage)
	return true
}

// trace adds vertices to long segments, whose chords would run underground: by 18 m in the middle of 30 km.
func (n *Network) trace(d *draft, vertices []int32) (orb.LineString, []float64) {
	const longestChord, mostPieces = 250, 256
	line := make(orb.LineString, len(vertices))
	for k, vertex := range vertices {
		line[k] = d.vertices[vertex].at
	}
	offsets := n.measure(line)
	if !n.OnGlobe || offsets[len(offsets)-1] <= longestChord {
		return line, offsets
	}
	dense := orb.LineString{line[0]}
	for k := 1; k < len(line); k++ {
		chord := offsets[k] - offsets[k-1]
		pieces := min(math.Ceil(chord/longestChord), mostPieces)
		for piece := 1.0; piece < pieces; piece++ {
			dense = append(dense, n.asDrawn(d, d.vertices[vertices[k-1]], d.vertices[vertices[k]], piece/pieces))
		}
		dense = append(dense, line[k])
	}
	return dense, n.measure(dense)
}

// asDrawn follows a segment that is straight in its file's coordinates, unless that goes the long way round.
func (n *Network) asDrawn(d *draft, a, b vertex, fraction float64) orb.Point {
	if d.system != nil {
		p := d.system.ToWGS84(interpolate(a.source, b.source, fraction))
		start := n.space(a.at)
		if start.To(n.space(p)) <= start.To(n.space(b.at)) {
			return p
		}
	}
	return n.between(a.at, b.at, fraction)
}
