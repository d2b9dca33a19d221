package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
)

// table is Markdown, which is also printed as it grows.
type table struct {
	strings.Builder
	// summary, if set, is a shorter table for another part of the page, and headlines are rows for the README.
	summary   *table
	headlines []string
}

func (t *table) headline(problem, result string) {
	t.headlines = append(t.headlines, problem+" | "+result+" |")
}

func (t *table) line(format string, args ...any) {
	text := fmt.Sprintf(format, args...) + "\n"
	t.WriteString(text)
	fmt.Print(text)
}

func (t *table) header(cells ...any) {
	if t.Len() > 0 {
		t.line("")
	}
	t.row(cells...)
	t.line("|%s", strings.Repeat("---|", len(cells)))
}

func (t *table) row(cells ...any) {
	t.line(strings.Repeat("| %v ", len(cells))+"|", cells...)
}

func seconds(s float64) string {
	switch {
	case s < 1:
		return fmt.Sprintf("%.2f s", s)
	case s < 100:
		return fmt.Sprintf("%.1f s", s)
	}
	return fmt.Sprintf("%.0f s", s)
}

func percent(fraction float64) string {
	return strings.Replace(fmt.Sprintf("%.3f%%", 100*fraction), "-0.000", "0.000", 1)
}

func number(v float64) string { return strings.TrimSuffix(fmt.Sprintf("%.2f", v), ".00") }

// provenance names the machine.
func provenance() string {
	processor := runtime.GOARCH
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		// A virtual machine's name often leaves out the generation.
		model := regexp.MustCompile(`cpu family\s*: (.*)\nmodel\s*: (.*)\nmodel name\s*: (.*)`)
		if m := model.FindSubmatch(info); m != nil {
			processor = fmt.Sprintf("%s (family %s, model %s)", m[3], m[1], m[2])
		}
	}
	return fmt.Sprintf("<sub>%s, %d threads, %s, %s.</sub>\n", processor, runtime.NumCPU(), runtime.GOOS,
		runtime.Version())
}
