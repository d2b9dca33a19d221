package costtable

import (
	"fmt"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/tidwall/gjson"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/internal/message"
)

// OSRM describes an answer of OSRM's table service. Its layer is a long table, row by row, without ids.
type OSRM struct {
	// size counts the sources and the destinations.
	size      [2]int
	waypoints [2][]waypoint
}

// waypoint is where OSRM put a position on a street, and how many metres it moved it.
type waypoint struct {
	at    orb.Point
	moved float64
}

// IsOSRM tells OSRM's answer from other JSON.
func IsOSRM(text string) bool {
	return !gjson.Get(text, "type").Exists() && gjson.Get(text, "[code,durations.#,distances.#].#").Int() > 0
}

// ParseOSRM makes a table of OSRM's answer.
func ParseOSRM(name, text string) (*Table, error) {
	layer := &Table{Name: name}
	if !gjson.Valid(text) {
		return nil, message.New("costs.osrm-cut").In(name)
	}
	if code := gjson.Get(text, "code").String(); code != "Ok" && code != "" {
		reason := fmt.Sprintf("%.200q", gjson.Get(text, "message").String())
		return nil, message.New("costs.osrm-error", "code", code, "text", reason).In(name)
	}
	table := &OSRM{}
	layer.OSRM = table
	layer.Fields = []attribute.Field{
		attribute.TextField("source", func(k int) string { return strconv.Itoa(k/table.size[1] + 1) }),
		attribute.TextField("destination", func(k int) string { return strconv.Itoa(k%table.size[1] + 1) }),
	}
	for _, kind := range [][2]string{{"durations", "duration_s"}, {"distances", "distance_m"}} {
		if rows := gjson.Get(text, kind[0]); rows.IsArray() {
			cells, rectangular := table.cellsOf(rows.Array())
			if !rectangular {
				return nil, message.New("costs.osrm-ragged", "member", kind[0]).In(name)
			}
			layer.Fields = append(layer.Fields, attribute.NewField(kind[1], attribute.Real, func(k int) (string, bool) {
				return cells[k], cells[k] != ""
			}))
		}
	}
	if table.size[0]*table.size[1] == 0 {
		return nil, message.New("costs.osrm-empty").In(name)
	}
	layer.Rows = table.size[0] * table.size[1]
	for side, key := range []string{"sources", "destinations"} {
		for _, point := range gjson.Get(text, key).Array() {
			at := orb.Point{point.Get("location.0").Float(), point.Get("location.1").Float()}
			table.waypoints[side] = append(table.waypoints[side], waypoint{at, point.Get("distance").Float()})
		}
	}
	return layer, nil
}

func (t *OSRM) cellsOf(rows []gjson.Result) (cells []string, rectangular bool) {
	for _, row := range rows {
		values := row.Array()
		if t.size[0] == 0 {
			t.size = [2]int{len(rows), len(values)}
		}
		if t.size != [2]int{len(rows), len(values)} {
			return nil, false
		}
		for _, value := range values {
			cells = append(cells, value.String())
		}
	}
	return cells, len(rows) == t.size[0]
}

// readOSRM takes the sources as the demand points, in order, and the destinations as the sites.
func (r *matrixReader) readOSRM(costs *attribute.Field) error {
	table := r.table.OSRM
	points, sites := len(r.query.DemandIDs), len(r.query.SiteIDs)
	if table.size != [2]int{points, sites} {
		return r.refuse("costs.osrm-size",
			"sources", table.size[0], "destinations", table.size[1], "points", points, "sites", sites)
	}
	r.Columns = [3]string{"source", "destination", costs.Name}
	for side, positions := range [2][]orb.Point{r.query.DemandAt, r.query.SiteAt} {
		r.checkOrder(side, table.waypoints[side], positions)
	}
	for k := range r.table.Rows {
		if err := r.set([2]int{k / sites, k % sites}, costs, k); err != nil {
			return err
		}
	}
	return nil
}

func (r *matrixReader) checkOrder(side int, waypoints []waypoint, positions []orb.Point) {
	// The position sent to OSRM may have been any point of the block.
	const allowedMetres = 250
	if len(waypoints) != len(positions) {
		return
	}
	var misplaced []string
	for k, point := range waypoints {
		if geo.DistanceHaversine(point.at, positions[k]) > point.moved+allowedMetres {
			misplaced = append(misplaced, r.query.ids(side)[k])
		}
	}
	if len(misplaced) > 0 {
		r.warn("costs.osrm-order", "side", sideNouns[side], "count", len(misplaced), "ids", someIDs(misplaced))
	}
}
