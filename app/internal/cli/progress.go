package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// progressLine rewrites one line of a terminal while a solve runs. It is nil,
// and does nothing, when the output is a pipe or a file.
type progressLine struct {
	latest        atomic.Pointer[study.Progress]
	stop, stopped chan struct{}
}

func newProgressLine(w io.Writer) *progressLine {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns < 2 {
		columns = 80
	}
	line := &progressLine{stop: make(chan struct{}), stopped: make(chan struct{})}
	go line.draw(w, columns-1)
	return line
}

// draw uses no escape codes, which older Windows consoles would print.
func (l *progressLine) draw(w io.Writer, width int) {
	defer close(l.stopped)
	start, ticker := time.Now(), time.NewTicker(100*time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			_, _ = fmt.Fprintf(w, "\r%-*.*s", width, width, progressText(time.Since(start), l.latest.Load()))
		case <-l.stop:
			_, _ = fmt.Fprintf(w, "\r%s\r", strings.Repeat(" ", width))
			return
		}
	}
}

func progressText(elapsed time.Duration, p *study.Progress) string {
	text := fmt.Sprintf("%.1f s", elapsed.Seconds())
	if p != nil && p.Searches > 0 {
		text += english.Sprintf("  street searches %d", p.Searches)
	}
	if p == nil || p.Step == (study.Step{}) && p.Gap == nil {
		return text + "  looking for a first solution"
	}
	if p.Gap != nil {
		text += "  gap " + gapPercent(*p.Gap)
	}
	if p.Nodes > 0 {
		text += english.Sprintf("  nodes %d", p.Nodes)
	}
	return fmt.Sprintf("%s  best %s  bound %s  (Ctrl-C stops)", text, number(p.Objective), number(p.Bound))
}

func (l *progressLine) listener() func(study.Progress) {
	if l == nil {
		return nil
	}
	return func(p study.Progress) { l.latest.Store(&p) }
}

func (l *progressLine) clear() {
	if l != nil {
		close(l.stop)
		<-l.stopped
	}
}
