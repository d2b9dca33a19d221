package cli

import (
	"cmp"
	"fmt"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/internal/message"
)

type infoCommand struct {
	File  string     `arg:""`
	JSON  bool       `name:"json"`
	Input blockFlags `embed:""`
	Join  joinFlags  `embed:"" group:"join"`
}

func (c *infoCommand) Run(console *console) error {
	layer, err := c.Join.open(c.File, c.Input)
	if err != nil {
		return err
	}
	info := layer.Info()
	console.warn(info.Messages...)
	if c.JSON {
		return console.printJSON(info)
	}
	return console.print(console.outWords.describeLayer(info))
}

func (w words) describeLayer(info dataset.Info) string {
	text := table("ll", [][]string{
		{w.Say("term.layer"), fmt.Sprintf("%s (%s)", info.Name, info.Format)},
		{w.Say("term.features"), w.number(float64(info.Features))},
		{w.Say("term.geometry"), w.Say("name.geometry." + message.Code(info.Geometry))},
		{w.Say("term.crs"), info.CRS},
		{w.Say("term.unit"), info.Unit},
		{
			w.Say("term.distances"),
			w.Say("name.measure."+message.Code(info.Measure), "unit", info.DistanceUnit.Symbol()),
		},
		{w.Say("term.encoding"), info.Encoding},
		{w.Say("term.demand"), cmp.Or(info.Population, w.Say("cli.no-population"))},
	})
	if len(info.Fields) == 0 {
		return text
	}
	rows := [][]string{w.headings([]message.Code{"term.field", "term.type", "term.total", "term.blanks"})}
	for _, field := range info.Fields {
		row := []string{field.Name, string(field.Type), "", ""}
		if field.Total != nil {
			row[2] = w.number(*field.Total)
		}
		if field.Blanks > 0 {
			row[3] = w.number(float64(field.Blanks))
		}
		rows = append(rows, row)
	}
	return text + "\n" + table("llrr", rows)
}
