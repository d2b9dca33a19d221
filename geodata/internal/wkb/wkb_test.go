package wkb

import (
	"encoding/binary"
	"testing"

	"github.com/paulmach/orb"
	reference "github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/encoding/wkt"
)

var everything = orb.Collection{
	orb.Point{1, 2}, orb.MultiPoint{{3, 4}}, orb.MultiLineString{{{0, 0}, {1, 1}}},
	orb.MultiPolygon{{{{0, 0}, {1, 0}, {1, 1}, {0, 0}}}},
}

func TestBothByteOrdersAndEveryCut(t *testing.T) {
	for _, order := range []binary.ByteOrder{binary.BigEndian, binary.LittleEndian} {
		data := reference.MustMarshal(everything, order)
		if got, err := new(Reader).Read(data); err != nil || !orb.Equal(got, everything) {
			t.Errorf("got %v, %v", got, err)
		}
		for size := range data {
			if _, err := new(Reader).Read(data[:size]); err == nil {
				t.Errorf("%d of %d bytes were enough", size, len(data))
			}
		}
	}
}

func TestTextAndEveryCut(t *testing.T) {
	text := wkt.MarshalString(everything)
	if got, _, err := new(Reader).ReadText(text); err != nil || !orb.Equal(got, everything) {
		t.Errorf("got %v, %v", got, err)
	}
	for size := range len(text) {
		if _, _, err := new(Reader).ReadText(text[:size]); err == nil {
			t.Errorf("%q was enough", text[:size])
		}
	}
	for text, want := range map[string]orb.Geometry{
		"SRID=4326;multipoint zm (1 2 3 4, (5e1 -6 7 8), EMPTY)": orb.MultiPoint{{1, 2}, {50, -6}},
		"Polygon((0 0, 1 0, 1 1))":                               orb.Polygon{{{0, 0}, {1, 0}, {1, 1}, {0, 0}}},
		"GEOMETRYCOLLECTION(POINT EMPTY)":                        nil,
	} {
		if got, _, err := new(Reader).ReadText(text); err != nil || !orb.Equal(got, want) {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{
		"POINT(1,5 2,5)", "POINT(1 2) 3", "POINT(1 2 3 4 5)", "POINT(NaN 1)", "CIRCULARSTRING(0 0,1 1,2 0)",
	} {
		if _, _, err := new(Reader).ReadText(text); err == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}

func FuzzRead(f *testing.F) {
	for k := range reference.MustMarshal(everything) {
		data := reference.MustMarshal(everything)
		data[k] ^= 0xFF
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := new(Reader).Read(data)
		if err != nil || got == nil {
			return
		}
		if again, err := new(Reader).Read(reference.MustMarshal(got)); err != nil || !orb.Equal(got, again) {
			t.Errorf("%v came back as %v, %v", got, again, err)
		}
	})
}
