package travel

import (
	"fmt"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/internal/message"
)

// joined is some blocks or sites on the streets.
type joined struct {
	// noun counts them.
	noun      func(count int) *message.Message
	ids       []string
	places    []streets.Place
	areBlocks bool
}

func streetWarnings(
	graph *streets.Network, r *router, ids []string, sites []dataset.Site, gaps *message.Message,
) (warnings []*message.Message) {
	blocks := joined{
		func(n int) *message.Message { return message.New("general.blocks", "count", n) },
		ids,
		r.blocks,
		true,
	}
	others := joined{noun: func(n int) *message.Message { return message.New("travel.sites", "count", n) }}
	for j, site := range sites {
		if !site.IsBlock() {
			others.ids = append(others.ids, site.ID)
			others.places = append(others.places, r.sites[j])
		}
	}
	for _, warning := range graph.Messages {
		warnings = append(warnings, warning.Reading("streets"))
	}
	ours := slices.Concat(blocks.badlyJoined(), others.badlyJoined(), blocks.offMainPart())
	for _, warning := range append(ours, gaps) {
		if warning != nil {
			warnings = append(warnings, warning.In(graph.Name))
		}
	}
	return warnings
}

// where names the places that pass a test, or returns nil, and gives their longest way to a street.
func (j joined) where(test func(streets.Place) bool) (named *message.Message, longestLeg float64) {
	var ids []string
	var blocks []int
	for k, place := range j.places {
		if test(place) {
			ids = append(ids, j.ids[k])
			longestLeg = max(longestLeg, place.Leg)
			if j.areBlocks {
				blocks = append(blocks, k)
			}
		}
	}
	if ids == nil {
		return nil, 0
	}
	return message.New(
		"travel.named", "places", j.noun(len(ids)), "ids", message.Some(ids, 5), "show", message.Shown(blocks),
	), longestLeg
}

// badlyJoined warns of places whose straight way to a street may cross what nobody can.
func (j joined) badlyJoined() (warnings []*message.Message) {
	const farMetres = 500
	if far, longest := j.where(func(p streets.Place) bool { return p.Leg > farMetres }); far != nil {
		warnings = append(
			warnings, message.New("travel.far-from-streets", "limit", farMetres, "places", far, "longest", longest),
		)
	}
	if moved, longest := j.where(func(p streets.Place) bool { return p.OffFragment }); moved != nil {
		warnings = append(warnings, message.New("travel.off-fragment", "places", moved, "longest", longest))
	}
	return warnings
}

// offMainPart warns of blocks outside the part that most are in, since a few may draw a site to themselves.
func (j joined) offMainPart() []*message.Message {
	size := map[int]int{}
	main := j.places[0].Part
	for _, place := range j.places {
		if size[place.Part]++; size[place.Part] > size[main] {
			main = place.Part
		}
	}
	apart, _ := j.where(func(p streets.Place) bool { return p.Part != main })
	if apart == nil {
		return nil
	}
	return []*message.Message{message.New("travel.cut-off", "places", apart)}
}

// describeGaps says where separate parts nearly touch, in the coordinates of the blocks' layer, or returns nil.
func describeGaps(gaps []streets.Gap, blocks *dataset.Dataset) *message.Message {
	if len(gaps) == 0 {
		return nil
	}
	const shown = 3
	places := make([]*message.Message, len(gaps))
	for k, gap := range gaps {
		at := blocks.Coordinates(gap.At)
		places[k] = message.New(
			"travel.gap", "width", gap.Metres, "unit", blocks.Unit.Symbol(),
			"at", fmt.Sprintf("%.8g, %.8g", at[0], at[1]),
		)
	}
	// The next whole length, clear of a gap that is a hair under it.
	snap := fmt.Sprint(math.Floor(gaps[min(shown, len(gaps))-1].Metres+0.05) + 1)
	if blocks.Unit == catalog.Metres {
		snap += "m"
	}
	return message.New("travel.gaps", "gaps", message.Some(places, shown), "snap", snap)
}
