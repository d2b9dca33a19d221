package wholefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func names(t *testing.T, folder string) (found []string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		found = append(found, entry.Name())
	}
	return found
}

func TestAFailedWriteLeavesOnlyTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.csv")
	if err := Write(path, 0o666, text("old")); err != nil {
		t.Fatal(err)
	}
	err := Write(path, 0o666, func(w io.Writer) error { return errors.Join(text("new")(w), io.ErrShortWrite) })
	if data, _ := os.ReadFile(path); err == nil || string(data) != "old" || len(names(t, filepath.Dir(path))) != 1 {
		t.Errorf("%v; the file holds %q, among %v", err, data, names(t, filepath.Dir(path)))
	}
}

func TestWhatAKilledWriterLeftIsRemovedButALiveOnesIsNot(t *testing.T) {
	folder := t.TempDir()
	live, err := createNamed(folder, 0o666)
	if err != nil {
		t.Fatal(err)
	}
	defer live.discard()
	abandoned, users := tempPath(folder), filepath.Join(folder, ".mediana-notes.tmp")
	if err := errors.Join(os.WriteFile(abandoned, nil, 0o666), os.WriteFile(users, nil, 0o666)); err != nil {
		t.Fatal(err)
	}
	if err := Write(filepath.Join(folder, "a.csv"), 0o666, text("a")); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]bool{abandoned: false, users: true, live.path: true} {
		if _, err := os.Stat(path); (err == nil) != want {
			t.Errorf("%s: exists is not %v", path, want)
		}
	}
	if err := live.replace(filepath.Join(folder, "b.csv")); err != nil {
		t.Error(err)
	}
}

func TestPathsThatReachOneFile(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(
		os.MkdirAll("real/deep", 0o777), os.Symlink("real/deep", "link"), os.Symlink("../a.csv", "link/b.csv"),
	)
	if err != nil {
		t.Skip("no symbolic links here:", err)
	}
	for other, want := range map[string]bool{
		"link/b.csv": true, "link/../a.csv": true, "a.csv": false, "real/b.csv": false,
	} {
		if Same("real/a.csv", other) != want {
			t.Errorf("%s: not %v", other, want)
		}
	}
	foreseen := Same("real/a.csv", "real/A.CSV")
	if err := Write("link/b.csv", 0o666, text("a")); err != nil {
		t.Fatal(err)
	}
	if data, _ := os.ReadFile("real/a.csv"); string(data) != "a" {
		t.Errorf("the link's target holds %q", data)
	}
	if _, err := os.Stat("real/A.CSV"); (err == nil) != foreseen {
		t.Errorf("letter case was judged %v, but the file system says %v", foreseen, err)
	}
}
