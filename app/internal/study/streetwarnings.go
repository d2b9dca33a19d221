package study

import (
	"fmt"
	"math"
	"strconv"

	"github.com/mediana-gis/mediana/geodata/streets"
)

// quotedWhere lists the ids of the places that pass a test, and gives their longest way to a street.
func quotedWhere(places []streets.Place, ids []string, test func(streets.Place) bool) (quoted []string, longestLeg float64) {
	for k, place := range places {
		if test(place) {
			quoted = append(quoted, strconv.Quote(ids[k]))
			longestLeg = max(longestLeg, place.Leg)
		}
	}
	return quoted, longestLeg
}

// badlyJoined warns of places whose straight way to a street may cross what nobody can.
func badlyJoined(graph *streets.Network, noun string, places []streets.Place, ids []string) (warnings []string) {
	const farMetres = 500
	if far, longest := quotedWhere(places, ids, func(p streets.Place) bool { return p.Leg > farMetres }); far != nil {
		warnings = append(warnings, fmt.Sprintf(
			"%s: no usable street lies within %d m of %s (%s); the straight way to the nearest, up to %.0f m, counts in each trip",
			graph.Name, farMetres, counted(len(far), noun), listed(far, 5), longest))
	}
	if moved, longest := quotedWhere(places, ids, func(p streets.Place) bool { return p.OffScrap }); moved != nil {
		warnings = append(warnings, fmt.Sprintf(
			"%s: the street nearest to %s (%s) is a scrap that leads nowhere, so trips go straight to a connected one, up to %.0f m away, whatever lies between",
			graph.Name, counted(len(moved), noun), listed(moved, 5), longest))
	}
	return warnings
}

// offMainStreets warns of blocks outside the part that most are in, since a few may draw a site to themselves.
func offMainStreets(graph *streets.Network, blocks []streets.Place, ids []string) []string {
	size, main := map[int]int{}, blocks[0].Part
	for _, place := range blocks {
		if size[place.Part]++; size[place.Part] > size[main] {
			main = place.Part
		}
	}
	apart, _ := quotedWhere(blocks, ids, func(p streets.Place) bool { return p.Part != main })
	if apart == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s: no street leads both ways between the rest and %s (%s); serving everyone may take a site there",
		graph.Name, counted(len(apart), "block"), listed(apart, 5))}
}

// describeGaps says where separate parts nearly touch, in the coordinates of the blocks' layer, or returns "".
func (d *Dataset) describeGaps(gaps []streets.Gap) string {
	if len(gaps) == 0 {
		return ""
	}
	const shown = 3
	unit, places := "m", make([]string, len(gaps))
	if d.Unit != Metres {
		unit = ""
	}
	for k, gap := range gaps {
		at := d.coordinates(gap.At)
		places[k] = fmt.Sprintf("%.2g %s at (%.8g, %.8g)", gap.Metres, d.Unit, at[0], at[1])
	}
	widest := gaps[min(shown, len(gaps))-1].Metres
	return fmt.Sprintf("separate parts of the streets nearly touch, with a gap of %s; if they do meet, join them with --snap %.0f%s",
		listed(places, shown), math.Floor(widest+0.05)+1, unit)
}
