package attribute

import (
	"errors"
	"runtime"
	"strings"
	"sync"

	"github.com/mediana-gis/mediana/geodata/internal/numeral"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// ErrDecimalMark is the cause when a value such as 1.234 could be a fraction or
// a thousand, and nothing in the file settles it.
var ErrDecimalMark = errors.New("could have a decimal mark or a thousands separator")

// plainNumber rewrites a cell as strconv reads it.
func (f *Field) plainNumber(text string) (string, error) {
	if f.mark == nil {
		return text, nil
	}
	if mark := f.mark(); mark != numeral.Unknown {
		if plain, ok := numeral.Plain(text, mark); ok {
			return plain, nil
		}
		return "", NotANumber(text)
	}
	withPoint, pointFits := numeral.Plain(text, numeral.Point)
	withComma, commaFits := numeral.Plain(text, numeral.Comma)
	switch {
	case pointFits && commaFits && withPoint != withComma:
		return "", message.New("layer.ambiguous-number", "text", text).Because(ErrDecimalMark)
	case pointFits:
		return withPoint, nil
	case commaFits:
		return withComma, nil
	}
	return "", NotANumber(text)
}

// NotANumber is the error of a cell that should hold one.
func NotANumber(text string) error { return message.New("layer.not-a-number", "text", text) }

func (f *Field) survey(features int) (survey numeral.Survey, code bool) {
	const longestInteger = 18
	for feature := range features {
		text, _ := f.Cell(feature)
		if text = strings.TrimSpace(text); text != "" {
			survey.Add(text)
			code = code || len(text) > 1 && text[0] == '0' && text[1]-'0' <= 9 ||
				len(text) > longestInteger && !strings.ContainsAny(text, ".,")
		}
	}
	return survey, code
}

// ReadTextAsNumbers lets a typed format's text fields hold numbers as people write them.
func ReadTextAsNumbers(fields []Field, features int, stated numeral.Mark) {
	for k, field := range fields {
		if field.Type != Text || field.mark != nil {
			continue
		}
		fields[k].mark = sync.OnceValue(func() numeral.Mark {
			survey, _ := field.survey(features)
			return settleMark(survey, stated, numeral.Unknown)
		})
	}
}

// settleMark lets the stated mark decide only what a column leaves open, since
// one file may have points in its coordinates and commas in its counts.
func settleMark(survey numeral.Survey, stated, elsewhere numeral.Mark) numeral.Mark {
	if stated != numeral.Unknown && survey.Mark(numeral.Unknown) == numeral.Unknown {
		return stated
	}
	return survey.Mark(elsewhere)
}

// MarkClues is what may settle the decimal mark of a column whose cells leave it open.
type MarkClues struct {
	// Stated is the user's choice, and Usual the format's habit.
	Stated, Usual numeral.Mark
	// Known, if set, gives the mark that the format or a column's role settles.
	Known func(field int, survey numeral.Survey) numeral.Mark
	// Shared lets one column's mark speak for the others.
	Shared bool
}

// InferTypes finds the numeric fields of a format that has only text.
func InferTypes(fields []Field, features int, clues MarkClues) {
	surveys := make([]numeral.Survey, len(fields))
	codes := make([]bool, len(fields))
	parallel.Each(runtime.GOMAXPROCS(0), len(fields), func(k int) {
		surveys[k], codes[k] = fields[k].survey(features)
	})
	proven := numeral.Unknown
	for k := range surveys {
		survey := &surveys[k]
		if survey.Proven == numeral.Unknown && clues.Known != nil {
			survey.Proven = clues.Known(k, *survey)
		}
		if codes[k] || survey.Other || *survey == (numeral.Survey{}) {
			continue
		}
		fields[k].Type = Real
		if clues.Shared {
			proven |= survey.Proven
		}
	}
	if proven == numeral.Unknown {
		proven = clues.Usual
	}
	parallel.Each(runtime.GOMAXPROCS(0), len(fields), func(k int) {
		field := &fields[k]
		mark := settleMark(surveys[k], clues.Stated, proven)
		field.mark = func() numeral.Mark { return mark }
		if field.Type == Real {
			field.Type = field.numericType(features)
		}
	})
}

func (f *Field) numericType(features int) Type {
	kind := Integer
	for feature := range features {
		text, present := f.Cell(feature)
		if !present {
			continue
		}
		plain, err := f.plainNumber(text)
		if err != nil {
			return Text
		}
		if strings.ContainsAny(plain, ".eE") {
			kind = Real
		}
	}
	return kind
}

// TextField makes a field of cells in which "" is a blank.
func TextField(name string, cell func(feature int) string) Field {
	return NewField(name, Text, func(feature int) (string, bool) {
		text := cell(feature)
		return text, text != ""
	})
}
