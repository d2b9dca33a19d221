package geodata

import (
	"regexp"
	"slices"
	"strings"
)

// CostUnit is the unit of a table of costs. It is "" when unknown.
type CostUnit string

// The units of cost.
const (
	Seconds    CostUnit = "s"
	Minutes    CostUnit = "min"
	Hours      CostUnit = "h"
	Metres     CostUnit = "m"
	Kilometres CostUnit = "km"
	Miles      CostUnit = "mi"
)

// costUnits gives the words that name each unit in a heading.
var costUnits = []struct {
	unit   CostUnit
	isTime bool
	words  string
}{
	{Seconds, true, "s|secs?|seconds?|seg|segundos"},
	{Minutes, true, "mins?|minutes?|minutos"},
	{Hours, true, "h|hrs?|hours?|horas"},
	{Metres, false, "m|metres|meters|metros"},
	{Kilometres, false, "kms?|kilometres|kilometers|quilometros|kilometros"},
	{Miles, false, "mi|miles|milhas|millas"},
}

const (
	timeWords   = "time|duration|tempo|tiempo|duracao|duracion"
	lengthWords = "distance|distancia|dist|length"
)

// CostUnits lists the units.
func CostUnits() (units []CostUnit) {
	for _, known := range costUnits {
		units = append(units, known.unit)
	}
	return units
}

// IsTime tells a time from a length.
func (u CostUnit) IsTime() bool {
	k := slices.Index(CostUnits(), u)
	return k >= 0 && costUnits[k].isTime
}

func unitWords() string {
	var words []string
	for _, known := range costUnits {
		words = append(words, known.words)
	}
	return strings.Join(words, "|")
}

var (
	saysTime   = regexp.MustCompile(timeWords)
	saysLength = regexp.MustCompile(lengthWords)
	// wordBreak is where a heading's last word may start: after a mark, or at a capital.
	wordBreak = regexp.MustCompile(`[^\pL]+|(\p{Ll})(\p{Lu})`)
)

// HeadingUnit returns the unit that a column's heading plainly names, as "duration_s" and "Total_Miles" do, or "".
func HeadingUnit(heading string) CostUnit {
	words := strings.Fields(wordBreak.ReplaceAllString(heading, "$1 $2"))
	if len(words) == 0 {
		return ""
	}
	last, bare := bareName(words[len(words)-1]), bareName(heading)
	for _, known := range costUnits {
		// The "m" of "time_m" is no metre, nor the "min" of "dist_min" a minute.
		contradicted := known.isTime && saysLength.MatchString(bare) || !known.isTime && saysTime.MatchString(bare)
		if named, _ := regexp.MatchString("^("+known.words+")$", last); named && !contradicted {
			return known.unit
		}
	}
	return ""
}

func headsTimes(heading string) bool {
	return HeadingUnit(heading).IsTime() || saysTime.MatchString(bareName(heading))
}

// MatrixUnit returns the unit that the heading of a table's costs names, or "". Its arguments are as in MatrixQuery.
func (l *Layer) MatrixUnit(columns []string, wanted CostUnit) CostUnit {
	fields, err := l.longColumns(columns, wanted)
	if err != nil {
		return ""
	}
	return HeadingUnit(fields[2].Name)
}
