package streets

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
)

func field(number int, content ...[]byte) []byte {
	body := slices.Concat(content...)
	return append(binary.AppendUvarint([]byte{byte(number<<3 | 2)}, uint64(len(body))), body...)
}

func steps(values ...int64) (list []byte) {
	for _, value := range values {
		list = binary.AppendVarint(list, value)
	}
	return list
}

// osmFile writes an extract. Nodes and ways are numbered from 1.
type osmFile struct {
	texts    []string
	nodes    []orb.Point
	nodeTags map[int64]string
	ways     []osmWay
	turns    []osmTurn
	// onWays keeps the positions on the ways, and writes no nodes.
	onWays bool
}

type osmWay struct {
	tags  string
	nodes []int64
}

// osmTurn is a relation from a way, by a node or along ways, to a way.
type osmTurn struct {
	tags    string
	members []int64
	byNode  bool
}

func (f *osmFile) tagged(text string) []byte {
	var lists [2][]byte
	for k, word := range tagList(text) {
		f.texts = append(f.texts, word)
		lists[k%2] = binary.AppendUvarint(lists[k%2], uint64(len(f.texts)))
	}
	return slices.Concat(field(2, lists[0]), field(3, lists[1]))
}

func number(field int, value int64) []byte {
	return binary.AppendVarint([]byte{byte(field << 3)}, value)
}

func units(degrees float64) int64 { return int64(math.Round(degrees * 1e7)) }

func differences(values []int64) (list []byte) {
	last := int64(0)
	for _, value := range values {
		list = binary.AppendVarint(list, value-last)
		last = value
	}
	return list
}

func (f osmFile) bytes() []byte {
	var group []byte
	for k, p := range f.nodes {
		if id := int64(k + 1); !f.onWays {
			node := field(1, number(1, id), f.tagged(f.nodeTags[id]), number(8, units(p[1])), number(9, units(p[0])))
			group = append(group, node...)
		}
	}
	for k, w := range f.ways {
		var lons, lats []int64
		for _, id := range w.nodes {
			if f.onWays {
				lons = append(lons, units(f.nodes[id-1][0]))
				lats = append(lats, units(f.nodes[id-1][1]))
			}
		}
		positions := slices.Concat(field(9, differences(lats)), field(10, differences(lons)))
		id := binary.AppendUvarint([]byte{1 << 3}, uint64(k+1))
		group = append(group, field(3, id, f.tagged(w.tags), field(8, differences(w.nodes)), positions)...)
	}
	for _, turn := range f.turns {
		var roles []byte
		vias := slices.Repeat([]string{"via"}, len(turn.members)-2)
		for _, role := range slices.Concat([]string{"from"}, vias, []string{"to"}) {
			f.texts = append(f.texts, role)
			roles = binary.AppendUvarint(roles, uint64(len(f.texts)))
		}
		kinds := slices.Repeat([]byte{1}, len(turn.members))
		if turn.byNode {
			kinds[1] = 0
		}
		members := slices.Concat(field(8, roles), field(9, differences(turn.members)), field(10, kinds))
		group = append(group, field(4, f.tagged("type=restriction|"+turn.tags), members)...)
	}
	return pbf(f.texts, field(2, group))
}

func (f osmFile) open(t *testing.T, travel Travel) *Network {
	t.Helper()
	n, err := OpenFiles(t.Context(), []geodata.File{{Name: "a.osm.pbf", Data: f.bytes()}}, geodata.Options{}, travel)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func pbf(texts []string, groups []byte) (file []byte) {
	table := field(1)
	for _, text := range texts {
		table = append(table, field(1, []byte(text))...)
	}
	for k, block := range [][]byte{field(4, []byte("DenseNodes")), slices.Concat(field(1, table), groups)} {
		blob := field(1, block)
		header := append(field(1, []byte([]string{"OSMHeader", "OSMData"}[k])), 3<<3)
		header = binary.AppendUvarint(header, uint64(len(blob)))
		file = slices.Concat(file, binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
	}
	return file
}

// extract has a street along the equator through nodes 1, 2, 3 and a missing 4. Node 2 is a bollard.
func extract() []byte {
	nodes := field(2, field(1, steps(1, 1, 1)), field(8, steps(0, 0, 0)), field(9, steps(0, 1e5, 1e5)),
		field(10, []byte{0, 3, 4, 0, 0}))
	street := field(3, field(2, []byte{1}), field(3, []byte{2}), field(8, steps(1, 1, 1, 1)))
	return pbf([]string{"highway", "residential", "barrier", "bollard"},
		slices.Concat(field(2, nodes), field(2, street)))
}

// tagList reads "key=value|key=value".
func tagList(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '=' || r == '|' })
}
