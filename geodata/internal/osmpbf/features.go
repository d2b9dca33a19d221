package osmpbf

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Feature is a node as a point, a way as a line, or a multipolygon relation as an area.
type Feature struct {
	ID       int64
	Geometry orb.Geometry
	Tags     Tags
}

// Features reads the elements whose tags are wanted. A way that the extract cuts keeps the nodes that it has,
// and a ring that it leaves open is dropped.
func Features(ctx context.Context, file []byte, wanted func(Tags) bool) ([]Feature, error) {
	r := featureReader{wanted: wanted, ways: map[int64][]int64{}, positions: map[int64]orb.Point{}}
	for _, pass := range []Visitor{{Relation: r.readRelation}, {Way: r.readWay}, {Node: r.readNode}} {
		if err := Scan(ctx, file, pass); err != nil {
			return nil, err
		}
		if len(r.positions) > limit.Vertices {
			return nil, message.New("format.pbf-too-many", "most", limit.Vertices)
		}
	}
	for _, way := range r.lines {
		if line := r.line(r.ways[way.ID]); len(line) > 1 {
			r.features = append(r.features, Feature{way.ID, line, way.Tags})
		}
	}
	for _, relation := range r.relations {
		if area := r.area(relation.members); len(area) > 0 {
			r.features = append(r.features, Feature{relation.ID, area, relation.Tags})
		}
	}
	return r.features, nil
}

type featureReader struct {
	wanted func(Tags) bool
	// ways and positions have a key for each element that is needed.
	ways      map[int64][]int64
	positions map[int64]orb.Point
	relations []relation
	lines     []Feature
	features  []Feature
}

type relation struct {
	Feature
	members []Member
}

func (r *featureReader) readRelation(id int64, members []Member, tags Tags) {
	if tags.Get("type") != "multipolygon" || !r.wanted(tags) {
		return
	}
	members = slices.DeleteFunc(slices.Clone(members), func(m Member) bool { return m.Kind != WayMember })
	for _, member := range members {
		r.ways[member.ID] = nil
	}
	r.relations = append(r.relations, relation{Feature{ID: id, Tags: slices.Clone(tags)}, members})
}

func (r *featureReader) readWay(id int64, nodes []int64, positions []orb.Point, tags Tags) {
	_, isMember := r.ways[id]
	isWanted := r.wanted(tags)
	if !isMember && !isWanted || len(r.positions) > limit.Vertices {
		return
	}
	r.ways[id] = slices.Clone(nodes)
	for k, node := range nodes {
		r.positions[node] = orb.Point{math.NaN(), math.NaN()}
		if len(positions) > 0 {
			r.positions[node] = positions[k]
		}
	}
	if isWanted {
		r.lines = append(r.lines, Feature{ID: id, Tags: slices.Clone(tags)})
	}
}

func (r *featureReader) readNode(id int64, lon, lat float64, tags Tags) {
	if _, isNeeded := r.positions[id]; isNeeded {
		r.positions[id] = orb.Point{lon, lat}
	}
	if len(tags) > 0 && r.wanted(tags) {
		r.features = append(r.features, Feature{id, orb.Point{lon, lat}, slices.Clone(tags)})
	}
}

func (r *featureReader) line(nodes []int64) (line orb.LineString) {
	for _, node := range nodes {
		if at := r.positions[node]; !math.IsNaN(at[0]) {
			line = append(line, at)
		}
	}
	return line
}

func (r *featureReader) area(members []Member) (area orb.MultiPolygon) {
	for _, outer := range r.rings(members, false) {
		area = append(area, orb.Polygon{outer})
	}
	for _, hole := range r.rings(members, true) {
		holds := func(part orb.Polygon) bool { return planar.RingContains(part[0], hole[0]) }
		if k := slices.IndexFunc(area, holds); k >= 0 {
			area[k] = append(area[k], hole)
		}
	}
	return area
}

// rings joins the outer or the inner ways end to end.
func (r *featureReader) rings(members []Member, inner bool) (rings []orb.Ring) {
	var pieces [][]int64
	for _, member := range members {
		if nodes := r.ways[member.ID]; len(nodes) > 1 && (member.Role == "inner") == inner {
			pieces = append(pieces, slices.Clone(nodes))
		}
	}
	for len(pieces) > 0 {
		chain := pieces[0]
		pieces = pieces[1:]
		for chain[0] != chain[len(chain)-1] {
			end := chain[len(chain)-1]
			k := slices.IndexFunc(
				pieces, func(piece []int64) bool { return piece[0] == end || piece[len(piece)-1] == end },
			)
			if k < 0 {
				break
			}
			if pieces[k][0] != end {
				slices.Reverse(pieces[k])
			}
			chain = append(chain, pieces[k][1:]...)
			pieces = slices.Delete(pieces, k, k+1)
		}
		if ring := orb.Ring(r.line(chain)); ring.Closed() {
			rings = append(rings, ring)
		}
	}
	return rings
}
