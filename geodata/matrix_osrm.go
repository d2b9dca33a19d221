package geodata

import (
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/tidwall/gjson"
)

// osrmTable describes an answer of OSRM's table service. Its layer is a long table, row by row, without ids.
type osrmTable struct {
	// size counts the sources and the destinations.
	size      [2]int
	waypoints [2][]waypoint
}

// waypoint is where OSRM put a position on a street, and how many metres it moved it.
type waypoint struct {
	at    orb.Point
	moved float64
}

func isOSRM(text string) bool {
	return !gjson.Get(text, "type").Exists() && gjson.Get(text, "[code,durations.#,distances.#].#").Int() > 0
}

func readOSRM(layer *Layer, text string) error {
	if !gjson.Valid(text) {
		return refuse(layer.Name, "it is cut short, or is not JSON; save OSRM's answer again")
	}
	if code := gjson.Get(text, "code").String(); code != "Ok" && code != "" {
		return refuse(layer.Name, "OSRM gave no table, but the error %.40q: %.200q", code, gjson.Get(text, "message").String())
	}
	table := &osrmTable{}
	layer.osrm = table
	layer.Fields = []Field{
		textField("source", func(k int) string { return strconv.Itoa(k/table.size[1] + 1) }),
		textField("destination", func(k int) string { return strconv.Itoa(k%table.size[1] + 1) }),
	}
	for _, kind := range [][2]string{{"durations", "duration_s"}, {"distances", "distance_m"}} {
		if rows := gjson.Get(text, kind[0]); rows.IsArray() {
			cells, rectangular := table.cellsOf(rows.Array())
			if !rectangular {
				return refuse(layer.Name, "the rows of its %q are not all of one length; save OSRM's answer again", kind[0])
			}
			layer.Fields = append(layer.Fields, Field{Name: kind[1], Type: Real, cell: func(k int) (string, bool) {
				return cells[k], cells[k] != ""
			}})
		}
	}
	if table.size[0]*table.size[1] == 0 {
		return refuse(layer.Name, "it has neither durations nor distances; save an answer of OSRM's table service")
	}
	layer.setGeometries(make([]orb.Geometry, table.size[0]*table.size[1]))
	for side, key := range []string{"sources", "destinations"} {
		for _, point := range gjson.Get(text, key).Array() {
			at := orb.Point{point.Get("location.0").Float(), point.Get("location.1").Float()}
			table.waypoints[side] = append(table.waypoints[side], waypoint{at, point.Get("distance").Float()})
		}
	}
	return nil
}

func (t *osrmTable) cellsOf(rows []gjson.Result) (cells []string, rectangular bool) {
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
func (r *matrixReader) readOSRM(costs *Field) error {
	table, points, sites := r.layer.osrm, len(r.query.DemandIDs), len(r.query.SiteIDs)
	if table.size != [2]int{points, sites} {
		return refuse(r.layer.Name, "it has %d × %d trips, but %d × %d are needed; OSRM's table has no ids, so ask it for the blocks as "+
			"sources and the candidates, then the existing facilities, as destinations, each in its file's order", table.size[0], table.size[1], points, sites)
	}
	r.Columns = [3]string{"source", "destination", costs.Name}
	for side, positions := range [2][]orb.Point{r.query.DemandAt, r.query.SiteAt} {
		r.checkOrder(side, table.waypoints[side], positions)
	}
	for k := range r.layer.Features {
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
		r.warn("its waypoints lie far from the %s in the same place of the list, so the order may differ: %d (%s)",
			sideNouns[side], len(misplaced), someQuoted(misplaced))
	}
}
