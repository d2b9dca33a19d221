package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// Excel takes the separator from a first line such as "sep=;".
var separatorLine = regexp.MustCompile(`(?i)^"?sep=([^"\r\n\pL\pN\x{FFFD}])"?\r?\n`)

// ReadDelimited reads text split by tabs, semicolons, bars, commas or spaces.
// recognise, which knows the header when it sees it, helps to tell which.
func ReadDelimited(text string, recognise func([]string) bool) (*Sheet, error) {
	if strings.ContainsRune(text, 0) {
		return nil, message.New("format.not-text")
	}
	if strings.Count(text, "\r") > 2*strings.Count(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	text = strings.TrimSuffix(text, "\x1a")
	var separator rune
	if match := separatorLine.FindStringSubmatch(text); match != nil {
		separator = []rune(match[1])[0]
		text = "\n" + text[len(match[0]):]
	} else {
		separator = findSeparator(text, recognise)
	}
	s, err := split(text, separator, false)
	if errors.Is(err, csv.ErrBareQuote) {
		s, err = split(text, separator, true)
	}
	if failure, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, message.New("format.open-quote", "line", failure.StartLine)
	}
	return s, err
}

// findSeparator prefers one that shows a known header, then the one that makes
// the most rows as wide as the header. Commas come late, as decimals hold them.
func findSeparator(text string, recognise func([]string) bool) rune {
	const sampleBytes = 1 << 18
	const separators = "\t;|, "
	var samples [len(separators)]*Sheet
	parallel.Each(runtime.GOMAXPROCS(0), len(samples), func(k int) {
		// the rows before an error will do
		samples[k], _ = split(text[:min(sampleBytes, len(text))], rune(separators[k]), true)
	})
	best := ','
	bestScore := 0
	for _, sample := range samples {
		separator := sample.Separator
		header, recognised := sample.Header(recognise)
		if header < 0 {
			continue
		}
		score := 0
		width := len(sample.Rows[header].Cells)
		for _, row := range sample.Rows[header:] {
			if len(row.Cells) == width && width > 1 {
				score++
			}
		}
		if recognised {
			score += sampleBytes
		}
		// Spaces are in every name and title, so they need to be the only choice.
		if separator == ' ' && bestScore > 0 && (bestScore >= sampleBytes || score < sampleBytes+2) {
			continue
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// split with lazy takes a quote inside a value, as in 23°33'01"S, as text.
func split(text string, separator rune, lazy bool) (*Sheet, error) {
	s := &Sheet{Separator: separator, unfinished: !strings.HasSuffix(text, "\n")}
	s.Rows = make([]Row, 0, min(strings.Count(text, "\n")+1, limit.Features))
	reader := csv.NewReader(strings.NewReader(withoutPadding(text, separator)))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = lazy
	reader.TrimLeadingSpace = separator != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return s, nil
		}
		if err != nil {
			return s, err
		}
		line, _ := reader.FieldPos(0)
		// A lazy reader would let one stray quote swallow the rows after it.
		if lazy && slices.ContainsFunc(cells, func(cell string) bool {
			return strings.Contains(cell, "\n") && strings.Count(cell, string(separator)) >= len(cells)-1
		}) {
			return s, &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
		}
		if err := s.add(line, cells); err != nil {
			return s, err
		}
	}
}
