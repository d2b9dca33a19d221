package transit

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

type tables map[string]string

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (files tables) zipped(folder string) geodata.File {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range files {
		must(must(archive.CreateHeader(&zip.FileHeader{Name: folder + name + ".txt"})).Write([]byte(text)))
	}
	must(0, archive.Close())
	return geodata.File{Name: "feed.zip", Data: data.Bytes()}
}

// road runs east along the equator, for half a degree from 0.
func road(tb testing.TB) *streets.Network {
	tb.Helper()
	layer := geojson.NewFeatureCollection().Append(geojson.NewFeature(orb.LineString{{0, 0}, {0.5, 0}}))
	files := []geodata.File{{Name: "road.geojson", Data: must(json.Marshal(layer))}}
	return must(streets.OpenFiles(tb.Context(), files, geodata.Options{}, streets.Travel{Minutes: true}))
}

func moment(text string) time.Time { return must(time.Parse("2006-01-02 15:04", text)) }

const everyDay = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n" +
	"all,1,1,1,1,1,1,1,20240101,20241231\nweek,1,1,1,1,1,0,0,20240101,20241231\n"
