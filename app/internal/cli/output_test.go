package cli

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAGeoPackageWithPendingChangesIsNotReplaced(t *testing.T) {
	for _, suffix := range []string{"-wal", "-journal"} {
		path := filepath.Join(t.TempDir(), "sites.gpkg")
		solveJSON(t, with(street(t), "-p 1 -o "+path)...)
		before, _ := os.ReadFile(path)
		if err := os.WriteFile(path+suffix, []byte("pages"), 0o666); err != nil {
			t.Fatal(err)
		}
		wantExit(t, with(street(t), "-p 2 -o "+path), exitMistake, "sites.gpkg"+suffix)
		if after, _ := os.ReadFile(path); string(after) != string(before) {
			t.Error("the file changed")
		}
		if err := os.Truncate(path+suffix, 0); err != nil {
			t.Fatal(err)
		}
		solveJSON(t, with(street(t), "-p 2 -o "+path)...)
	}
}

func TestTwoOutputsCannotMeetThroughALink(t *testing.T) {
	args := street(t)
	t.Chdir(t.TempDir())
	if err := os.Symlink("sites.csv", "link.csv"); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	wantExit(t, with(args, "-p 1 -o sites.csv --lines link.csv"), exitMistake, "are one file")
}
