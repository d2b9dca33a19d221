package main

import "path/filepath"

// largeMap has the page's own test harness time a layer of 200,000 polygons.
func largeMap(b *bench, t *table) {
	times := b.run("npm", "--silent", "--prefix", must(filepath.Abs("frontend")), "run", "bench").Times
	t.header("200,000 polygons", "Time", "Target")
	for _, step := range []struct {
		name, key string
		target    float64
	}{
		{"From opening the page to the first full draw", "first", 3},
		{"Recolouring for a scenario not yet fetched", "unseen", 1},
		{"Recolouring for one shown before", "seen", 1},
	} {
		t.row(step.name, seconds(times[step.key]), against(step.target, times[step.key] < step.target))
	}
}
