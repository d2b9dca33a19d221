package geojson

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Python writes a blank as NaN, which JSON lacks. Matching strings skips their insides.
var stringOrNaN = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|NaN`)

// documents splits text into its top-level values, and checks their syntax.
func documents(text string) (values []string, err error) {
	// RFC 8142 puts a record separator before each feature.
	text = strings.ReplaceAll(text, "\x1e", " ")
	if strings.Contains(text, "NaN") {
		text = stringOrNaN.ReplaceAllStringFunc(text, func(token string) string {
			if token == "NaN" {
				return "null"
			}
			return token
		})
	}
	for rest := strings.TrimSpace(text); rest != "" || values == nil; {
		// The depth comes first, as gjson recurses without a limit.
		end, deepest := extent(rest)
		if deepest > limit.DocumentNesting {
			return nil, message.New("format.deep", "most", limit.DocumentNesting)
		}
		if !gjson.Valid(rest[:end]) {
			return nil, syntaxError(text)
		}
		values = append(values, rest[:end])
		rest = rest[end:]
	}
	return values, nil
}

// extent finds where the first object or list closes.
func extent(text string) (end, deepest int) {
	for k, depth := 0, 0; k < len(text); k++ {
		switch text[k] {
		case '"':
			for k++; k < len(text) && text[k] != '"'; k++ {
				if text[k] == '\\' {
					k++
				}
			}
		case '{', '[':
			depth++
			deepest = max(deepest, depth)
		case '}', ']':
			if depth--; depth <= 0 {
				return k + 1, deepest
			}
		}
	}
	return len(text), deepest
}

// syntaxError has encoding/json, which is slower, say what is wrong.
func syntaxError(text string) error {
	for decoder := json.NewDecoder(strings.NewReader(text)); ; {
		start := decoder.InputOffset()
		err := decoder.Decode(new(json.RawMessage))
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line := 1 + strings.Count(text[:min(syntax.Offset, int64(len(text)))], "\n")
			return message.New("format.bad-json", "line", line, "reason", err)
		}
		if errors.Is(err, io.EOF) && start > 0 {
			return message.New("format.other-json")
		}
		if err != nil {
			return message.New("format.empty-or-cut")
		}
	}
}
