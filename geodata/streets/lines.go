package streets

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets/internal/profile"
	"github.com/mediana-gis/mediana/geodata/streets/internal/spatial"
)

// FromLayer makes a network of a layer's lines. They meet at vertices within
// half a metre of each other, and where one ends on another, but not where they
// merely cross or are on different levels. A layer that came from OpenStreetMap
// follows its tags. In any other, every line is open, and driving follows a
// one-way field and maxspeed if it has them.
func FromLayer(layer *geodata.Layer, travel Travel) (*Network, error) {
	return fromLayer(context.Background(), layer, travel)
}

func fromLayer(ctx context.Context, layer *geodata.Layer, travel Travel) (*Network, error) {
	n, err := newNetwork(layer.Name, travel)
	if err != nil {
		return nil, err
	}
	tags := profile.NewLayerTags(ctx, layer, n.mode)
	n.fromLayer = true
	n.OpenStreetMap = tags.FromOSM()
	n.Paths = layer.Paths
	n.Messages = slices.Clone(layer.Messages)
	n.Warnings = slices.Clone(layer.Warnings)
	n.OnGlobe = layer.CRS != nil && layer.CRS.OnGlobe()
	// A street network has about as many distinct vertices as lines, or more.
	r := lineReader{vertexAt: make(map[spot]int32, len(layer.Features))}
	r.ways = make([]way, 0, len(layer.Features))
	r.vertices = make([]vertex, 0, len(layer.Features))
	if n.OnGlobe {
		r.system = layer.CRS
	} else if layer.CRS != nil {
		n.scale = layer.CRS.MetresPerUnit()
	}
	for k, feature := range layer.Features {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lines := linesOf(feature.Geometry)
		if len(lines) == 0 {
			continue
		}
		first := len(r.ways)
		if !r.addLines(lines, tags.Rule(k), tags.EndLevels(k)) {
			return nil, refuse(n.Name, "streets.off-globe", "row", feature.Row, "system", layer.CRS.Name())
		}
		n.timeFerry(&r.draft, r.ways[first:])
	}
	r.markEndings(n)
	if err := n.linkNearVertices(ctx, &r.draft, func(vertex) bool { return true }, tags.HasOSMIDs()); err != nil {
		return nil, err
	}
	return n.build(ctx, &r.draft, tags.Warnings())
}

func linesOf(geometry orb.Geometry) (lines []orb.LineString) {
	switch g := geometry.(type) {
	case orb.LineString:
		return []orb.LineString{g}
	case orb.MultiLineString:
		return g
	case orb.Collection:
		for _, member := range g {
			lines = append(lines, linesOf(member)...)
		}
	}
	return lines
}

// lineReader gives lines a common vertex where they have the same point at the same level.
type lineReader struct {
	draft
	vertexAt map[spot]int32
	// closedEnds are the ends of the lines that the mode cannot use.
	closedEnds []orb.Point
	levelled   bool
}

type spot struct {
	source orb.Point
	Level  int8
}

// addLines reports whether the lines are on the globe.
func (r *lineReader) addLines(lines []orb.LineString, rule profile.Rule, endLevels *[2]int8) bool {
	if endLevels != nil {
		rule.Level = cmp.Or(endLevels[0], endLevels[1])
	}
	for part, line := range lines {
		if len(line) == 0 {
			continue
		}
		if !rule.Usable() {
			r.closedEnds = append(r.closedEnds, line[0], line[len(line)-1])
			continue
		}
		w := way{rule, make([]int32, len(line))}
		for k, p := range line {
			level := rule.Level
			if endLevels != nil && part == 0 && k == 0 {
				level = endLevels[0]
			} else if endLevels != nil && part == len(lines)-1 && k == len(line)-1 {
				level = endLevels[1]
			}
			w.vertices[k] = r.vertex(spot{p, level})
			v := &r.vertices[w.vertices[k]]
			if math.IsNaN(v.at[0]) {
				return false
			}
			v.stated = endLevels != nil
		}
		if w.vertices = slices.Compact(w.vertices); len(w.vertices) > 1 {
			r.ways = append(r.ways, w)
		}
		r.levelled = r.levelled || rule.Level != 0
	}
	return true
}

func (r *lineReader) vertex(s spot) int32 {
	number, seen := r.vertexAt[s]
	if !seen {
		v := vertex{s.source, s.source, ending{Level: s.Level}}
		if r.system != nil {
			v.at = r.system.ToWGS84(s.source)
		}
		number = r.addVertex(v)
		r.vertexAt[s] = number
	}
	return number
}

func (r *lineReader) markEndings(n *Network) {
	const straightOn = -0.5 // the cosine of 120°
	headings := map[int32][]spatial.Vector{}
	markEnd := func(end, next int32) {
		v := &r.vertices[end]
		v.lineEnd = true
		if !r.levelled || v.continued {
			return
		}
		heading := n.space(r.vertices[next].at).Minus(n.space(v.at))
		v.continued = slices.ContainsFunc(headings[end], func(other spatial.Vector) bool {
			return heading.Dot(other) < straightOn*math.Sqrt(heading.Dot(heading)*other.Dot(other))
		})
		headings[end] = append(headings[end], heading)
	}
	for _, w := range r.ways {
		last := len(w.vertices) - 1
		markEnd(w.vertices[0], w.vertices[1])
		markEnd(w.vertices[last], w.vertices[last-1])
		for _, vertex := range w.vertices[1:last] {
			r.vertices[vertex].midLine = true
		}
	}
	for _, p := range r.closedEnds {
		if vertex, used := r.vertexAt[spot{source: p}]; used {
			r.vertices[vertex].deliberate = true
		}
	}
}
