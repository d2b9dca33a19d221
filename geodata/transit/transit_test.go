package transit

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

const callHeadings = "trip_id,stop_sequence,stop_id,arrival_time,departure_time,shape_dist_traveled\n"

// oneLine runs on weekdays from A by B to C, which are hours apart on foot. B is a quarter of the way.
func oneLine(changes tables) tables {
	files := tables{
		"calendar": everyDay,
		"stops": "\uFEFF\"stop_id\", stop_lon,stop_lat,parent_station\r\n" +
			"A,0,0,\r\nB,0.1,0,\r\nC,0.4,0,S\r\nD,0.4,0.009,S\r\nS,0.4,0,\r\nE,0.5,0,\r\n",
		"routes":     "route_id,route_short_name\nr,Red\n",
		"trips":      "trip_id,route_id,service_id\nt,r,week\n",
		"stop_times": callHeadings + "t,30,C,8:50:00,\nt,10,A,,08:10:00\nt,20,B,,\n",
	}
	maps.Copy(files, changes)
	return files
}

func TestReadsTheTimetable(t *testing.T) {
	const b, c, e, onFoot = 0.1, 0.4, 0.5, -1
	const exceptions = "service_id,date,exception_type\n"
	const transfers = "from_stop_id,to_stop_id,transfer_type,min_transfer_time\n"
	// From D, a kilometre from C in its station, one train leaves 5 minutes after the first arrives, and one 20.
	onward := func(rules string) tables {
		return tables{
			"trips": "trip_id,route_id,service_id\nt,r,week\nu,r,week\nv,r,week\n", "transfers": transfers + rules,
			"stop_times": oneLine(nil)["stop_times"] + "u,1,D,8:55\nu,2,E,9:00\nv,1,D,9:10\nv,2,E,9:15\n",
		}
	}
	walking := road(t)
	for _, test := range []struct {
		name, depart string
		changes      tables
		to, want     float64
	}{
		{"blank times", "03-01 08:00", nil, b, 20},
		{"along the shape", "03-01 08:00",
			tables{"stop_times": callHeadings + "t,1,A,8:10,,0\nt,2,B,,,3\nt,3,C,8:50,,4\n"}, b, 40},
		{"just missed", "03-01 08:11", nil, c, onFoot},
		{"an added day", "03-02 08:00", tables{"calendar_dates": exceptions + "week,20240302,1\n"}, c, 50},
		{"dates alone", "03-02 08:00", tables{"calendar": "", "calendar_dates": exceptions + "week,20240302,1"}, c, 50},
		{"Friday's trip on Saturday", "03-02 01:00",
			tables{"stop_times": callHeadings + "t,1,A,25:10:00\nt,2,C,25:30:00\n"}, c, 30},
		{"a clock that wraps", "03-01 23:45", tables{"stop_times": callHeadings + "t,1,A,23:50\nt,2,C,0:10\n"}, c, 25},
		{"frequencies", "03-01 12:01",
			tables{"frequencies": "trip_id,start_time,end_time,headway_secs\nt,6:00:00,20:00:00,900\n"}, c, 54},
		{"within a station", "03-01 08:00", onward(""), e, 75},
		{"a station's rule", "03-01 08:00", onward("S,S,2,120\n"), e, 60},
		{"a stop's rule outranks it", "03-01 08:00", onward("C,D,2,600\nS,S,2,120\n"), e, 75},
		{"no change", "03-01 08:00", onward("S,S,3\n"), e, onFoot},
	} {
		feed := must(Read(t.Context(), oneLine(test.changes).zipped("in/a folder/")))
		n := must(New(t.Context(), walking, []*Feed{feed}, Travel{Depart: moment("2024-" + test.depart), Window: 1}))
		ends := walking.Join([]orb.Point{{0, 0}, {test.to, 0}})
		if test.want == onFoot {
			_, test.want = walking.Route(ends[0], ends[1])
		}
		if got := must(n.Router(t.Context(), ends[:1], ends[1:])).To(0)[0]; math.Abs(got-test.want) > 0.02 {
			t.Errorf("%s: %v minutes, want %v", test.name, got, test.want)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	friday := Travel{Depart: moment("2024-03-01 08:00")}
	saturday := Travel{Depart: moment("2024-03-02 08:00")}
	holiday := tables{"calendar_dates": "service_id,date,exception_type\nweek,20240301,2"}
	for _, test := range []struct {
		changes tables
		travel  Travel
		want    string
	}{
		{nil, saturday, "nothing runs on 2024-03-02: feed.zip covers 2024-01-01 to 2024-12-31"},
		{holiday, friday, "nothing runs on 2024-03-01"},
		{tables{"stop_times": callHeadings + "t,1,A,8h"}, friday, `row 2: "8h" is not a valid arrival_time`},
		{tables{"stops": "stop_id\nA"}, friday, "stops.txt has no column stop_lat"},
		{tables{"trips": ""}, friday, "the feed has no trips.txt"},
		{tables{"routes": strings.Repeat("x", 2<<20)}, friday, "1 MB in a row"},
		{tables{"stop_times": callHeadings + "t,1,A,9:00\nt,2,C,8:00"}, friday, "no trip of the feed"},
		{nil, Travel{Window: 241}, "from 1 to 240 minutes"},
	} {
		want := test.want
		feed, err := Read(t.Context(), oneLine(test.changes).zipped(""))
		if err == nil {
			_, err = New(t.Context(), road(t), []*Feed{feed}, test.travel)
		}
		if _, isInput := errors.AsType[*geodata.InputError](err); !isInput || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnOrdinaryDayIsNoHoliday(t *testing.T) {
	feed := must(Read(t.Context(), oneLine(tables{
		"calendar_dates": "service_id,date,exception_type\nweek,20240101,2\n",
		"trips":          "trip_id,route_id,service_id\nt,r,week\nu,r,all\n",
		"stop_times":     callHeadings + "t,1,A,14:10\nt,2,C,14:50\nu,1,A,14:20\nu,2,C,15:00\n",
	}).zipped("")))
	if got := OrdinaryDeparture([]*Feed{feed}); got != moment("2024-07-02 14:00") {
		t.Error(got)
	}
}

func FuzzFeed(f *testing.F) {
	seed := oneLine(nil)
	f.Add(seed["stops"], seed["stop_times"], seed["calendar"], "trip_id,start_time,end_time,headway_secs\n"+
		"t,6:00:00,9:00:00,600", "from_stop_id,to_stop_id,transfer_type,min_transfer_time\nS,B,2,60")
	walking := road(f)
	ends := walking.Join([]orb.Point{{0, 0}, {0.4, 0}})
	f.Fuzz(func(t *testing.T, stops, calls, calendar, frequencies, transfers string) {
		feed, err := Read(t.Context(), oneLine(tables{
			"stops": stops, "stop_times": calls, "calendar": calendar,
			"frequencies": frequencies, "transfers": transfers,
		}).zipped(""))
		if err != nil {
			return
		}
		n, err := New(t.Context(), walking, []*Feed{feed}, Travel{Depart: OrdinaryDeparture([]*Feed{feed}), Window: 5})
		if err != nil {
			return
		}
		r := must(n.Router(t.Context(), ends[:1], ends[1:]))
		r.Near(0, math.Inf(1), func(_ int, minutes float64) {
			if back := r.To(0)[0]; minutes < 0 || math.Abs(minutes-back) > 1e-9 {
				t.Errorf("%v minutes forward, and %v back", minutes, back)
			}
		})
		must(n.Journey(t.Context(), ends[0], ends[1]))
	})
}

// portoAlegre returns the city's network, and the places of one of its layers.
func portoAlegre(tb testing.TB, layer string, speed float64, window int) (*Network, []streets.Place) {
	tb.Helper()
	folder := filepath.Join(cmp.Or(os.Getenv("MEDIANA_DATA"), "../../../shared/data"), "streets", "porto-alegre")
	if _, err := os.Stat(folder); err != nil {
		tb.Skip("Porto Alegre is not in $MEDIANA_DATA")
	}
	walking := must(streets.Open(
		tb.Context(), filepath.Join(folder, "poa_osm.pbf"), geodata.Options{},
		streets.Travel{Minutes: true, Speed: speed},
	))
	var feeds []*Feed
	for _, name := range []string{"poa_eptc.zip", "poa_trensurb.zip"} {
		feeds = append(feeds, must(Read(tb.Context(), must(Load(filepath.Join(folder, name))))))
	}
	var points []orb.Point
	for _, feature := range must(geodata.Open(filepath.Join(folder, layer), geodata.Options{})).Features {
		points = append(points, feature.Geometry.Bound().Center())
	}
	travel := Travel{Depart: moment("2019-05-13 14:00"), Window: window}
	return must(New(tb.Context(), walking, feeds, travel)), walking.Join(points)
}

func TestPortoAlegreIsCloseToR5R(t *testing.T) {
	n, places := portoAlegre(t, "poa_points_of_interest.csv", 3.6, 10)
	r := must(n.Router(t.Context(), places[:1], places))
	// r5r's minutes from the public market to the layer's first places.
	for site, want := range []float64{0, 13, 12, 13, 3, 14, 15, 18, 20, 20} {
		if got := r.To(site)[0]; math.Abs(got-want) > 3 {
			t.Errorf("to place %d: %v minutes, and r5r has %v", site, got, want)
		}
	}
}

func BenchmarkPortoAlegre(b *testing.B) {
	n, places := portoAlegre(b, "poa_hexgrid.csv", 0, 0)
	r := must(n.Router(b.Context(), places, places))
	b.Run("from a block", func(b *testing.B) {
		for k := 0; b.Loop(); k++ {
			r.Near(k%len(places), math.Inf(1), func(int, float64) {})
		}
	})
	b.Run("to a site", func(b *testing.B) {
		for k := 0; b.Loop(); k++ {
			r.To(k % len(places))
		}
	})
}
