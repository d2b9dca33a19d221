package sheet

import "strings"

// withoutPadding drops the blanks between a value's closing quote and its end, which encoding/csv refuses.
func withoutPadding(text string, separator rune) string {
	if separator == ' ' || !strings.Contains(text, `" `) && (separator == '\t' || !strings.Contains(text, "\"\t")) {
		return text
	}
	blanks := strings.ReplaceAll(" \t", string(separator), "")
	ends := "\r\n" + string(separator)
	var out strings.Builder
	out.Grow(len(text))
	for text != "" {
		quoted := quotedLength(text, blanks)
		out.WriteString(text[:quoted])
		text = text[quoted:]
		end := strings.IndexAny(text, ends)
		if end < 0 {
			end = len(text)
		}
		if quoted == 0 || strings.Trim(text[:end], blanks) != "" {
			out.WriteString(text[:end])
		}
		next := strings.TrimLeft(text[end:], ends)
		out.WriteString(text[end : len(text)-len(next)])
		text = next
	}
	return out.String()
}

// quotedLength measures up to the closing quote of a value that starts with a quote, and is 0 for any other.
func quotedLength(text, blanks string) int {
	rest, opens := strings.CutPrefix(strings.TrimLeft(text, blanks), `"`)
	if !opens {
		return 0
	}
	for doubled := true; doubled; {
		_, rest, _ = strings.Cut(rest, `"`)
		rest, doubled = strings.CutPrefix(rest, `"`)
	}
	return len(text) - len(rest)
}
