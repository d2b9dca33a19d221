package question

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
)

func TestWhatMemoryCannotHoldIsRefusedWithAnEstimate(t *testing.T) {
	text := []byte("x,y\n")
	for k := range 20_000 {
		text = fmt.Appendf(text, "%d,0\n", k)
	}
	blocks, err := dataset.OpenFiles([]geodata.File{{Name: "a.csv", Data: text}}, geodata.Options{CRS: "none"})
	if err != nil {
		t.Fatal(err)
	}
	trips := []geodata.File{{Name: "b.csv", Data: []byte("from,to,cost\n1,1,0\n")}}
	table, err := travel.OpenMatrix(dataset.Given{Files: trips}, geodata.Options{})
	if err != nil {
		t.Fatal(err)
	}
	in := Inputs{Blocks: blocks, Networks: map[string]*travel.Network{"table": table}}
	pose := func(matrix string) error {
		_, err := Pose(t.Context(), in, catalog.Request{P: new(2), Matrix: matrix})
		return err
	}
	want := func(err error, words string) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}

	measured := machineMemory
	t.Cleanup(func() { machineMemory = measured })
	if bytes := measured(); bytes < 1e8 || bytes > 1e15 {
		t.Errorf("this computer is said to have %g bytes", bytes)
	}
	machineMemory = func() float64 { return 2e9 }
	want(in.CheckSweep(10_000), "about 9.7 GB of memory, and this computer has 2 GB")
	if err := errors.Join(pose(""), in.CheckSweep(100)); err != nil {
		t.Errorf("what fits is refused: %v", err)
	}
	want(pose("table"), "20,000 blocks and 20,000 sites would take about 8.1 GB")
	machineMemory = func() float64 { return 0.09e9 }
	want(pose(""), "would take about 0.1 GB")
	_, err = Pose(t.Context(), in, catalog.Request{Model: "center", P: new(2)})
	want(err, "would take about 0.2 GB")
}
