package study

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/internal/fixture"
)

func wantEarlier(t *testing.T, path string) {
	t.Helper()
	if kept, err := os.ReadFile(path); string(kept) != "earlier" {
		t.Errorf("the earlier file now holds %q, %v", kept, err)
	}
}

func TestAFullDiskLeavesTheEarlierFileWhole(t *testing.T) {
	path := fixture.File(t, "town.mediana", "earlier")
	wantMistake(t, road(t).Save(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, "half of the next")
		return &fs.PathError{Op: "write", Path: path, Err: syscall.ENOSPC}
	}), "cannot write it")
	wantEarlier(t, path)
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}

// The test runs itself again, and kills that copy halfway through its save.
func TestAKillDuringASaveLeavesTheEarlierFileWhole(t *testing.T) {
	if path := os.Getenv("MEDIANA_TEST_SAVE"); path != "" {
		t.Fatal(road(t).Save(path, func(w io.Writer) error {
			_, _ = io.WriteString(w, "half of the next")
			fmt.Println("halfway")
			_, err := io.ReadAll(os.Stdin)
			return err
		}))
	}
	path := fixture.File(t, "town.mediana", "earlier")
	saver := exec.CommandContext(t.Context(), os.Args[0], "-test.run", t.Name())
	saver.Env = append(os.Environ(), "MEDIANA_TEST_SAVE="+path)
	_, _ = saver.StdinPipe() // It stays open, so the save never ends.
	output, _ := saver.StdoutPipe()
	if err := saver.Start(); err != nil {
		t.Fatal(err)
	}
	if line, err := bufio.NewReader(output).ReadString('\n'); line != "halfway\n" {
		t.Errorf("the save said %q, %v", line, err)
	}
	_ = saver.Process.Kill()
	_ = saver.Wait()
	wantEarlier(t, path)
}

func TestWhatMemoryCannotHoldIsRefusedWithAnEstimate(t *testing.T) {
	var blocks strings.Builder
	for k := range 20_000 {
		fmt.Fprintf(&blocks, "%d,0\n", k)
	}
	s := New(upload(t, "blocks.csv", "x,y\n"+blocks.String(), "none"))
	network, err := Given{Files: csvFile("wkt,name\n\"LINESTRING (0 0, 20000 0)\",a\n")}.OpenStreets(t.Context(), geodata.Options{CRS: "none"}, streets.Travel{})
	if err != nil {
		t.Fatal(err)
	}
	_, err = s.Check(t.Context(), Request{P: new(2), Streets: s.AddNetwork(network)})
	wantMistake(t, err, " GB")

	measured := machineMemory
	t.Cleanup(func() { machineMemory = measured })
	if bytes := measured(); bytes < 1e8 || bytes > 1e15 {
		t.Errorf("this computer is said to have %g bytes", bytes)
	}
	machineMemory = func() float64 { return 2e9 }
	wantMistake(t, s.CheckSweep(10_000), "about 9.7 GB of memory, and this computer has 2.0 GB")
	if _, err := s.Check(t.Context(), Request{P: new(2)}); err != nil || s.CheckSweep(100) != nil {
		t.Errorf("what fits is refused: %v", err)
	}
	table, err := Given{Files: csvFile("from,to,cost\n1,1,0\n")}.OpenMatrix(geodata.Options{})
	if err != nil {
		t.Fatal(err)
	}
	_, err = s.Check(t.Context(), Request{P: new(2), Matrix: s.AddNetwork(table)})
	wantMistake(t, err, "20000 blocks and 20000 sites would take about 8.1 GB")
	machineMemory = func() float64 { return 0.11e9 }
	_, err = s.Check(t.Context(), Request{P: new(2)})
	wantMistake(t, err, "would take about 0.1 GB")
}
