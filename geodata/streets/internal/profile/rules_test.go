package profile

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/geodata/internal/osmpbf"
	"github.com/mediana-gis/mediana/internal/message"
)

// tagList reads "key=value|key=value".
func tagList(text string) osmpbf.Tags {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '=' || r == '|' })
}

func readerFor(mode string) *Reader {
	return NewReader(Of(mode))
}

func TestOSMTags(t *testing.T) {
	const walk, ferry = walkSpeed, ferrySpeed
	// Speeds in km/h: walking along and against, then driving.
	for tags, want := range map[string][4]float64{
		"highway=residential":                                   {walk, walk, 30, 30},
		"highway=residential|oneway=yes|maxspeed=40":            {walk, walk, 40, 0},
		"highway=primary|oneway=-1|maxspeed=25 mph":             {walk, walk, 0, 40.2336},
		"highway=primary|maxspeed=BR:urban|maxspeed:forward=70": {walk, walk, 70, 60},
		"highway=tertiary|junction=roundabout":                  {walk, walk, 40, 0},
		"highway=motorway|access=yes":                           {0, 0, 100, 0},
		"highway=motorway|oneway=no|maxspeed=none":              {0, 0, 100, 100},
		"highway=trunk|motorroad=yes":                           {0, 0, 80, 80},
		"highway=trunk|oneway=reversible":                       {walk, walk, 0, 0},
		"highway=footway|access=yes|oneway:foot=yes":            {walk, 0, 0, 0},
		"highway=cycleway":                                      {},
		"highway=cycleway|foot=designated":                      {walk, walk, 0, 0},
		"highway=service|access=private":                        {},
		"highway=service|access=no|foot=yes":                    {walk, walk, 0, 0},
		"highway=service|vehicle=no|motorcar=destination":       {walk, walk, 15, 15},
		"highway=construction|foot=yes":                         {},
		"waterway=river":                                        {},

		"highway=residential;service":                        {walk, walk, 15, 15},
		"highway=residential; footway":                       {walk, walk, 0, 0},
		"highway=residential|maxspeed=50;20":                 {walk, walk, 20, 20},
		"highway=track|motor_vehicle=agricultural; forestry": {walk, walk, 0, 0},
		"highway=track|motor_vehicle=delivery;destination":   {walk, walk, 15, 15},
		"highway=track|access=yes;no":                        {},
		"highway=track|access=members":                       {},
		"highway=track|access=unknown":                       {walk, walk, 15, 15},
		"highway=path|motorcar=sometimes":                    {walk, walk, 0, 0},
		"highway=steps|vehicle=yes":                          {walk, walk, 0, 0},
		"highway=primary|foot=use_sidepath":                  {0, 0, 60, 60},

		"highway=road|oneway:motorcar=-1":                 {walk, walk, 0, 30},
		"highway=road|oneway=yes|oneway:vehicle=no":       {walk, walk, 30, 30},
		"highway=road|oneway:bicycle=yes":                 {walk, walk, 30, 30},
		"highway=road|oneway=alternating":                 {walk, walk, 30, 30},
		"highway=road|motor_vehicle:backward=no":          {walk, walk, 30, 0},
		"highway=road|vehicle=no|vehicle:backward=yes":    {walk, walk, 0, 30},
		"highway=road|access:forward=no|foot:backward=no": {0, 0, 0, 30},
		"highway=motorway|oneway=perhaps":                 {0, 0, 100, 0},

		"highway=service|service=emergency_access": {walk, walk, 0, 0},
		"highway=service|area=yes":                 {walk, walk, 0, 0},
		"highway=service|maxwidth=1.2 m":           {walk, walk, 0, 0},
		"highway=service|maxheight=2.1":            {walk, walk, 15, 15},
		"highway=track|smoothness=impassable":      {walk, walk, 0, 0},
		"highway=track|impassable=yes|foot=yes":    {},

		"man_made=pier":                {walk, walk, 0, 0},
		"man_made=pier|access=private": {},
		"railway=platform":             {walk, walk, 0, 0},
		"public_transport=platform":    {walk, walk, 0, 0},
		"route=ferry":                  {ferry, ferry, ferry, ferry},
		"route=ferry|motor_vehicle=no": {ferry, ferry, 0, 0},
		"route=ferry|oneway=yes":       {ferry, 0, ferry, 0},
		"route=shuttle_train":          {0, 0, ferry, ferry},
	} {
		walking := readerFor("walk").osmRule(tagList(tags).Get)
		driving := readerFor("drive").osmRule(tagList(tags).Get)
		got := []float64{walking.Forward, walking.Backward, driving.Forward, driving.Backward}
		if !slices.EqualFunc(got, want[:], near) {
			t.Errorf("%s: got %v", tags, got)
		}
	}
}

func TestCycling(t *testing.T) {
	const ride, push = bikeSpeed, walkSpeed
	for tags, want := range map[string][2]float64{
		"highway=primary|maxspeed=60|motor_vehicle=no":    {ride, ride},
		"highway=cycleway|oneway=yes":                     {ride, 0},
		"highway=road|oneway=yes|cycleway=lane":           {ride, 0},
		"highway=road|oneway=yes|oneway:bicycle=no":       {ride, ride},
		"highway=road|oneway=-1|cycleway=opposite_lane":   {ride, ride},
		"highway=road|oneway=yes|cycleway:left:oneway=-1": {ride, ride},
		"highway=road|junction=roundabout":                {ride, 0},
		"highway=road|bicycle=dismount|oneway=yes":        {push, push},
		"highway=footway":                                 {push, push},
		"highway=footway|bicycle=yes":                     {10, 10},
		"highway=footway|bicycle=no":                      {},
		"highway=footway|access=private":                  {},
		"highway=steps":                                   {},
		"highway=motorway":                                {},
		"highway=trunk|motorroad=yes":                     {},
		"highway=primary|bicycle=use_sidepath":            {},
	} {
		if r := readerFor("bike").Way(tagList(tags).Get); [2]float64{r.Forward, r.Backward} != want {
			t.Errorf("%s: got %+v", tags, r)
		}
	}
}

func TestBarriers(t *testing.T) {
	for tags, want := range map[string][]string{
		"barrier=gate":                            nil,
		"barrier=cattle_grid":                     nil,
		"barrier=gate|access=private":             {"walk", "drive", "bike"},
		"barrier=gate|access=private|foot=yes":    {"drive", "bike"},
		"barrier=gate|locked=yes":                 {"walk", "drive", "bike"},
		"barrier=gate;bollard":                    {"drive"},
		"barrier=stile":                           {"drive", "bike"},
		"barrier=cycle_barrier|bicycle=dismount":  {"drive"},
		"barrier=chain":                           {"drive"},
		"barrier=something_new":                   {"drive"},
		"barrier=bollard|access=permissive":       nil,
		"barrier=bollard|motorcar=yes":            nil,
		"barrier=bollard|bollard=rising":          nil,
		"barrier=kerb":                            {"drive"},
		"barrier=kerb|kerb=lowered":               nil,
		"barrier=height_restrictor|maxheight=1.5": {"drive"},
		"barrier=wall":                            {"walk", "drive", "bike"},
		"barrier=fence|foot=yes":                  {"drive", "bike"},
		"entrance=yes|access=no":                  {"walk", "drive", "bike"},
		"highway=crossing|foot=no":                nil,
	} {
		for _, mode := range Modes() {
			if got := readerFor(mode).Blocks(tagList(tags).Get); got != slices.Contains(want, mode) {
				t.Errorf("%s, %s: blocks is %v", tags, mode, got)
			}
		}
	}
}

func TestAModeHasOnlyTheRulesOfItsOwnEntry(t *testing.T) {
	cycling := Reader{Profile: &Profile{open: map[string]float64{"road": 16}, accessKeys: []string{"bicycle"}}}
	r := cycling.osmRule(tagList("highway=road|motor_vehicle=no|foot=no|maxspeed=70|oneway=yes|maxwidth=1").Get)
	if r.Forward != 16 || r.Backward != 16 || cycling.osmRule(tagList("highway=primary").Get).Usable() {
		t.Errorf("got %+v", r)
	}
}

func TestDurations(t *testing.T) {
	for text, want := range map[string]float64{
		"25": 25, "25 min": 25, "1:05": 65, "00:07:30": 7.5, "PT1H10M": 70, "P1DT30S": 1440.5, "soon": 0, "-5": 0,
	} {
		if got := parseMinutes(text); !near(got, want) {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-6 }

func TestEveryModeIsWhole(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/streets.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, mode := range Modes() {
		p := Of(mode)
		if p.lineSpeed <= 0 || p.LegSpeed <= 0 || len(p.open) == 0 || len(p.accessKeys) == 0 || len(p.passes) == 0 {
			t.Errorf("%s lacks speeds, classes, access keys or barriers of its own", mode)
		}
		if p.Verb == nil || !message.Known(p.Verb.Code) || !message.Known(message.Code("option.travel."+mode)) {
			t.Errorf("%s lacks a verb or a label", mode)
		}
		if !strings.Contains(string(manual), "`"+mode+"`") {
			t.Errorf("the manual does not speak of `%s`", mode)
		}
	}
}
