package osmpbf

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/protoscan"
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

// The fields of a PrimitiveBlock, of a PrimitiveGroup, and of a Node, DenseNodes, Way or Relation.
const (
	stringsField, groupField                         = 1, 2
	granularityField, latOffsetField, lonOffsetField = 17, 19, 20

	nodeField, denseField, wayField, relationField = 1, 2, 3, 4

	idField, keysField, valuesField         = 1, 2, 3
	latField, lonField, denseTagsField      = 8, 9, 10
	wayNodesField, wayLatField, wayLonField = 8, 9, 10
	rolesField, membersField, kindsField    = 8, 9, 10
	elementFields                           = 11
)

type block struct {
	Visitor
	strings []string
	// Positions are in steps of granularity from the offsets, all in billionths of a degree.
	granularity, latOffset, lonOffset int64

	// numbers and lists hold the fields of the element at hand.
	numbers   [elementFields]int64
	lists     [elementFields]protoscan.Iterator
	tags      Tags
	nodes     []int64
	positions []orb.Point
	broken    bool
}

func readBlock(data []byte, visitor Visitor) error {
	const defaultGranularity = 100
	b := &block{Visitor: visitor, granularity: defaultGranularity}
	// The groups wait, since the scale of their positions comes after them.
	var groups [][]byte
	err := eachField(data, func(m *protoscan.Message) (err error) {
		var data []byte
		switch m.FieldNumber() {
		case stringsField:
			if data, err = m.Bytes(); err == nil {
				err = eachField(data, b.addString)
			}
		case groupField:
			data, err = m.Bytes()
			groups = append(groups, data)
		case granularityField:
			b.granularity, err = m.Int64()
		case latOffsetField:
			b.latOffset, err = m.Int64()
		case lonOffsetField:
			b.lonOffset, err = m.Int64()
		default:
			m.Skip()
		}
		return err
	})
	for k := 0; err == nil && k < len(groups); k++ {
		err = eachField(groups[k], b.readElement)
	}
	return err
}

func (b *block) addString(m *protoscan.Message) error {
	text, err := m.String()
	b.strings = append(b.strings, text)
	return err
}

func (b *block) readElement(group *protoscan.Message) error {
	var read func()
	switch kind := group.FieldNumber(); {
	case kind == nodeField && b.Node != nil:
		read = b.readNode
	case kind == denseField && b.Node != nil:
		read = b.readDense
	case kind == wayField && b.Way != nil:
		read = b.readWay
	case kind == relationField && b.Relation != nil:
		read = b.readRelation
	default:
		group.Skip()
		return nil
	}
	data, err := group.Bytes()
	if err != nil {
		return err
	}
	clear(b.numbers[:])
	clear(b.lists[:])
	if err := eachField(data, b.keepField); err != nil {
		return err
	}
	read()
	if b.broken {
		return errDamaged
	}
	return nil
}

func (b *block) keepField(m *protoscan.Message) (err error) {
	switch field := uint(m.FieldNumber()); {
	case field < elementFields && m.WireType() == protoscan.WireTypeVarint:
		b.numbers[field], err = m.Sint64()
	case field < elementFields && m.WireType() == protoscan.WireTypeLengthDelimited:
		_, err = m.Iterator(&b.lists[field])
	default:
		m.Skip()
	}
	return err
}

func (b *block) more(field int) bool { return !b.broken && b.lists[field].HasNext() }

// delta reads the next item of a list of differences.
func (b *block) delta(field int) int64 {
	value, err := b.lists[field].Sint64()
	b.broken = b.broken || err != nil
	return value
}

// index reads the next item of a list of indices into the strings.
func (b *block) index(field int) uint64 {
	value, err := b.lists[field].Uint64()
	b.broken = b.broken || err != nil
	return value
}

func (b *block) text(index uint64) string {
	if index >= uint64(len(b.strings)) {
		b.broken = true
		return ""
	}
	return b.strings[index]
}

func (b *block) readTags() {
	b.tags = b.tags[:0]
	for b.more(keysField) {
		b.tags = append(b.tags, b.text(b.index(keysField)), b.text(b.index(valuesField)))
	}
}

func (b *block) readNode() {
	b.readTags()
	b.node(b.numbers[idField], b.numbers[lonField], b.numbers[latField])
}

func (b *block) readDense() {
	var id, lon, lat int64
	for b.more(idField) {
		id += b.delta(idField)
		lon += b.delta(lonField)
		lat += b.delta(latField)
		b.tags = b.tags[:0]
		for b.more(denseTagsField) {
			key := b.index(denseTagsField)
			if key == 0 {
				break // the end of this node's tags
			}
			b.tags = append(b.tags, b.text(key), b.text(b.index(denseTagsField)))
		}
		b.node(id, lon, lat)
	}
}

func (b *block) readWay() {
	b.readTags()
	var id, lon, lat int64
	b.nodes = b.nodes[:0]
	for b.more(wayNodesField) {
		id += b.delta(wayNodesField)
		b.nodes = append(b.nodes, id)
	}
	// Few files keep positions on their ways.
	b.positions = b.positions[:0]
	for b.more(wayLonField) {
		lon += b.delta(wayLonField)
		lat += b.delta(wayLatField)
		b.positions = append(b.positions, b.position(lon, lat))
	}
	if len(b.positions) > 0 && len(b.positions) != len(b.nodes) {
		b.broken = true
		return
	}
	b.Way(b.plainID(), b.nodes, b.positions, b.tags)
}

func (b *block) readRelation() {
	b.readTags()
	var members []Member
	var id int64
	for b.more(membersField) {
		id += b.delta(membersField)
		members = append(members, Member{id, MemberKind(b.index(kindsField)), b.text(b.index(rolesField))})
	}
	b.Relation(b.plainID(), members, b.tags)
}

// plainID undoes the zigzag decoding, which only a node's id has.
func (b *block) plainID() int64 { return b.numbers[idField]<<1 ^ b.numbers[idField]>>63 }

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
	x := float64(b.lonOffset+b.granularity*lon) / 1e9
	y := float64(b.latOffset+b.granularity*lat) / 1e9
	if x < -180 || x > 180 || y < -90 || y > 90 {
		return orb.Point{math.NaN(), math.NaN()}
	}
	return orb.Point{x, y}
}
