package osmpbf

import "encoding/binary"

// protobuf steps through the fields of a protocol buffer.
type protobuf struct {
	data []byte
	// The current field has a number or bytes.
	field, number uint64
	bytes         []byte
	broken        bool
}

func (m *protobuf) next() bool {
	const varint, fixed64, delimited, fixed32 = 0, 1, 2, 5
	if len(m.data) == 0 {
		return false
	}
	key, size := m.varint(), uint64(0)
	switch m.field, m.number = key>>3, 0; key & 7 {
	case varint:
		m.number = m.varint()
	case delimited:
		size = m.varint()
	case fixed64:
		size = 8
	case fixed32:
		size = 4
	default:
		m.broken = true
	}
	if m.broken = m.broken || size > uint64(len(m.data)); m.broken {
		return false
	}
	m.bytes, m.data = m.data[:size], m.data[size:]
	return true
}

// varint also reads the next item of a packed list.
func (m *protobuf) varint() uint64 {
	value, size := binary.Uvarint(m.data)
	if size <= 0 {
		m.data, m.broken = nil, true
		return 0
	}
	m.data = m.data[size:]
	return value
}

func signed(zigzag uint64) int64 { return int64(zigzag>>1) ^ -int64(zigzag&1) }

// parts holds a message's first fields by number, which is all that OSM's elements have.
type parts [11]struct {
	number uint64
	list   protobuf
}

func split(data []byte) (p parts, ok bool) {
	m := protobuf{data: data}
	for m.next() {
		if m.field < uint64(len(p)) {
			p[m.field].number, p[m.field].list.data = m.number, m.bytes
		}
	}
	return p, !m.broken
}
