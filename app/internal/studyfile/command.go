package studyfile

import (
	"reflect"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/geodata"
)

// Command returns the arguments of `mediana` that pose a scenario's problem again.
// What flags cannot say, such as a drawn area, goes through the study's file.
func (s *Study) Command(solved *scenario.Scenario, studyFile string) (args []string, throughStudy bool) {
	flags, ok := solved.Request.Flags(s.plainPath)
	if blocks := s.plainPath(""); ok && blocks != "" {
		return append([]string{"solve", blocks}, flags...), false
	}
	return []string{"solve", studyFile, "--scenario", solved.Name}, true
}

// plainPath returns the file behind a key, or "" if it cannot be read again by its name alone.
func (s *Study) plainPath(key string) string {
	source := s.Sources[key]
	if network := s.Networks[key]; network != nil {
		source = network.Source
		source.Options.TableOnly = false // as the flag implies
	}
	if len(source.Joins) > 0 || strings.HasPrefix(source.Origin, "-") ||
		!reflect.DeepEqual(source.Options, geodata.Options{}) {
		return ""
	}
	return source.Origin
}
