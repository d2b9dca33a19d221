package tiles

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/planar"
)

func square(lon, lat, side float64) orb.Ring {
	return orb.Bound{Min: orb.Point{lon, lat}, Max: orb.Point{lon + side, lat + side}}.ToRing()
}

func decode(t *testing.T, source *Source, tile maptile.Tile) []*geojson.Feature {
	t.Helper()
	data, err := source.Tile(tile)
	if err != nil {
		t.Fatal(err)
	}
	layers, err := mvt.Unmarshal(data)
	if err != nil {
		t.Fatal(err)
	}
	layers.ProjectToWGS84(tile)
	return layers[0].Features
}

func TestHolesSurviveEitherWinding(t *testing.T) {
	for _, reversed := range []bool{false, true} {
		block := orb.Polygon{square(10.03, 50.03, 0.02), square(10.035, 50.035, 0.01)}
		if reversed {
			block[0].Reverse()
		}
		features := decode(t, New([]orb.Geometry{block}), maptile.At(orb.Point{10.04, 50.04}, 9))
		got, ok := features[0].Geometry.(orb.Polygon)
		if !ok || len(got) != 2 || math.Abs(planar.Area(got)/0.0003-1) > 0.05 {
			t.Errorf("reversed %v: got %v", reversed, features[0].Geometry)
		}
	}
}

func TestTileHoldsOnlyWhatShowsAndKeepsIndexes(t *testing.T) {
	here := orb.Point{-34.85, -8.01}
	source := New([]orb.Geometry{
		orb.Polygon{square(100, 10, 1)},
		nil,
		orb.Polygon{square(here[0], here[1], 1e-9)},
		here,
		orb.Polygon{square(-40, -10, 10)},
	})
	tile := maptile.At(here, 14)
	features := decode(t, source, tile)
	if len(features) != 2 || features[0].ID != 3.0 || features[1].ID != 4.0 {
		t.Fatalf("got %v", features)
	}
	if off := planar.Distance(features[0].Point(), here); off > 1e-5 {
		t.Errorf("the point moved by %v degrees", off)
	}
	if got := features[1].Geometry.Bound(); got.Union(tile.Bound(0.05)) != tile.Bound(0.05) {
		t.Errorf("the large polygon was not clipped: %v", got)
	}
}
