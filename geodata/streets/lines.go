package streets

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
)

// tolerance is how close two vertices must be for their lines to meet, in metres.
const tolerance = 0.5

// FromLayer makes a network of a layer's lines. They meet at vertices within
// half a metre of each other, not where they merely cross. A layer that came
// from OpenStreetMap follows its tags. In any other, every line is open, and
// driving follows the fields oneway and maxspeed if it has them.
func FromLayer(layer *geodata.Layer, travel Travel) (*Network, error) {
	n, err := newNetwork(layer.Name, travel)
	if err != nil {
		return nil, err
	}
	n.Paths, n.Warnings, n.OnGlobe = layer.Paths, slices.Clone(layer.Warnings), layer.CRS != nil && layer.CRS.OnGlobe()
	if layer.CRS != nil && !n.OnGlobe {
		n.scale = layer.CRS.MetresPerUnit()
	}
	n.OpenStreetMap = layer.Field("highway") != nil || layer.Field("fclass") != nil
	n.reopen = func(other Travel) (*Network, error) { return FromLayer(layer, other) }
	var ways []way
	var points []orb.Point
	vertexAt, ruleOf := map[orb.Point]int32{}, n.travel.layerRules(layer)
	for k, feature := range layer.Features {
		r := ruleOf(k)
		if !r.usable() {
			continue
		}
		for _, line := range linesOf(feature.Geometry) {
			w := way{rule: r}
			for _, p := range line {
				vertex, seen := vertexAt[p]
				if !seen {
					vertex, vertexAt[p] = int32(len(points)), int32(len(points))
					if n.OnGlobe {
						p = layer.CRS.ToWGS84(p)
					}
					points = append(points, p)
				}
				if math.IsNaN(p[0]) {
					return nil, refuse(n.Name, "row %d is off the globe in %s; name the right coordinate system with --crs", feature.Row, layer.CRS.Name())
				}
				w.vertices = append(w.vertices, vertex)
			}
			ways = append(ways, w)
		}
	}
	links, err := n.bridgeGaps(ways, points)
	if err != nil {
		return nil, err
	}
	return n.build(append(ways, links...), points)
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

// GDAL packs the OSM tags that have no field of their own into other_tags.
var packedTag = regexp.MustCompile(`"([^"]+)"=>"([^"]*)"`)

func (t Travel) layerRules(layer *geodata.Layer) func(feature int) rule {
	fields := map[string]*geodata.Field{}
	for k := range layer.Fields {
		fields[strings.ToLower(layer.Fields[k].Name)] = &layer.Fields[k]
	}
	if fields["highway"] == nil {
		fields["highway"] = fields["fclass"] // as in Geofabrik's shapefiles
	}
	text := func(name string, feature int) string {
		if fields[name] == nil {
			return ""
		}
		value := fields[name].Text(feature)
		if name == "highway" && strings.HasPrefix(value, "track_grade") {
			return "track"
		}
		return value
	}
	known, given := 0, 0
	for feature := range layer.Features {
		if value := text("highway", feature); value != "" {
			if given++; classes[value].speed > 0 {
				known++
			}
		}
	}
	return func(feature int) rule {
		packed := packedTag.FindAllStringSubmatch(text("other_tags", feature), -1)
		get := func(key string) string {
			if k := slices.IndexFunc(packed, func(tag []string) bool { return tag[1] == key }); k >= 0 {
				return packed[k][2]
			}
			return text(key, feature)
		}
		if 2*known > given {
			return t.osmRule(get)
		}
		return t.lineRule(get, "", driveSpeed)
	}
}

// bridgeGaps returns a short two-way link for each pair of vertices within the
// tolerance, but for neighbours on one line, which would undo its direction.
func (n *Network) bridgeGaps(ways []way, points []orb.Point) (links []way, err error) {
	type cell [3]int64
	type member struct {
		vertex, way int32
		end         bool
	}
	tolerance := max(tolerance, n.travel.Snap)
	cells, placed := map[cell][]member{}, make([]bool, len(points))
	pairsLeft := 100_000 + 50*len(points)
	for k, w := range ways {
		speed := min(w.along, w.against)
		for position, vertex := range w.vertices {
			if placed[vertex] {
				continue
			}
			placed[vertex] = true
			here, at := member{vertex, int32(k), position == 0 || position == len(w.vertices)-1}, n.space(points[vertex])
			// With cells twice the tolerance wide, a vertex's neighbours lie in eight.
			var own cell
			for corner := range 8 {
				var near cell
				for axis, value := range at {
					own[axis] = int64(math.Floor(value / (2 * tolerance)))
					near[axis] = int64(math.Floor(value/(2*tolerance)-0.5)) + int64(corner>>axis&1)
				}
				if pairsLeft -= len(cells[near]); pairsLeft < 0 {
					return nil, refuse(n.Name, "its vertices are packed too closely for the coordinates to be metres; name the coordinate system with --crs")
				}
				for _, other := range cells[near] {
					if (other.way != here.way || other.end && here.end && len(w.vertices) > 2) && at.to(n.space(points[other.vertex])) <= tolerance {
						links = append(links, way{rule{speed, speed, true}, []int32{other.vertex, vertex}})
					}
				}
			}
			cells[own] = append(cells[own], here)
		}
	}
	return links, nil
}
