package geodata

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/internal/fixture"
)

// schools maps facilities in each way that mappers do. Positions are in ten-thousandths of a degree, about 11 m.
func schools() File {
	var nodes, ways string
	tags := func(list string) (xml string) {
		for tag := range strings.SplitSeq(list, "|") {
			if key, value, found := strings.Cut(tag, "="); found {
				xml += fmt.Sprintf(`<tag k=%q v=%q/>`, key, value)
			}
		}
		return xml
	}
	node := func(id int, x, y float64, list string) {
		nodes += fmt.Sprintf(`<node id="%d" lon="%.4f" lat="%.4f">%s</node>`, id, x/1e4, y/1e4, tags(list))
	}
	way := func(id int, x, y, side float64, list string) {
		ways += fmt.Sprintf(`<way id="%d">`, id)
		for k, corner := range square(x, y, side) {
			if k < 4 {
				node(100*id+k, corner[0], corner[1], "")
			}
			ways += fmt.Sprintf(`<nd ref="%d"/>`, 100*id+k%4)
		}
		ways += tags(list) + "</way>\n"
	}
	const school = "amenity=school|"
	node(1, -50, 0, school+"name=Alone|capacity=300")
	node(2, 5, 5, school+"name=São José")
	node(3, 105, 5, school+"name=Night School")
	node(4, 112, 5, school+"name=day school")
	node(5, 205, 5, "amenity=kindergarten;school|name=Ring")
	node(6, 6, 6, "amenity=clinic|name=Nurse")
	node(7, 12, 5, school)
	way(1, 0, 0, 10, school)
	way(2, 100, 0, 10, school+"name=Day School")
	way(3, 101, 1, 2, school+"building=yes")
	way(4, 200, 0, 10, "")
	way(5, 204, 4, 2, "")
	return text("town.osm", `<?xml version="1.0"?><osm version="0.6">`+nodes+ways+
		`<relation id="1"><member type="way" ref="4" role="outer"/><member type="way" ref="5" role="inner"/>`+
		tags(school+"type=multipolygon|name=Ring Academy")+`</relation></osm>`)
}

func wantSchools(t *testing.T, file File) {
	t.Helper()
	layer := mustOpen(t, Options{Layer: "amenity=school"}, file)
	var got []string
	for k := range layer.Features {
		got = append(got, layer.Field("osm_id").Text(k)+" "+layer.Field("name").Text(k))
	}
	want := []string{
		"node/1 Alone", "node/3 Night School", "node/7 ", "way/1 São José", "way/2 Day School",
		"relation/1 Ring Academy",
	}
	if !slices.Equal(got, want) || layer.Field("capacity").Text(0) != "300" {
		t.Errorf("got %q", got)
	}
	wantWarning(t, layer, "4 points or buildings")
}

func TestASchoolAndItsGroundsAreOneSite(t *testing.T) {
	wantSchools(t, schools())
	t.Chdir(t.TempDir())
	fixture.Run(t, "osmium", "cat", saved(t, schools()), "-o", "town.osm.pbf")
	packed, _ := os.ReadFile("town.osm.pbf")
	wantSchools(t, File{"town.osm.pbf", packed})
}

func TestAnExtractListsItsKinds(t *testing.T) {
	_, err := OpenFiles([]File{schools()}, Options{})
	kinds, listed := errors.AsType[*SeveralKindsError](err)
	const wantKinds = "[amenity=school amenity=clinic amenity=kindergarten] [6 1 1]"
	if !listed || fmt.Sprint(kinds.Tags, kinds.Sizes) != wantKinds {
		t.Errorf("got %v", err)
	}
	for query, want := range map[string]int{
		"amenity=clinic,kindergarten": 2, "building": 1, "building=*,name=Alone": 2,
	} {
		if got := len(mustOpen(t, Options{Layer: query}, schools()).Features); got != want {
			t.Errorf("%s gives %d sites, want %d", query, got, want)
		}
	}
	wantRefusal(t, `nothing is tagged "amenity=bank"`, Options{Layer: "amenity=bank"}, schools())
	wantRefusal(t, "not whole", Options{}, File{"a.osm", schools().Data[:500]})
}

func FuzzOSM(f *testing.F) { fuzz(f, Options{Layer: "amenity=school"}, schools()) }
