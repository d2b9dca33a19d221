package study

import (
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// Command returns the arguments of `mediana` that pose a scenario's problem again.
// What flags cannot say, such as a drawn area, goes through the study's file.
func (s *Study) Command(scenario *Scenario, studyFile string) (args []string, throughStudy bool) {
	r := scenario.Request
	sourceOf := func(key string) Source {
		if network := s.Networks[key]; network != nil {
			source := network.source
			source.Options.TableOnly = false // as the flag implies
			return source
		}
		return s.Sources[key]
	}
	inStudy := func(key string) bool {
		source := sourceOf(key)
		return source.Origin == "" || len(source.Joins) > 0 || strings.HasPrefix(source.Origin, "-") || !reflect.DeepEqual(source.Options, geodata.Options{})
	}
	unlistable := func(id string) bool { return strings.ContainsAny(id, `,\`) }
	if slices.ContainsFunc([]string{"", r.Candidates, r.Existing, r.Streets, r.Matrix}, inStudy) || len(r.Added)+len(r.ForbidAreas) > 0 ||
		slices.ContainsFunc(slices.Concat(r.Pin, r.Forbid, r.MatrixColumns), unlistable) {
		return []string{"solve", studyFile, "--scenario", scenario.Name}, true
	}
	args = []string{"solve", s.Sources[""].Origin}
	flag := func(name, value string, given bool) {
		if given && strings.HasPrefix(value, "-") {
			args = append(args, name+"="+value)
		} else if given && value != "" {
			args = append(args, name, value)
		}
	}
	number := func(value *float64, scale float64, unit string) string {
		if value == nil {
			return ""
		}
		return strconv.FormatFloat(*value*scale, 'g', 15, 64) + unit
	}
	flag("--model", string(r.Model), true)
	flag("-p", strconv.Itoa(scenario.P), r.P != nil)
	flag("--weight", r.Weight, true)
	flag("--bad-weights", r.BadWeights, true)
	flag("--id", r.ID, true)
	flag("--radius", string(r.Radius), true)
	flag("--opening-cost", r.OpeningCost, true)
	flag("--travel-cost", number(r.TravelCost, 1, ""), true)
	flag("--share", number(&r.Share, 100, "%"), r.Share != 0)
	flag("--max-distance", string(r.MaxDistance), true)
	flag("--capacity", r.Capacity, true)
	flag("--existing-capacity", r.ExistingCapacity, true)
	flag("--load", r.Load, true)
	flag("--streets", sourceOf(r.Streets).Origin, r.Streets != "")
	flag("--travel", string(r.Travel), true)
	flag("--speed", number(&r.Speed, 1, ""), r.Speed != 0)
	flag("--matrix", sourceOf(r.Matrix).Origin, r.Matrix != "")
	flag("--matrix-columns", strings.Join(r.MatrixColumns, ","), true)
	flag("--matrix-unit", string(r.MatrixUnit), true)
	flag("--matrix-no-route", number(r.MatrixNoRoute, 1, ""), true)
	flag("--snap", string(r.Snap), true)
	flag("--round", r.Round, true)
	flag("--candidates", s.Sources[r.Candidates].Origin, r.Candidates != "")
	flag("--candidate-id", r.CandidateID, true)
	flag("--existing", s.Sources[r.Existing].Origin, r.Existing != "")
	flag("--existing-id", r.ExistingID, true)
	flag("--pin", strings.Join(r.Pin, ","), true)
	flag("--forbid", strings.Join(r.Forbid, ","), true)
	flag("--method", string(r.Method), true)
	flag("--gap", number(r.Gap, 100, "%"), true)
	flag("--time-limit", number(&r.TimeLimit, 1, "s"), r.TimeLimit != 0 && r.TimeLimit != DefaultTimeLimit.Seconds())
	flag("--seed", strconv.FormatUint(r.Seed, 10), r.Seed != 0)
	flag("--clusters", strconv.Itoa(r.Clusters), r.Clusters != 0)
	if r.Minutes {
		args = append(args, "--minutes")
	}
	if r.SkipUnreachable {
		args = append(args, "--skip-unreachable")
	}
	if r.SkipIslands {
		args = append(args, "--skip-islands")
	}
	if r.Textbook {
		args = append(args, "--textbook")
	}
	if r.NoSurrogate {
		args = append(args, "--no-surrogate")
	}
	return args, false
}

var (
	plainWord        = regexp.MustCompile(`^[\w./:%+-]+$`)
	powerShellQuotes = regexp.MustCompile(`['‘’‚‛]`)
)

// CommandLine quotes arguments for a POSIX shell, or on Windows for PowerShell, so that they stay text.
func CommandLine(args []string) string {
	line := "mediana"
	for _, arg := range args {
		switch {
		case plainWord.MatchString(arg):
		case runtime.GOOS == "windows":
			arg = "'" + powerShellQuotes.ReplaceAllString(arg, "$0$0") + "'"
		default:
			arg = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
		line += " " + arg
	}
	return line
}
