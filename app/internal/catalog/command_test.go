package catalog_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/internal/fixture"
)

func TestACommandStaysTextInAShell(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the quoting is PowerShell's here")
	}
	args := []string{"solve", "my town.mediana", "--scenario", `it's $(echo no) "0"; *`, "", "=1+1"}
	got := fixture.Run(t, "sh", "-c", `mediana() { printf '%s\n' "$@"; }; `+catalog.CommandLine(args))
	if got != strings.Join(args, "\n")+"\n" {
		t.Errorf("the shell saw %q", got)
	}
}
