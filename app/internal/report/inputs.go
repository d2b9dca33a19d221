package report

import (
	"context"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/internal/message"
)

// input is a file that the report rests on.
type input struct{ Name, Use, Features, Notes string }

func (r Report) inputs(ctx context.Context, w words) (inputs []input) {
	add := func(next input) {
		if !slices.Contains(inputs, next) {
			inputs = append(inputs, next)
		}
	}
	addLayer := func(layer *dataset.Dataset, use message.Code) {
		if layer == nil {
			return
		}
		var notes []string
		if layer.Synthetic {
			notes = append(notes, w.Say("report.synthetic"))
		}
		if system := layer.Layer.CRS; system != nil {
			notes = append(notes, system.Name())
		}
		add(input{layer.Layer.Name, w.Say(use), w.number(float64(layer.Blocks())), strings.Join(notes, "; ")})
	}
	addLayer(r.Inputs.Blocks, "term.blocks")
	for _, name := range r.Inputs.Blocks.Joined {
		add(input{Name: name, Use: w.Say("report.joined-table")})
	}
	for _, s := range r.Scenarios {
		for _, o := range catalog.Options {
			if o.Kind != catalog.File || !s.Request.Has(o.Key) {
				continue
			}
			key, use := o.Items(&s.Request)[0], "option."+message.Code(o.Key)
			addLayer(r.Inputs.Layers[key], use)
			if network := r.Inputs.Networks[key]; network != nil && network != r.Inputs.Backdrop(s.Request) {
				add(input{Name: network.Name, Use: w.Say(use)})
			}
		}
		for _, key := range s.Request.GTFS {
			add(input{Name: r.Inputs.Networks[key].Name, Use: w.Say("option.gtfs")})
		}
		if network := r.Inputs.Backdrop(s.Request); network != nil {
			streets, _ := network.Map(ctx) // Drawing the map reports a failure.
			add(input{Name: network.Name, Use: w.Say("option.streets"), Notes: travel.CreditOf(streets)})
		}
	}
	return inputs
}
