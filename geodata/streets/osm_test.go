package streets

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/internal/osmpbf"
)

func TestOSMTags(t *testing.T) {
	const walk = walkSpeed
	// Speeds in km/h: walking along and against, then driving.
	for tags, want := range map[string][4]float64{
		"highway=residential":                                   {walk, walk, 30, 30},
		"highway=residential|oneway=yes|maxspeed=40":            {walk, walk, 40, 0},
		"highway=primary|oneway=-1|maxspeed=25 mph":             {walk, walk, 0, 40.2336},
		"highway=primary|maxspeed=BR:urban|maxspeed:forward=70": {walk, walk, 70, 60},
		"highway=tertiary|junction=roundabout":                  {walk, walk, 40, 0},
		"highway=motorway|access=yes":                           {0, 0, 100, 0},
		"highway=motorway|oneway=no|maxspeed=none":              {0, 0, 100, 100},
		"highway=trunk|motorroad=yes":                           {0, 0, 80, 80},
		"highway=trunk|oneway=reversible":                       {walk, walk, 0, 0},
		"highway=footway|access=yes|oneway:foot=yes":            {walk, 0, 0, 0},
		"highway=cycleway":                                      {},
		"highway=cycleway|foot=designated":                      {walk, walk, 0, 0},
		"highway=service|access=private":                        {},
		"highway=service|access=no|foot=yes":                    {walk, walk, 0, 0},
		"highway=service|vehicle=no|motorcar=destination":       {walk, walk, 15, 15},
		"highway=construction|foot=yes":                         {},
		"waterway=river":                                        {},
	} {
		get := osmpbf.Tags(strings.FieldsFunc(tags, func(r rune) bool { return r == '=' || r == '|' })).Get
		walking, driving := Travel{Mode: Walk, Minutes: true}.osmRule(get), Travel{Mode: Drive, Minutes: true}.osmRule(get)
		got := []float64{0.06 / walking.along, 0.06 / walking.against, 0.06 / driving.along, 0.06 / driving.against}
		if !slices.EqualFunc(got, want[:], near) {
			t.Errorf("%s: got %v", tags, got)
		}
	}
}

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

// extract has a street along the equator through nodes 1, 2, 3 and a missing 4. Node 2 is a bollard.
func extract() (file []byte) {
	var table []byte
	for _, text := range []string{"", "highway", "residential", "barrier", "bollard"} {
		table = append(table, field(1, []byte(text))...)
	}
	nodes := field(2, field(1, steps(1, 1, 1)), field(8, steps(0, 0, 0)), field(9, steps(0, 1e5, 1e5)), field(10, []byte{0, 3, 4, 0, 0}))
	street := field(3, field(2, []byte{1}), field(3, []byte{2}), field(8, steps(1, 1, 1, 1)))
	for k, block := range [][]byte{field(4, []byte("DenseNodes")), slices.Concat(field(1, table), field(2, nodes), field(2, street))} {
		blob := field(1, block)
		header := binary.AppendUvarint(append(field(1, []byte([]string{"OSMHeader", "OSMData"}[k])), 3<<3), uint64(len(blob)))
		file = slices.Concat(file, binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
	}
	return file
}

func TestABollardStopsOnlyCars(t *testing.T) {
	for mode, want := range map[Mode]float64{Walk: 2226, Drive: never} {
		n, err := OpenFiles(t.Context(), []geodata.File{{Name: "a.osm.pbf", Data: extract()}}, geodata.Options{}, Travel{Mode: mode})
		if err != nil {
			t.Fatal(err)
		}
		ends := n.Join([]orb.Point{{0, 0}, {0.02, 0}})
		if _, cost := n.Route(ends[0], ends[1]); math.Round(cost) != want || len(n.Warnings) != 1 {
			t.Errorf("%s: got %v, %q", mode, cost, n.Warnings)
		}
	}
}

func FuzzOSM(f *testing.F) {
	for k := range extract() {
		for _, flip := range []byte{1, 0x80, 0xFF} {
			damaged := extract()
			damaged[k] ^= flip
			f.Add(damaged)
		}
		f.Add(extract()[:k])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		n, err := OpenFiles(t.Context(), []geodata.File{{Name: "a.pbf", Data: data}}, geodata.Options{}, Travel{})
		if err == nil {
			ends := n.Join([]orb.Point{{0, 0}, {0.02, 0}})
			n.Route(ends[0], ends[1])
		} else if !errors.As(err, new(*geodata.InputError)) {
			t.Fatal(err)
		}
	})
}
