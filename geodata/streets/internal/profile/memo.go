package profile

import "encoding/binary"

// memo keeps what was worked out from a row's tags, since most streets share theirs with many others.
// Two rows that agree in every field consulted so far are read alike.
type memo[V any] struct {
	values map[string]V
	key    []byte
}

// mostRemembered bounds a memo where every row differs.
const mostRemembered = 1 << 14

func (m *memo[V]) of(layer *LayerTags, feature int, read func(*row) V) V {
	m.setKey(layer, feature)
	if value, known := m.values[string(m.key)]; known {
		return value
	}
	value := read(layer.row(feature))
	if m.values == nil {
		m.values = map[string]V{}
	}
	if len(m.values) < mostRemembered {
		m.setKey(layer, feature) // The reading may have consulted more fields.
		m.values[string(m.key)] = value
	}
	return value
}

func (m *memo[V]) setKey(layer *LayerTags, feature int) {
	m.key = m.key[:0]
	for _, field := range layer.consulted {
		text := field.Text(feature)
		m.key = binary.AppendUvarint(m.key, uint64(len(text)))
		m.key = append(m.key, text...)
	}
}
