package server

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/server/recovery"
	"github.com/mediana-gis/mediana/internal/fixture"
)

const hamlets = "lon,lat,population\n-45,-23,10\n-45.001,-23,30\n-45.05,-23,5\n-45.054,-23,45\n"

type page struct {
	*testing.T
	api *API
}

// start is a new process on the test's one home.
func start(t *testing.T, window Window) page {
	if !strings.Contains(os.Getenv("MEDIANA_HOME"), t.Name()) {
		t.Setenv("MEDIANA_HOME", t.TempDir())
	}
	ctx, stop := context.WithCancel(context.Background())
	p := page{t, NewAPI(ctx, window)}
	t.Cleanup(func() {
		stop()
		p.settled()
	})
	return p
}

func (p page) send(status int, method, path, body string, header ...string) []byte {
	p.Helper()
	r := httptest.NewRequest(method, "/api"+path, strings.NewReader(body))
	r.Header["Content-Type"] = header
	w := httptest.NewRecorder()
	if p.api.ServeHTTP(w, r); w.Code != status {
		p.Fatalf("%s %s: status %d, want %d: %s", method, path, w.Code, status, w.Body)
	}
	return w.Body.Bytes()
}

func (p page) upload(status int, name, content string) []byte {
	p.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, _ := form.CreateFormFile("file", name)
	_, _ = file.Write([]byte(content))
	_ = form.Close()
	return p.send(status, "POST", "/study", body.String(), form.FormDataContentType())
}

type seen struct {
	Revision int
	Recent   []recovery.Label
	Study    struct {
		ID, Name  string
		Unsaved   bool
		Scenarios []listed
	}
}

type listed struct {
	ID, Name string
	State    state
	Summary  *struct{ Status string }
}

func (p page) look(query string) (s seen) {
	p.Helper()
	if err := json.Unmarshal(p.send(200, "GET", "/workspace"+query, ""), &s); err != nil {
		p.Fatal(err)
	}
	return s
}

// settled long-polls until nothing runs.
func (p page) settled() seen {
	s := p.look("")
	for slices.ContainsFunc(s.Study.Scenarios, func(e listed) bool { return e.State == running }) {
		s = p.look(fmt.Sprint("?after=", s.Revision))
	}
	return s
}

func (p page) queue(status int, more string, counts ...int) {
	p.Helper()
	var asked []string
	for _, count := range counts {
		asked = append(asked, fmt.Sprintf(`{"name":"p%d","request":{"p":%[1]d%s}}`, count, more))
	}
	p.send(
		status, "POST", "/scenarios",
		fmt.Sprintf(`{"study":%q,"scenarios":[%s]}`, p.look("").Study.ID, strings.Join(asked, ",")),
	)
}

func (p page) wantNames(want string) {
	p.Helper()
	var names []string
	for _, e := range p.settled().Study.Scenarios {
		names = append(names, e.Name)
	}
	if got := strings.Join(names, ", "); got != want {
		p.Fatalf("the scenarios are %q, want %q", got, want)
	}
}

func TestTheListIsEditedWithUndo(t *testing.T) {
	p := start(t, nil)
	p.upload(201, "hamlets.csv", hamlets)
	p.queue(400, "", 1, 99)
	p.wantNames("")
	p.queue(200, "", 1, 2, 2)
	first := "/scenarios/" + p.settled().Study.Scenarios[0].ID
	p.send(409, "PATCH", first, `{"name":"p2"}`)
	p.send(400, "PATCH", first, `{"name":" "}`)
	p.send(200, "PATCH", first, `{"name":"one"}`)
	p.send(200, "POST", first+"/duplicate", "")
	p.send(200, "DELETE", first, "")
	for _, want := range []string{"one (2), p2, p2 (2)", "one, one (2), p2, p2 (2)", "one, p2, p2 (2)"} {
		p.wantNames(want)
		p.send(200, "POST", "/undo", "")
	}
	p.wantNames("p1, p2, p2 (2)")
	p.send(409, "POST", "/undo", "")
}

func TestStoppingKeepsTheBestSoFarAndEmptiesTheQueue(t *testing.T) {
	p := start(t, nil)
	p.send(201, "POST", "/study/sample", "")
	// Dense covering is far too hard to prove while the test goes on.
	p.queue(200, `,"model":"cover","radius":300,"gap":0,"time_limit":600`, 60, 61, 62)
	p.send(200, "POST", "/scenarios/"+p.look("").Study.Scenarios[1].ID+"/stop", "")
	if got := p.look("").Study.Scenarios; len(got) != 2 || got[0].State != running || got[1].State != queued {
		t.Fatalf("got %+v", got)
	}
	p.send(200, "POST", "/scenarios/stop", "")
	if got := p.settled().Study.Scenarios; len(got) != 1 || got[0].Summary.Status != "stopped" {
		t.Fatalf("got %+v", got)
	}
}

func TestTheNextStartOffersWhatWasFinished(t *testing.T) {
	first := start(t, nil)
	first.upload(201, "hamlets.csv", hamlets)
	if got := start(t, nil).look("").Recent; len(got) != 0 {
		t.Fatalf("a layer that was only opened is offered: %+v", got)
	}
	first.queue(200, "", 1, 2)
	before := first.send(200, "GET", "/scenarios/"+first.settled().Study.Scenarios[1].ID, "")

	next := start(t, nil)
	recent := next.look("").Recent
	if len(recent) != 1 || !recent[0].Unsaved || recent[0].Scenarios != 2 {
		t.Fatalf("got %+v", recent)
	}
	next.send(201, "POST", "/recent/"+recent[0].ID, "")
	if after := next.send(
		200, "GET", "/scenarios/"+next.look("").Study.Scenarios[1].ID, "",
	); !bytes.Equal(
		before, after,
	) {
		t.Errorf("got %s, want %s", after, before)
	}
	// The first is still running, and its copy has just been taken.
	first.queue(200, "", 3)
	first.settled()
	third := start(t, nil)
	third.send(201, "POST", "/recent/"+third.look("").Recent[0].ID, "")
	third.wantNames("p1, p2, p3")
}

func TestABrokenFileLosesNothing(t *testing.T) {
	p := start(t, nil)
	p.upload(201, "hamlets.csv", hamlets)
	p.queue(200, "", 1)
	p.upload(400, "broken.mediana", "PK")
	p.upload(400, "broken.geojson", "{")
	p.wantNames("p1")
}

func TestNoRequestNamesAPath(t *testing.T) {
	p := start(t, nil)
	path := fixture.File(t, "private.csv", hamlets)
	named := fmt.Sprintf(`{"path":%q}`, path)
	p.send(400, "POST", "/study?path="+path, named)
	p.send(404, "POST", "/study/dialog", named)
	p.send(404, "POST", "/study/dropped", named)
	p.upload(400, path, "")
	p.send(404, "POST", "/recent/..%2F..", "")
	p.send(404, "DELETE", "/recent/..%2Fstudies", "")

	p.upload(201, "../../hamlets.csv", hamlets)
	p.queue(400, fmt.Sprintf(`,"existing":%q`, path), 1)
	p.send(400, "POST", "/files/study.mediana", named)
	p.send(404, "GET", "/layers/"+strings.ReplaceAll(path, "/", "%2F")+"/places", "")
	if data, _ := os.ReadFile(path); string(data) != hamlets || p.look("").Study.Name != "hamlets.csv" {
		t.Errorf("the file holds %q, and %q is open", data, p.look("").Study.Name)
	}
}

// dialogs answers each dialog with the next path.
type dialogs struct{ answers []string }

func (d *dialogs) ChooseOpen(string) (string, error) { return d.ChooseSave("", "") }
func (d *dialogs) Dropped() []string                 { return d.answers }
func (d *dialogs) ChooseSave(_, _ string) (path string, _ error) {
	path, d.answers = d.answers[0], d.answers[1:]
	return path, nil
}

func TestTheWindowSavesWhereItIsTold(t *testing.T) {
	layer := fixture.File(t, "hamlets.csv", hamlets)
	saved := filepath.Join(filepath.Dir(layer), "mine")
	p := start(t, &dialogs{[]string{"", layer, "", saved, layer}})
	p.send(200, "POST", "/study/dialog", "{}")
	p.send(201, "POST", "/study/dialog", "{}")
	p.queue(200, "", 1)
	id := p.settled().Study.Scenarios[0].ID
	if p.send(200, "POST", "/files/study.mediana", "{}"); !p.look("").Study.Unsaved {
		t.Error("a cancelled dialog counted as saving")
	}
	p.send(200, "POST", "/files/study.mediana", "{}")
	p.queue(200, "", 2)
	p.settled()
	p.send(200, "POST", "/files/study.mediana", "{}") // The same file, without a dialog.
	p.send(http.StatusBadRequest, "POST", "/files/facilities.csv", fmt.Sprintf(`{"scenarios":[%q]}`, id))

	next := start(t, &dialogs{[]string{saved + ".txt", saved + ".mediana"}})
	next.send(201, "POST", "/study/dropped", "")
	next.wantNames("p1, p2")
	next.send(200, "DELETE", "/study", "")
	if got := next.look("").Recent; len(got) != 1 || got[0].Unsaved || got[0].Path != saved+".mediana" {
		t.Errorf("the recent studies are %+v", got)
	}
}

func TestAStoreThatCannotBeWrittenIsReported(t *testing.T) {
	t.Setenv("MEDIANA_HOME", fixture.File(t, "a file", ""))
	p := start(t, nil)
	p.upload(201, "hamlets.csv", hamlets)
	p.queue(200, "", 1)
	if p.wantNames("p1"); bytes.Contains(p.send(200, "GET", "/workspace", ""), []byte(`"recovery_error":""`)) {
		t.Error("the user is not told")
	}
}
