package basemap

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb/maptile"

	"github.com/mediana-gis/mediana/internal/message"
)

const (
	// OpenStreetMap's tile policy asks for a name that tells the application from all others.
	userAgent     = "Mediana (+https://github.com/mediana-gis/mediana)"
	deepestOnline = 19
	mostAtOnce    = 4
)

// online fetches the tiles of one URL template, and nothing else.
type online struct {
	template string
	client   *http.Client
	cache    cache
	turns    chan struct{}
}

func openOnline(template, cacheFolder string) (tileReader, error) {
	o := &online{template: template, cache: cache(cacheFolder), turns: make(chan struct{}, mostAtOnce)}
	first, firstErr := url.Parse(o.address(maptile.New(0, 0, 0)))
	other, otherErr := url.Parse(o.address(maptile.New(1, 1, 1)))
	lacks := func(part string) bool { return !strings.Contains(template, part) }
	switch {
	case firstErr != nil, otherErr != nil, first.Host == "", first.Host != other.Host,
		first.Scheme != "http" && first.Scheme != "https", slices.ContainsFunc([]string{"{z}", "{x}", "{y}"}, lacks):
		return nil, message.New("server.basemap-url", "parts", []string{"{z}", "{x}", "{y}"})
	}
	o.client = &http.Client{
		Timeout:       20 * time.Second,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	o.cache.trim()
	return o, nil
}

func (o *online) address(tile maptile.Tile) string {
	parts := strings.NewReplacer("{z}", fmt.Sprint(tile.Z), "{x}", fmt.Sprint(tile.X), "{y}", fmt.Sprint(tile.Y))
	return parts.Replace(o.template)
}

func (o *online) Close() error {
	o.client.CloseIdleConnections()
	return nil
}

// read falls back on a stale tile when the server cannot be reached, unless the server forbade that.
func (o *online) read(ctx context.Context, tile maptile.Tile) ([]byte, error) {
	address := o.address(tile)
	kept := o.cache.get(address)
	if time.Now().Before(kept.Expires) {
		return kept.Body, nil
	}
	body, err := o.fetch(ctx, address, kept)
	if err != nil && kept.Body != nil && !kept.MustRevalidate {
		return kept.Body, nil
	}
	return body, err
}

func (o *online) fetch(ctx context.Context, address string, kept cached) ([]byte, error) {
	select {
	case o.turns <- struct{}{}:
		defer func() { <-o.turns }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", userAgent)
	kept.addValidators(request.Header)
	response, err := o.client.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	switch response.StatusCode {
	case http.StatusNotModified:
	case http.StatusNotFound, http.StatusNoContent:
		return nil, nil
	case http.StatusOK:
		kept = cached{}
		if kept.Body, err = io.ReadAll(io.LimitReader(response.Body, largestTile)); err != nil {
			return nil, err
		}
		if !strings.HasPrefix(http.DetectContentType(kept.Body), "image/") {
			return nil, message.New("server.basemap-no-picture")
		}
	default:
		return nil, message.Text(response.Status)
	}
	o.cache.put(address, kept, response.Header)
	return kept.Body, nil
}
