package costtable

import (
	"regexp"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
)

// Unit is geodata.CostUnit.
type Unit string

// seconds is the unit of OSRM's durations.
const seconds Unit = "s"

// costUnits gives the words that name each unit in a heading.
var costUnits = []struct {
	unit   Unit
	isTime bool
	words  string
}{
	{seconds, true, "s|secs?|seconds?|seg|segundos"},
	{"min", true, "mins?|minutes?|minutos"},
	{"h", true, "h|hrs?|hours?|horas"},
	{"m", false, "m|metres|meters|metros"},
	{"km", false, "kms?|kilometres|kilometers|quilometros|kilometros"},
	{"mi", false, "mi|miles|milhas|millas"},
}

const (
	timeWords   = "time|duration|tempo|tiempo|duracao|duracion"
	lengthWords = "distance|distancia|dist|length"
)

// Units lists the units.
func Units() (units []Unit) {
	for _, known := range costUnits {
		units = append(units, known.unit)
	}
	return units
}

// IsTime tells a time from a length.
func (u Unit) IsTime() bool {
	k := slices.Index(Units(), u)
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
func HeadingUnit(heading string) Unit {
	words := strings.Fields(wordBreak.ReplaceAllString(heading, "$1 $2"))
	if len(words) == 0 {
		return ""
	}
	last := attribute.BareName(words[len(words)-1])
	bare := attribute.BareName(heading)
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
	return HeadingUnit(heading).IsTime() || saysTime.MatchString(attribute.BareName(heading))
}

// Unit returns the unit that the heading of the costs names, or "".
func (t *Table) Unit(columns []string, wanted Unit) Unit {
	fields, err := t.longColumns(columns, wanted)
	if err != nil {
		return ""
	}
	return HeadingUnit(fields[2].Name)
}
