package osmpbf

import (
	"math"

	"github.com/paulmach/orb"
)

// Tags is keys and values, in turn.
type Tags []string

// Get returns "" for a key that is not there.
func (t Tags) Get(key string) string {
	for k := 0; k+1 < len(t); k += 2 {
		if t[k] == key {
			return t[k+1]
		}
	}
	return ""
}

type block struct {
	Visitor
	strings                           []string
	granularity, latOffset, lonOffset int64
	tags                              Tags
	nodes                             []int64
	positions                         []orb.Point
	broken                            bool
}

func readBlock(data []byte, visitor Visitor) error {
	b, m := block{Visitor: visitor, granularity: 100}, protobuf{data: data}
	var groups [][]byte
	for m.next() {
		switch m.field {
		case 1:
			for table := (protobuf{data: m.bytes}); table.next(); {
				b.strings = append(b.strings, string(table.bytes))
			}
		case 2:
			groups = append(groups, m.bytes)
		case 17:
			b.granularity = int64(m.number)
		case 19:
			b.latOffset = int64(m.number)
		case 20:
			b.lonOffset = int64(m.number)
		}
	}
	for _, group := range groups {
		b.readGroup(group)
	}
	if b.broken || m.broken {
		return errDamaged
	}
	return nil
}

func (b *block) readGroup(data []byte) {
	const node, denseNodes, way = 1, 2, 3
	group := protobuf{data: data}
	for !b.broken && group.next() {
		if group.field == way && b.Way == nil || group.field < way && b.Node == nil || group.field > way {
			continue
		}
		p, ok := split(group.bytes)
		switch group.field {
		case node:
			b.readTags(&p)
			b.node(signed(p[1].number), signed(p[9].number), signed(p[8].number))
		case denseNodes:
			b.readDense(&p[1].list, &p[9].list, &p[8].list, &p[10].list)
		case way:
			b.readTags(&p)
			b.readWay(&p[8].list, &p[10].list, &p[9].list)
		}
		for k := range p {
			ok = ok && !p[k].list.broken
		}
		b.broken = b.broken || !ok
	}
	b.broken = b.broken || group.broken
}

func (b *block) text(index uint64) string {
	if index >= uint64(len(b.strings)) {
		b.broken = true
		return ""
	}
	return b.strings[index]
}

func (b *block) readTags(p *parts) {
	b.tags = b.tags[:0]
	for keys, values := &p[2].list, &p[3].list; len(keys.data) > 0; {
		b.tags = append(b.tags, b.text(keys.varint()), b.text(values.varint()))
	}
}

// readDense reads lists of differences. A zero ends each node's tags.
func (b *block) readDense(ids, lons, lats, tags *protobuf) {
	for id, lon, lat := int64(0), int64(0), int64(0); len(ids.data) > 0; {
		id, lon, lat = id+signed(ids.varint()), lon+signed(lons.varint()), lat+signed(lats.varint())
		for b.tags = b.tags[:0]; len(tags.data) > 0; {
			key := tags.varint()
			if key == 0 {
				break
			}
			b.tags = append(b.tags, b.text(key), b.text(tags.varint()))
		}
		b.node(id, lon, lat)
	}
}

// readWay reads lists of differences. Those of positions are usually empty.
func (b *block) readWay(ids, lons, lats *protobuf) {
	b.nodes = b.nodes[:0]
	for id := int64(0); len(ids.data) > 0; {
		id += signed(ids.varint())
		b.nodes = append(b.nodes, id)
	}
	b.positions = b.positions[:0]
	for lon, lat := int64(0), int64(0); len(lons.data) > 0; {
		lon += signed(lons.varint())
		lat += signed(lats.varint())
		b.positions = append(b.positions, b.position(lon, lat))
	}
	if len(b.positions) > 0 && len(b.positions) != len(b.nodes) {
		b.broken = true
		return
	}
	b.Way(b.nodes, b.positions, b.tags)
}

func (b *block) node(id, lon, lat int64) {
	at := b.position(lon, lat)
	if math.IsNaN(at[0]) {
		b.broken = true
		return
	}
	b.Node(id, at[0], at[1], b.tags)
}

// position is NaN off the globe.
func (b *block) position(lon, lat int64) orb.Point {
	x, y := float64(b.lonOffset+b.granularity*lon)/1e9, float64(b.latOffset+b.granularity*lat)/1e9
	if x < -180 || x > 180 || y < -90 || y > 90 {
		return orb.Point{math.NaN(), math.NaN()}
	}
	return orb.Point{x, y}
}
