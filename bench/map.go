package main

import "path/filepath"

// largeMap has the page's own test harness time a layer of 200,000 polygons.
func largeMap(b *bench, t *table) {
	times := b.run("npm", "--silent", "--prefix", must(filepath.Abs("frontend")), "run", "bench").Times
	t.header("200,000 polygons", "Time")
	t.row("From opening the page to the first full draw", seconds(times["first"]))
	t.row("Recolouring for a scenario not yet fetched", seconds(times["unseen"]))
	t.row("Recolouring for one shown before", seconds(times["seen"]))
}
