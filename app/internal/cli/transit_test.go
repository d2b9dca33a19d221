package cli

import (
	"archive/zip"
	"bytes"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/internal/fixture"
)

// feed writes a line that leaves one longitude every 10 minutes on weekdays, and reaches another in 5.
func feed(t *testing.T, name, from, to string) []string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for table, text := range map[string]string{
		"stops": "stop_id,stop_lon,stop_lat\na," + from + ",0\nb," + to + ",0\n",
		"calendar": "service_id,monday,tuesday,wednesday,thursday,friday,start_date,end_date\n" +
			"s,1,1,1,1,1,20240101,20241231\n",
		"trips":       "trip_id,route_id,service_id\nt,r,s\n",
		"stop_times":  "trip_id,stop_sequence,stop_id,departure_time\nt,1,a,0:00:00\nt,2,b,0:05:00\n",
		"frequencies": "trip_id,start_time,end_time,headway_secs\nt,6:00:00,22:00:00,600\n",
	} {
		file, err := archive.Create(table + ".txt")
		if err == nil {
			_, err = file.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return []string{"--gtfs", fixture.File(t, name, data.String())}
}

// studyOf saves a solved study of the blocks, streets and feeds that some flags name.
func studyOf(t *testing.T, args []string) string {
	t.Helper()
	blocks, source, err := dataset.Given{Path: args[0]}.Open(geodata.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := studyfile.New(blocks, source)
	add := func(network *travel.Network, err error) string {
		if err != nil {
			t.Fatal(err)
		}
		return s.AddNetwork(network)
	}
	r := catalog.Request{P: new(1)}
	for k, path := range args[1:] {
		switch file := (dataset.Given{Path: path}); args[k] {
		case "--streets":
			r.Streets = add(travel.OpenStreets(t.Context(), file, geodata.Options{}, streets.Travel{}))
		case "--gtfs":
			r.GTFS = append(r.GTFS, add(travel.OpenFeed(t.Context(), file)))
		}
	}
	s.Scenarios = append(s.Scenarios, apptest.Prove(t, s, r))
	return fixture.File(t, "a.mediana", string(apptest.Written(t, s)))
}

func TestTransit(t *testing.T) {
	onFoot := []string{
		fixture.File(t, "blocks.csv", "name,lon,lat,population\nwest,10,0,3\nmiddle,10.1,0,2\neast,10.2,0,1\n"),
		"--id", "name", "-p", "1",
		"--streets", fixture.File(t, "streets.geojson", `{"type":"LineString","coordinates":[[10,0],[10.2,0]]}`),
	}
	args := slices.Concat(onFoot, feed(t, "first, bus.zip", "10", "10.1"), feed(t, "train.zip", "10.1", "10.2"))
	// The median wait is 4 minutes, and the change takes 5.
	const objective = 3*(4+5+5+5) + 2*(4+5)
	wantWarning(t, wantSites(t, args, "east", objective), "2024-07-02 08:00")
	if got := solveJSON(t, studyOf(t, args))[0]; got.Objective != objective {
		t.Errorf("from a study: %v", got.Objective)
	}
	wantSites(t, with(args, "--travel transit --depart 2024-03-01T14:00 --window 1min"), "east", 3*15+2*5)
	for flags, words := range map[string]string{
		"--depart 2025-03-03T08:00": "train.zip covers 2024-01-01 to 2024-12-31",
		"--depart tomorrow":         "such as 2019-05-13T14:00",
		"--travel bike":             "only for --travel transit",
		"--max-walk 800":            "as in 800m",
		"--max-rides 9":             "from 1 to 8",
		"--window 0min":             "--window",
		"--gtfs " + onFoot[0]:       "not a GTFS feed",
	} {
		wantExit(t, with(args, flags), 2, words)
	}
	wantExit(t, with(onFoot, "--travel transit"), 2, "give --gtfs")
}
