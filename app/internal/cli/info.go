package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/study"
)

type infoCommand struct {
	File  string     `arg:"" help:"The layer to describe."`
	JSON  bool       `name:"json" help:"Print one JSON object."`
	Input inputFlags `embed:"" group:"Input"`
	Join  joinFlags  `embed:"" group:"Join"`
}

func (c *infoCommand) Run(console *console) error {
	dataset, err := c.Join.apply(c.Input.open(c.File))
	if err != nil {
		return err
	}
	info := dataset.Info()
	console.warn(info.Warnings)
	if c.JSON {
		return console.printJSON(info)
	}
	_, err = io.WriteString(console.out, describeLayer(info))
	return err
}

var measures = map[string]string{
	"plane": "straight lines in the layer's plane", "ellipsoid": "straight lines on the WGS 84 ellipsoid", "network": "given by the file",
}

func describeLayer(info study.Info) string {
	var text strings.Builder
	text.WriteString(table("ll", [][]string{
		{"Layer", fmt.Sprintf("%s (%s)", info.Name, info.Format)},
		{"Features", number(float64(info.Features))},
		{"Geometry", info.Geometry},
		{"CRS", info.CRS},
		{"Unit", info.Unit},
		{"Distances", measures[info.Measure] + ", in " + info.DistanceUnit},
		{"Encoding", info.Encoding},
		{"Demand", cmp.Or(info.Population, "1 each, unless --weight names a field")},
	}))
	if len(info.Fields) == 0 {
		return text.String()
	}
	rows := [][]string{{"Field", "Type", "Total", "Blanks"}}
	for _, field := range info.Fields {
		row := []string{field.Name, string(field.Type), "", ""}
		if field.Total != nil {
			row[2] = number(*field.Total)
		}
		if field.Blanks > 0 {
			row[3] = number(float64(field.Blanks))
		}
		rows = append(rows, row)
	}
	return text.String() + "\n" + table("llrr", rows)
}
