package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// numberFormat is what an Excel number format makes of a number. The zero value is a quantity.
type numberFormat struct {
	date bool
	// mask is set for a code, such as 00000-000.
	mask []symbol
	// conditional is set when the number's size chooses among several masks.
	conditional bool
}

// symbol is a digit's place, 0 or #, or else text that is shown as it stands.
type symbol struct {
	text  string
	digit bool
}

// isBuiltInDate knows the numbered formats of dates and times, the East Asian and Thai ones included.
func isBuiltInDate(id int) bool {
	return slices.ContainsFunc([][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}}, func(span [2]int) bool {
		return span[0] <= id && id <= span[1]
	})
}

var (
	formatToken = regexp.MustCompile(`(?is)"[^"]*"|[\\_*].|\[[^\]]*\]|general|e[+-]|.`)
	dateToken   = regexp.MustCompile(`(?i)^([ymdhs]|\[(h+|m+|s+)\])$`)
	// These match a format's outline, in which any text but a separator is a "t".
	groupedThousands = regexp.MustCompile(`^#[#0]{0,2}( [#0]{2,3})*( [#0]{3})$`)
	paddedCode       = regexp.MustCompile(`^[t ]*#*00+$`)
)

// parseFormat reads the first section of a format, which is the one for positive numbers.
func parseFormat(code string) (format numberFormat) {
	points := 0
	quantity := false
	var symbols []symbol
	for _, token := range formatToken.FindAllString(code, -1) {
		if token == ";" {
			break
		}
		switch {
		case dateToken.MatchString(token):
			return numberFormat{date: true}
		case token == "0" || token == "#":
			symbols = append(symbols, symbol{token, true})
		case token[0] == '"' || token[0] == '\\':
			symbols = append(symbols, symbol{text: strings.TrimSuffix(token[1:], `"`)})
		case token[0] == '[':
			format.conditional = format.conditional || strings.ContainsAny(token, "<=>")
		case token[0] == '_' || token[0] == '*':
		case strings.ContainsAny(token, ",%?@eE"):
			quantity = true
		default:
			points += strings.Count(token, ".")
			symbols = append(symbols, symbol{text: token})
		}
	}
	if !quantity && points != 1 && isCode(symbols) {
		format.mask = symbols
	}
	return format
}

// isCode tells a code's mask from a count whose thousands are set apart by hand, or that has a unit.
func isCode(symbols []symbol) bool {
	var b strings.Builder
	for _, s := range symbols {
		switch {
		case s.digit:
			b.WriteString(s.text)
		case strings.ContainsAny(s.text, "$€£¥"):
			return false
		case strings.Trim(s.text, " .,'’\u00a0\u202f") == "":
			b.WriteByte(' ')
		default:
			b.WriteByte('t')
		}
	}
	outline := b.String()
	if digits := strings.Trim(outline, "t "); strings.ContainsAny(digits, "t ") {
		return !groupedThousands.MatchString(digits)
	}
	return paddedCode.MatchString(strings.TrimRight(outline, " "))
}

// fill sets digits into the mask from the right. The first place takes any that are left over.
func (f numberFormat) fill(digits string) string {
	first := slices.IndexFunc(f.mask, func(s symbol) bool { return s.digit })
	texts := make([]string, len(f.mask))
	for k, s := range slices.Backward(f.mask) {
		switch {
		case !s.digit || digits == "" && s.text == "0":
			texts[k] = s.text
		case k == first:
			texts[k] = digits
		case digits != "":
			texts[k] = digits[len(digits)-1:]
			digits = digits[:len(digits)-1]
		}
	}
	return strings.Join(texts, "")
}
