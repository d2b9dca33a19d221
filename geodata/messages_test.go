package geodata

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/internal/message"
)

func TestARefusalNamesTheOptionThatSettlesIt(t *testing.T) {
	const points = "lon,lat\n1,2\n"
	for _, c := range []struct {
		code   message.Code
		option message.Option
		file   File
		// settled opens the file, where an option can.
		given, settled Options
	}{
		{"layer.several", "layer", zipped(t, "a.zip", text("a.csv", points), text("b.csv", points)),
			Options{}, Options{Layer: "b"}},
		{"layer.no-positions", "xy", text("a.csv", "u,v\n1,2\n"), Options{}, Options{XY: []string{"u", "v"}}},
		{"layer.not-degrees", "crs", text("a.csv", "lon,lat\n500000,7000000\n"), Options{}, Options{CRS: "EPSG:31983"}},
		{"crs.unusable", "crs", text("a.csv", points), Options{CRS: "EPSG:1"}, Options{CRS: "none"}},
		{"layer.unknown-encoding", "encoding", text("a.csv", points), Options{Encoding: "?"}, Options{Encoding: "GBK"}},
		{"layer.ambiguous-coordinate", "decimal", text("a.csv", "x;y\n1.234;2.345\n"),
			Options{}, Options{Decimal: "comma"}},
		{code: "layer.damaged", file: text("a.geojson", `{"type":"Point","coordinates":[1,`)},
		{code: "layer.damaged", file: text("a.gpkg", "SQLite")},
		{code: "layer.not-zip", file: text("a.zip", "PK")},
		{code: "foreign.refused", file: text("a.asc", "II*\x00")},
		{code: "layer.none", file: text("a.doc", "words")},
	} {
		_, err := OpenFiles([]File{c.file}, c.given)
		refusal, ok := errors.AsType[*InputError](err)
		if !ok {
			t.Fatalf("%s: got %v", c.code, err)
		}
		m := refusal.Message()
		if m.Code != c.code || m.Option() != c.option || m.File != refusal.File || m.Error() != err.Error() {
			t.Errorf("%s: got %s at %q: %v", c.code, m.Code, m.Option(), m)
		}
		for _, language := range message.Languages {
			onPage := message.Printer{Language: language, Labels: true}.Print(m)
			if strings.Contains(onPage, "--") || strings.Contains(onPage, "<nil>") ||
				language != "en" && strings.Contains(onPage, " it ") {
				t.Errorf("%s in %s: %s", c.code, language, onPage)
			}
		}
		if c.option != "" {
			mustOpen(t, c.settled, c.file)
		}
	}
}

func TestErrorsKeepTheirCauses(t *testing.T) {
	if _, err := Open(filepath.Join(t.TempDir(), "a.csv"), Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	if _, err := OpenFiles([]File{text("a.csv", "x;y\n1.234;2.345\n")}, Options{}); !errors.Is(err, ErrDecimalMark) {
		t.Errorf("an ambiguous coordinate gave %v", err)
	}
	table := mustOpen(t, Options{TableOnly: true}, text("m.csv", "from;to;cost\na;b;1.234\n"))
	_, err := table.Matrix(nil, []string{"a"}, []string{"b"})
	if !errors.Is(err, ErrDecimalMark) || message.Of(err).Option() != "matrix_decimal" {
		t.Errorf("an ambiguous cost gave %v", err)
	}
	_, err = OpenFiles([]File{text("a.csv", "u,v\n1,2\n")}, Options{})
	if unplaced, ok := errors.AsType[*NoPlaceError](err); !ok || !slices.Equal(unplaced.Columns, []string{"u", "v"}) {
		t.Errorf("a table without positions gave %v", err)
	}
}

func TestWarningsAreTheEnglishOfMessages(t *testing.T) {
	layer := mustOpen(t, Options{}, text("a.csv", "x,y,n,n\n1,2,3,4\n,,5,6\n"))
	table := mustOpen(t, Options{TableOnly: true}, text("b.csv", "n,k,k\n7,8,9\n"))
	joined := layer.Joined(table, []int{0, -1})
	joined.Warn(message.Text("one more"))
	if len(layer.Messages) != 3 || len(joined.Messages) != 6 {
		t.Errorf("got %q, then %q", layer.Warnings, joined.Warnings)
	}
	for _, l := range []*Layer{layer, joined} {
		if !slices.Equal(message.English(l.Messages), l.Warnings) {
			t.Errorf("the messages %q are not the warnings %q", l.Messages, l.Warnings)
		}
	}
}

func TestEveryFormatIsInTheManualAndReadsWhatItWrites(t *testing.T) {
	manual := string(must(os.ReadFile("../docs/data.md")))
	for _, info := range Formats() {
		mentions := info.Extensions
		if len(mentions) == 0 {
			mentions = []string{"--format " + string(info.Format)}
		}
		for _, mention := range mentions {
			if !strings.Contains(manual, "`"+mention+"`") {
				t.Errorf("the manual does not speak of %s", mention)
			}
		}
		for _, extension := range info.Writes {
			layer := mustOpen(t, Options{}, written(t, "a"+extension, threeBlocks(t)))
			if layer.Format != info.Format || len(layer.Features) != 3 {
				t.Errorf("%s came back as %d features of %s", extension, len(layer.Features), layer.Format)
			}
		}
	}
}
