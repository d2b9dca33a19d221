package server

import (
	"archive/zip"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"weak"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
)

func TestManyTabsLeakNothingAndMixNothingUp(t *testing.T) {
	p := start(t, nil)
	p.upload(201, "hamlets.csv", hamlets)
	id, idle := p.look("").Study.ID, runtime.NumGoroutine()
	var results []weak.Pointer[scenario.Scenario] // Solves run one at a time.
	p.api.run = func(
		ctx context.Context, in question.Inputs, r catalog.Request, neighbour *scenario.Scenario,
		progress func(scenario.Progress),
	) (*scenario.Scenario, error) {
		s, err := scenario.Run(ctx, in, r, neighbour, progress)
		results = append(results, weak.Make(s))
		return s, err
	}
	call := func(method, path, body string, into any) bool {
		w := httptest.NewRecorder()
		if p.api.ServeHTTP(w, httptest.NewRequest(method, "/api"+path, strings.NewReader(body))); w.Code >= 500 {
			t.Errorf("%s %s: %s", method, path, w.Body)
		}
		return w.Code == 200 && json.Unmarshal(w.Body.Bytes(), into) == nil
	}
	var tabs sync.WaitGroup
	for tab := range 4 {
		tabs.Go(func() {
			for k := range 50 {
				name := fmt.Sprint(tab, "-", k)
				var queued struct{ IDs []string }
				if !call(
					"POST",
					"/scenarios",
					fmt.Sprintf(
						`{"study":%q,"scenarios":[{"name":%q,"request":{"p":%d,"radius":%d}}]}`, id, name, tab+1, k,
					),
					&queued,
				) {
					t.Errorf("%s was not queued", name)
					return
				}
				path := "/scenarios/" + queued.IDs[0]
				switch k % 3 {
				case 0:
					call("POST", path+"/stop", "", new(any))
				case 1:
					var result scenario.Scenario
					deadline := time.Now().Add(time.Minute)
					for !call("GET", path, "", &result) && time.Now().Before(deadline) {
						time.Sleep(time.Millisecond)
					}
					if result.Name != name || result.P != tab+1 || result.Coverage.Radius != float64(k) {
						t.Errorf("%s got the result of %q", name, result.Name)
					}
				}
				call("DELETE", path, "", new(any))
			}
		})
	}
	tabs.Wait()
	for deadline := time.Now().Add(time.Minute); runtime.NumGoroutine() > idle; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%d goroutines are left of %d", runtime.NumGoroutine(), idle)
		}
	}
	p.wantNames("")
	inMemory := func() int {
		runtime.GC()
		return len(
			slices.DeleteFunc(
				slices.Clone(results), func(s weak.Pointer[scenario.Scenario]) bool { return s.Value() == nil },
			),
		)
	}
	if kept := inMemory(); kept == 0 || kept > mostUndos || len(results) <= mostUndos {
		t.Errorf(
			"%d of %d deleted results are in memory, want only those that %d undos can bring back", kept, len(results),
			mostUndos,
		)
	}
	if p.send(200, "DELETE", "/study", ""); inMemory() > 0 {
		t.Errorf("%d results outlive their study", inMemory())
	}
}

func TestAPanicFailsOneScenarioAlone(t *testing.T) {
	p := start(t, nil)
	p.api.run = func(
		ctx context.Context, in question.Inputs, r catalog.Request, neighbour *scenario.Scenario,
		progress func(scenario.Progress),
	) (*scenario.Scenario, error) {
		if *r.P == 2 {
			panic("a fault that the test put in")
		}
		return scenario.Run(ctx, in, r, neighbour, progress)
	}
	p.upload(201, "hamlets.csv", hamlets)
	p.queue(200, "", 1, 2, 3)
	if list := p.settled().Study.Scenarios; list[0].State != done || list[1].State != failed || list[2].State != done {
		t.Errorf("the scenarios are %+v", list)
	}
}

func TestOversizedBodiesAreRefused(t *testing.T) {
	p := start(t, nil)
	p.send(413, "POST", "/advice", `{"weight":"`+strings.Repeat("a", 64<<20)+`"}`)
	r, w := httptest.NewRequest(http.MethodPost, "/api/study", nil), httptest.NewRecorder()
	r.ContentLength = largestUpload + 1
	if p.api.ServeHTTP(w, r); w.Code != 413 {
		t.Errorf("an upload of over 1 GB gets %d", w.Code)
	}
}

func TestAZipEntryThatClimbsOutIsRefused(t *testing.T) {
	p := start(t, nil)
	var file strings.Builder
	archive := zip.NewWriter(&file)
	entry, _ := archive.Create("../hamlets.csv")
	_, _ = entry.Write([]byte(hamlets))
	_ = archive.Close()
	for _, name := range []string{"a.zip", "a.mediana"} {
		if answer := p.upload(400, name, file.String()); !strings.Contains(string(answer), "points outside") {
			t.Errorf("%s: %s", name, answer)
		}
	}
}

func TestASlowDiskHoldsUpNoReader(t *testing.T) {
	p := start(t, nil)
	p.upload(201, "hamlets.csv", hamlets)
	id := p.look("").Study.ID
	p.api.disk.Lock()
	var queueing sync.WaitGroup
	queueing.Go(func() {
		body := fmt.Sprintf(`{"study":%q,"scenarios":[{"name":"a","request":{"p":1}}]}`, id)
		p.api.ServeHTTP(
			httptest.NewRecorder(), httptest.NewRequest(http.MethodPost, "/api/scenarios", strings.NewReader(body)),
		)
	})
	for arrived := false; !arrived; time.Sleep(time.Millisecond) {
		p.api.locked(func() { arrived = len(p.api.project.entries) == 1 && p.api.project.entries[0].arriving != nil })
	}
	if got := p.api.workspace().Study.Scenarios[0]; got.State != running || got.Summary != nil {
		t.Errorf("before its copy is on disk, the scenario shows as %+v", got)
	}
	p.api.disk.Unlock()
	queueing.Wait()
	for p.api.workspace().Study.Scenarios[0].State != done {
		time.Sleep(time.Millisecond)
	}
	if labels := p.api.store.List(); len(labels) != 1 || labels[0].Scenarios != 1 {
		t.Errorf("the recovery copies are %+v", labels)
	}
}
