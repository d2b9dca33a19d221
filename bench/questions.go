package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// question is a row of questions.tsv: something that a planner would ask, with the best objective and bound known.
type question struct {
	file, args  string
	best, bound float64
}

func (b *bench) questions() (rows []question) {
	lines := strings.Split(strings.TrimSpace(string(must(os.ReadFile(filepath.Join(b.data, "questions.tsv"))))), "\n")
	for _, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		q := question{file: cells[0], args: cells[1]}
		// Along streets both are blank.
		q.best, _ = strconv.ParseFloat(cells[2], 64)
		q.bound, _ = strconv.ParseFloat(cells[3], 64)
		if b.rows.MatchString(q.command()) {
			rows = append(rows, q)
		}
	}
	return rows
}

func (q question) command() string { return q.file + " " + q.args }

func (q question) alongStreets() bool { return strings.Contains(q.args, "--streets ") }

// readingFlags say how to read the files, rather than what is asked.
var readingFlags = regexp.MustCompile(`--(weight|streets) \S+ ?|--skip-unreachable ?`)

// name is the place, from its folder, and the flags that make the question.
func (q question) name() string {
	words := strings.Split(filepath.Base(filepath.Dir(q.file)), "-")
	for k, word := range words {
		words[k] = strings.ToUpper(word[:1]) + word[1:]
	}
	if q.alongStreets() {
		words = append(words, "along streets")
	}
	return fmt.Sprintf("%s, `%s`", strings.Join(words, " "), readingFlags.ReplaceAllString(q.args, ""))
}

// referencesFile keeps the long runs, whose values hold for any later build.
const referencesFile = "build/bin/references.json"

// withReference fills in a question's missing values from a long run for a proof, if that was kept or may be made.
func (b *bench) withReference(q question, mayRun bool) question {
	if q.best > 0 {
		return q
	}
	kept := map[string][2]float64{}
	if text, err := os.ReadFile(referencesFile); err == nil {
		check(json.Unmarshal(text, &kept))
	}
	command := fmt.Sprintf("%s --gap 0 --time-limit 60s", q.command())
	if _, known := kept[command]; !known && mayRun {
		o := b.solve("%s", command)
		kept[command] = [2]float64{o.Objective, o.Bound}
		check(os.WriteFile(referencesFile, must(json.MarshalIndent(kept, "", "  ")), 0o644))
	}
	q.best, q.bound = kept[command][0], kept[command][1]
	return q
}

// references makes the long runs ahead of the questions that need them.
func references(b *bench, t *table) {
	t.header("Question", "Objective after 60 s", "Bound")
	for _, q := range b.questions() {
		if q.best == 0 {
			q = b.withReference(q, true)
			t.row(q.name(), number(q.best), number(q.bound))
		}
	}
}

type answer struct {
	question
	outcome
}

// ordinaryQuestions asks each question once, with default settings.
func ordinaryQuestions(b *bench, t *table) {
	t.header("Question", "Time", "Memory", "Status", "Gap", "Objective", "Worse than the best by", "Bound",
		"Weaker than the best by")
	var answers []answer
	for _, q := range b.questions() {
		q = b.withReference(q, false)
		o := b.solve("%s", q.command())
		var worse, weaker string
		if q.best > 0 {
			worse, weaker = percent(o.worse(o.Objective, q.best)), percent(-o.worse(o.Bound, q.bound))
		}
		if q.best > 0 && o.worse(o.Bound, q.best) > 1e-5 {
			log.Fatalf("%s: the bound %v passes the known value %v", q.command(), o.Bound, q.best)
		}
		t.row(q.name(), o.took(), o.memory(), o.Status, percent(o.Gap), number(o.Objective),
			worse, number(o.Bound), weaker)
		answers = append(answers, answer{q, o})
	}
	if len(answers) > 0 {
		slices.SortFunc(answers, func(a, b answer) int { return cmp.Compare(a.wall, b.wall) })
		headlineQuestions(t, answers)
		t.summary = &table{}
		fmt.Println()
		byKind(t.summary, answers)
	}
}

// headlineQuestions takes the answers from the fastest to the slowest.
func headlineQuestions(t *table, answers []answer) {
	tell := func(title string, a answer) {
		t.headline(title+": "+a.name(), a.cost())
	}
	tell(fmt.Sprintf("The fastest of %d ordinary questions", len(answers)), answers[0])
	tell("The middle one", answers[len(answers)/2])
	tell("The slowest", answers[len(answers)-1])
	for _, a := range slices.Backward(answers) {
		if a.alongStreets() {
			tell("The slowest along streets", a)
			break
		}
	}
}

// byKind sums up the answers, which run from the fastest to the slowest.
func byKind(t *table, answers []answer) {
	groups := map[string][]answer{}
	for _, a := range answers {
		kind := "`" + a.Model + "`"
		if strings.Contains(a.args, "--capacity") {
			kind = "With capacities"
		} else if a.alongStreets() {
			kind = "Along streets"
		}
		groups[kind] = append(groups[kind], a)
	}
	t.header("Kind", "Questions", "Blocks", "Fastest", "Slowest", "Most memory", "Widest gap")
	for _, kind := range slices.Sorted(maps.Keys(groups)) {
		group := groups[kind]
		fewest, most, megabytes, gap := group[0].Blocks, 0, 0, 0.0
		for _, a := range group {
			fewest, most = min(fewest, a.Blocks), max(most, a.Blocks)
			megabytes, gap = max(megabytes, a.megabytes), max(gap, a.Gap)
		}
		t.row(kind, len(group), fmt.Sprintf("%d to %d", fewest, most), group[0].took(), group[len(group)-1].took(),
			fmt.Sprintf("%d MB", megabytes), percent(gap))
	}
}
