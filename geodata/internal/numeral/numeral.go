// Package numeral reads numbers as people write them: with a decimal point or
// comma, and with or without thousands separators.
package numeral

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// Mark is a decimal mark. Marks are bits, so that evidence for them can add up.
type Mark int

// The marks.
const (
	Unknown Mark = 0
	Point   Mark = 1
	Comma   Mark = 2
)

const spaces = ` '’\x{00A0}\x{202F}\x{2009}`

// The groups are the sign, the whole part, the fraction and the exponent. Groups
// of two allow for lakhs and crores.
var syntax = map[Mark]*regexp.Regexp{
	Point: regexp.MustCompile(`^([-+−]?)([1-9]\d{0,2}(?:[,` + spaces +
		`]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|\d*)(?:\.(\d*))?([eE][-+]?\d+)?$`),
	Comma: regexp.MustCompile(`^([-+−]?)([1-9]\d{0,2}(?:[.` + spaces + `]\d{3})+|\d*)(?:,(\d+))?([eE][-+]?\d+)?$`),
}

// Plain rewrites a number as strconv reads it, given its decimal mark.
func Plain(text string, mark Mark) (string, bool) {
	switch points, simple := simple(text); {
	case simple && (points == 0 || mark == Point):
		return strings.TrimPrefix(text, "+"), true
	case text == "" || strings.ContainsFunc(text, foreign) ||
		strings.LastIndexByte(text, '-') > 0 && !strings.ContainsAny(text, "eE"):
		return "", false
	}
	parts := syntax[mark].FindStringSubmatch(text)
	if parts == nil || parts[2]+parts[3] == "" {
		return "", false
	}
	plain := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, parts[2])
	if parts[3] != "" {
		plain += "." + parts[3]
	}
	if parts[1] != "" && parts[1] != "+" {
		plain = "-" + plain
	}
	return plain + parts[4], true
}

// foreign spares most text the patterns.
func foreign(r rune) bool { return r == '/' || r > '9' && r < utf8.RuneSelf && r != 'e' && r != 'E' }

// simple is the quick path: digits, with at most a sign and one point inside them.
func simple(text string) (points int, ok bool) {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		text = text[1:]
	}
	for k := range len(text) {
		if text[k] == '.' && k > 0 && k < len(text)-1 {
			points++
		} else if text[k]-'0' > 9 {
			return 0, false
		}
	}
	return points, text != "" && points <= 1
}

// Survey is what a column's cells say about its decimal mark.
type Survey struct {
	// Proven holds the marks that some cell can only be read with.
	Proven Mark
	// Doubtful holds the marks seen in cells such as 1.234, which read both ways.
	Doubtful Mark
	// Whole is set by a cell with no mark, and Other by one that is not a number.
	Whole, Other bool
}

// Add notes a cell that is not blank.
func (s *Survey) Add(text string) {
	if points, ok := simple(text); ok && points == 0 {
		s.Whole = true
		return
	} else if ok && (len(text) < 4 || text[len(text)-4] != '.') {
		s.Proven |= Point
		return
	}
	withPoint, pointFits := Plain(text, Point)
	withComma, commaFits := Plain(text, Comma)
	switch {
	case !pointFits && !commaFits:
		s.Other = true
	case !commaFits:
		s.Proven |= Point
	case !pointFits:
		s.Proven |= Comma
	case withPoint == withComma:
		s.Whole = true
	case strings.Contains(text, "."):
		s.Doubtful |= Point
	default:
		s.Doubtful |= Comma
	}
}

// Mark returns the column's decimal mark, or Unknown if it would be a guess.
// elsewhere is what the rest of the file proves.
func (s *Survey) Mark(elsewhere Mark) Mark {
	switch {
	case s.Proven == Point || s.Proven == Comma:
		return s.Proven
	case s.Proven != Unknown:
		return Unknown
	case s.Doubtful == Unknown:
		return Point
	case s.Whole && s.Doubtful&elsewhere != 0:
		// 987 beside 1.234 looks like counts, whatever the coordinates use.
		return Unknown
	case elsewhere == Point || elsewhere == Comma:
		return elsewhere
	}
	return Unknown
}
