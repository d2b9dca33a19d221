package browser

import (
	"crypto/subtle"
	"net"
	"net/http"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/server"
	"github.com/mediana-gis/mediana/internal/message"
)

// Everything comes from us, the base map too.
const contentPolicy = "default-src 'self'; img-src 'self' data: blob:; " +
	"worker-src 'self' blob:; object-src 'none'; base-uri 'none'; frame-ancestors 'none'"

// guard keeps out other users of the machine, and other sites in the browser.
// The token is never a cookie, since cookies go to every port of a host.
func guard(token string, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentPolicy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "strict-origin")
		switch origin := r.Header.Get("Origin"); {
		case !isLoopback(r.Host):
			server.Refuse(w, http.StatusForbidden, message.New("server.wrong-host"))
		case origin != "" && origin != "http://"+r.Host:
			server.Refuse(w, http.StatusForbidden, message.New("server.wrong-origin"))
		case !isAsset(r) && !hasToken(r, token):
			server.Refuse(w, http.StatusUnauthorized, message.New("server.wrong-token"))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

func isLoopback(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	return host == "127.0.0.1" || host == "localhost"
}

// isAsset is true of the page's scripts, styles and fonts, which hold no data
// and which a browser fetches without the token.
func isAsset(r *http.Request) bool {
	return strings.HasPrefix(r.URL.Path, "/assets/") && !strings.Contains(r.URL.Path, "..")
}

func hasToken(r *http.Request, token string) bool {
	given, ok := strings.CutPrefix(r.Header.Get("Authorization"), "Bearer ")
	if !ok {
		given = r.URL.Query().Get("token")
	}
	return subtle.ConstantTimeCompare([]byte(given), []byte(token)) == 1
}
