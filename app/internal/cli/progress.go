package cli

import (
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/mediana-gis/mediana/app/internal/scenario"
)

// progressLine rewrites one line of a terminal while a solve runs. It is nil,
// and does nothing, when the output is a pipe or a file.
type progressLine struct {
	latest        atomic.Pointer[scenario.Progress]
	stop, stopped chan struct{}
}

func newProgressLine(console *console) *progressLine {
	descriptor, isTerminal := terminal(console.err)
	if !isTerminal {
		return nil
	}
	columns, _, err := term.GetSize(descriptor)
	if err != nil || columns < 2 {
		columns = 80
	}
	line := &progressLine{stop: make(chan struct{}), stopped: make(chan struct{})}
	go line.draw(console, columns-1)
	return line
}

// draw uses no escape codes, which older Windows consoles would print.
func (l *progressLine) draw(console *console, width int) {
	defer close(l.stopped)
	start := time.Now()
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			_, _ = fmt.Fprintf(
				console.err, "\r%-*.*s", width, width, console.errWords.progress(time.Since(start), l.latest.Load()),
			)
		case <-l.stop:
			_, _ = fmt.Fprintf(console.err, "\r%s\r", strings.Repeat(" ", width))
			return
		}
	}
}

func (w words) progress(elapsed time.Duration, p *scenario.Progress) string {
	parts := []string{fmt.Sprintf("%.1f s", elapsed.Seconds())}
	if p != nil && p.Searches > 0 {
		parts = append(parts, w.Say("cli.searches", "count", p.Searches))
	}
	if p == nil || p.Step == (scenario.Step{}) && p.Gap == nil {
		return strings.Join(append(parts, w.Say("cli.looking")), "  ")
	}
	if p.Gap != nil {
		parts = append(parts, w.Say("cli.gap", "gap", w.gap(*p.Gap)))
	}
	if p.Nodes > 0 {
		parts = append(parts, w.Say("cli.nodes", "count", p.Nodes))
	}
	parts = append(parts, w.Say("cli.best", "objective", w.number(p.Objective), "bound", w.number(p.Bound)))
	return strings.Join(parts, "  ")
}

func (l *progressLine) listener() func(scenario.Progress) {
	if l == nil {
		return nil
	}
	return func(p scenario.Progress) { l.latest.Store(&p) }
}

func (l *progressLine) clear() {
	if l != nil {
		close(l.stop)
		<-l.stopped
	}
}
