// Command bench measures the built program, beside its peers, and writes the
// tables in docs/. Run it from the repository's root, on an idle machine.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// section is one table. It replaces the text between its markers in a page, if it has one.
type section struct {
	name, group, page string
	measure           func(b *bench, t *table)
}

const performance, methods, readme = "docs/performance.md", "docs/methods.md", "README.md"

var sections = []section{
	{"references", "ordinary", "", references},
	{"questions", "ordinary", performance, ordinaryQuestions},
	{"planning", "ordinary", performance, planningQuestions},
	{"streets", "ordinary", performance, streetCities},
	{"transit", "ordinary", performance, transitCity},
	{"rasters", "ordinary", performance, rasters},
	{"center", "ordinary", performance, center},
	{"cities", "quick", performance, cities},
	{"proofs", "quick", performance, proofs},
	{"pam", "quick", performance, besideFasterPAM},
	{"mip", "full", performance, besideIntegerProgramming},
	{"spopt", "full", performance, besideSpopt},
	{"crossover", "full", performance, crossover},
	{"gap", "full", performance, largeGaps},
	{"workflows", "full", performance, workflows},
	{"capacities", "full", performance, capacities},
	{"tsplib", "full", performance, tsplib},
	{"largest", "full", performance, largest},
	{"scaling", "full", performance, scaling},
	{"map", "full", performance, largeMap},
	{"paper1", "papers", "", paper1},
	{"paper2", "papers", "", paper2},
	{"paper3", "papers", "", paper3},
	{"paper4", "papers", "", paper4},
	{"paper5", "papers", methods, paper5},
}

// bench is where things are, and how long a peer or a paper's run may take.
type bench struct {
	program, data, peers, scratch string
	limit                         time.Duration
	// rows picks among the rows of the group ordinary.
	rows *regexp.Regexp
}

func main() {
	log.SetFlags(0)
	limit := flag.Duration("limit", time.Minute, "the longest run of a peer, or of a paper's method")
	rows := flag.String("rows", "", "run only the ordinary rows that match this `regexp`, and write no page")
	flag.Usage = func() {
		log.Print("usage: bench [-limit 60s] [-rows REGEXP] ordinary|quick|full|papers|SECTION...")
		flag.PrintDefaults()
	}
	flag.Parse()
	chosen := slices.DeleteFunc(slices.Clone(sections), func(s section) bool {
		return !slices.Contains(flag.Args(), s.name) && !slices.Contains(flag.Args(), s.group)
	})
	if len(chosen) == 0 {
		flag.Usage()
		os.Exit(2)
	}
	data := os.Getenv("MEDIANA_DATA")
	if data == "" {
		data = "../shared/data"
	}
	b := &bench{
		program: must(filepath.Abs("build/bin/mediana")), data: must(filepath.Abs(data)),
		peers:   must(filepath.Abs("bench/peers")),
		scratch: must(os.MkdirTemp("", "mediana-bench")), limit: *limit, rows: must(regexp.Compile(*rows)),
	}
	for _, s := range chosen {
		fmt.Printf("\n## %s\n\n", s.name)
		var t table
		if s.measure(b, &t); s.page != "" && *rows == "" {
			s.publish(&t)
		}
	}
	check(os.RemoveAll(b.scratch))
}

func (s section) publish(t *table) {
	replaceBetweenMarkers(s.page, s.name, t.String()+"\n"+provenance())
	if t.summary != nil {
		replaceBetweenMarkers(s.page, s.name+"-summary", t.summary.String())
	}
	if t.headlines != nil {
		replaceTaggedRows(readme, s.name, t.headlines)
	}
}

// replaceTaggedRows replaces the rows of a table that several sections share. Each row starts with its section's tag.
func replaceTaggedRows(page, name string, rows []string) {
	tag := "| <!-- " + name + " --> "
	isTagged := func(line string) bool { return strings.HasPrefix(line, tag) }
	lines := strings.Split(string(must(os.ReadFile(page))), "\n")
	at := slices.IndexFunc(lines, isTagged)
	if at < 0 {
		log.Fatalf("%s has no row for %s", page, name)
	}
	lines = slices.DeleteFunc(lines, isTagged)
	for k, row := range rows {
		lines = slices.Insert(lines, at+k, tag+row)
	}
	check(os.WriteFile(page, []byte(strings.Join(lines, "\n")), 0o644))
}

func replaceBetweenMarkers(page, name, text string) {
	begin, end := "<!-- "+name+" -->\n", "<!-- /"+name+" -->"
	before, rest, _ := strings.Cut(string(must(os.ReadFile(page))), begin)
	_, after, found := strings.Cut(rest, end)
	if !found {
		log.Fatalf("%s has no markers for %s", page, name)
	}
	check(os.WriteFile(page, []byte(before+begin+text+end+after), 0o644))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
