package cli

import (
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/internal/fixture"
)

func TestBashCompletesCommandsFlagsAndValues(t *testing.T) {
	script, _, _ := mediana(t.Context(), "completion", "bash")
	for typed, want := range map[string]string{
		"so":                   "solve",
		"solve a.shp --skip-u": "--skip-unreachable",
		"solve --model cov":    "cover cover-all",
		"info --skip":          "",
		"solve blo":            "",
	} {
		got := fixture.Run(
			t, "bash", "-c",
			script+`COMP_WORDS=(mediana `+typed+`); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
			_mediana; echo "${COMPREPLY[*]}"`,
		)
		if strings.TrimSpace(got) != want {
			t.Errorf("%q completes to %q, want %q", typed, got, want)
		}
	}
}
