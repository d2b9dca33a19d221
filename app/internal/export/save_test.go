package export_test

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/export"
	"github.com/mediana-gis/mediana/geodata"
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
	apptest.WantMistake(t, export.Save(apptest.Road(t).Inputs, path, func(w io.Writer) error {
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
		t.Fatal(export.Save(apptest.Road(t).Inputs, path, func(w io.Writer) error {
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

func TestNothingOverwritesAnInput(t *testing.T) {
	s := apptest.Road(t)
	path := fixture.File(t, "clinics.csv", "x,y\n505200,7000000\n")
	layer, source, err := dataset.Given{Path: path}.Open(geodata.Options{CRS: apptest.UTM})
	if err == nil {
		_, err = s.AddLayer(layer, source)
	}
	own := filepath.Join(t.TempDir(), "a.mediana")
	if err != nil || s.SaveAs(own) != nil || s.SaveAs(own) != nil {
		t.Fatal("cannot save twice", err)
	}
	before, _ := os.ReadFile(own)
	apptest.WantMistake(t, s.SaveAs(path), "never overwritten")
	apptest.WantMistake(t, export.Save(s.Inputs, own, s.Write), "never overwritten")
	if after, _ := os.ReadFile(own); !bytes.Equal(before, after) {
		t.Error("the study changed")
	}
}
