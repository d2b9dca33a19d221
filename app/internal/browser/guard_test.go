package browser

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"testing"
	"testing/fstest"
)

func TestGuard(t *testing.T) {
	handler := guard("secret", http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	for _, c := range []struct {
		name, target, origin, bearer string
		want                         int
	}{
		{"token in the address", "http://127.0.0.1:80/?token=secret", "", "", 200},
		{"token in a header", "http://localhost:80/api/workspace", "http://localhost:80", "secret", 200},
		{"scripts need none", "http://127.0.0.1:80/assets/page.js", "", "", 200},
		{"no token", "http://127.0.0.1:80/api/workspace", "", "", 401},
		{"no token for the page", "http://127.0.0.1:80/", "", "", 401},
		{"wrong token", "http://127.0.0.1:80/api/workspace", "", "secre", 401},
		{"climbing out of the assets", "http://127.0.0.1:80/assets/../api/workspace", "", "", 401},
		{"another host", "http://town.example/api/workspace", "", "secret", 403},
		{"a host that starts like ours", "http://127.0.0.1.town.example/api/workspace", "", "secret", 403},
		{"another site", "http://127.0.0.1:80/api/workspace", "http://town.example", "secret", 403},
		{"another port", "http://127.0.0.1:80/api/workspace", "http://127.0.0.1:81", "secret", 403},
		{"a sandboxed page", "http://127.0.0.1:80/api/workspace", "null", "secret", 403},
	} {
		r := httptest.NewRequestWithContext(t.Context(), http.MethodGet, c.target, nil)
		if c.origin != "" {
			r.Header.Set("Origin", c.origin)
		}
		if c.bearer != "" {
			r.Header.Set("Authorization", "Bearer "+c.bearer)
		}
		w := httptest.NewRecorder()
		if handler.ServeHTTP(w, r); w.Code != c.want {
			t.Errorf("%s: status %d, want %d", c.name, w.Code, c.want)
		}
	}
}

func TestServePrintsAGuardedLoopbackAddress(t *testing.T) {
	t.Setenv("MEDIANA_HOME", t.TempDir())
	ctx, stop := context.WithCancel(t.Context())
	printed, stdout := io.Pipe()
	ended := make(chan error)
	go func() {
		ended <- serve(ctx, Config{NoOpen: true, Stdout: stdout}, fstest.MapFS{"index.html": {Data: []byte("page")}})
	}()
	line, _ := bufio.NewReader(printed).ReadString('\n')
	address, err := url.Parse(regexp.MustCompile(`http://\S+`).FindString(line))
	if err != nil || address.Hostname() != "127.0.0.1" || len(address.Query().Get("token")) < 20 {
		t.Fatalf("printed %q", line)
	}
	for target, want := range map[string]int{address.String(): 200, "http://" + address.Host + "/api/workspace": 401} {
		response, err := http.Get(target)
		if err != nil {
			t.Fatal(err)
		}
		if response.Body.Close(); response.StatusCode != want {
			t.Errorf("%s: status %d, want %d", target, response.StatusCode, want)
		}
	}
	if stop(); <-ended != nil {
		t.Error("stopping was reported as a failure")
	}
}
