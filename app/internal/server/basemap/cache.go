package basemap

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mediana-gis/mediana/app/internal/wholefile"
)

const (
	// defaultLifetime is what OpenStreetMap's tile policy asks for where the headers do not say.
	defaultLifetime = 7 * 24 * time.Hour
	largestCache    = 256 << 20
)

// cache is a folder of tiles, kept by the rules of RFC 9111 for a private cache. With "" nothing is kept.
type cache string

type cached struct {
	Body           []byte
	Expires        time.Time
	ETag, Modified string
	MustRevalidate bool
}

func (c cache) path(address string) string {
	return filepath.Join(string(c), fmt.Sprintf("%x.tile", sha256.Sum256([]byte(address))))
}

// get returns the zero value for a tile that is not kept.
func (c cache) get(address string) (kept cached) {
	data, err := os.ReadFile(c.path(address))
	if c == "" || err != nil || gob.NewDecoder(bytes.NewReader(data)).Decode(&kept) != nil {
		return cached{}
	}
	return kept
}

func (kept cached) addValidators(request http.Header) {
	if kept.ETag != "" {
		request.Set("If-None-Match", kept.ETag)
	}
	if kept.Modified != "" {
		request.Set("If-Modified-Since", kept.Modified)
	}
}

// put ignores a failure, which only costs another fetch.
func (c cache) put(address string, kept cached, response http.Header) {
	directives := map[string]string{}
	for directive := range strings.SplitSeq(strings.Join(response.Values("Cache-Control"), ","), ",") {
		name, value, _ := strings.Cut(strings.ToLower(strings.TrimSpace(directive)), "=")
		directives[name] = cmp.Or(strings.Trim(value, `"`), "yes")
	}
	if c == "" {
		return
	}
	if directives["no-store"] != "" {
		_ = os.Remove(c.path(address))
		return
	}
	kept.Expires = expiry(directives, response)
	kept.ETag = cmp.Or(response.Get("ETag"), kept.ETag)
	kept.Modified = cmp.Or(response.Get("Last-Modified"), kept.Modified)
	kept.MustRevalidate = directives["no-cache"]+directives["must-revalidate"] != ""
	_ = os.MkdirAll(string(c), 0o700)
	_ = wholefile.Write(c.path(address), 0o600, func(w io.Writer) error { return gob.NewEncoder(w).Encode(kept) })
}

func expiry(directives map[string]string, response http.Header) time.Time {
	lifetime, err := strconv.ParseInt(directives["max-age"], 10, 32)
	age, _ := strconv.ParseInt(response.Get("Age"), 10, 32)
	switch {
	case directives["no-cache"] != "":
		return time.Time{}
	case err == nil:
		return time.Now().Add(time.Duration(lifetime-age) * time.Second)
	case response.Get("Expires") != "":
		expires, _ := http.ParseTime(response.Get("Expires")) // One that cannot be read has passed.
		return expires
	}
	return time.Now().Add(defaultLifetime)
}

// trim removes the oldest tiles that do not fit.
func (c cache) trim() {
	entries, _ := os.ReadDir(string(c)) // There is none before the first tile.
	var files []fs.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var total int64
	for _, file := range files {
		if total += file.Size(); total > largestCache {
			_ = os.Remove(filepath.Join(string(c), file.Name()))
		}
	}
}
