package geodata

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"

	"github.com/mediana-gis/mediana/geodata/internal/numeral"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// ErrDecimalMark is the cause when a value such as 1.234 could be a fraction or
// a thousand, and nothing in the file settles it. Options.Decimal does.
var ErrDecimalMark = errors.New("could have a decimal mark or a thousands separator")

var decimalMarks = map[string]numeral.Mark{"": numeral.Unknown, "point": numeral.Point, "comma": numeral.Comma}

// plainNumber rewrites a cell as strconv reads it.
func (f *Field) plainNumber(text string) (string, error) {
	if f.mark == nil {
		return text, nil
	}
	if mark := f.mark(); mark != numeral.Unknown {
		if plain, ok := numeral.Plain(text, mark); ok {
			return plain, nil
		}
		return "", notANumber(text)
	}
	withPoint, pointFits := numeral.Plain(text, numeral.Point)
	withComma, commaFits := numeral.Plain(text, numeral.Comma)
	switch {
	case pointFits && commaFits && withPoint != withComma:
		return "", fmt.Errorf("%q %w", text, ErrDecimalMark)
	case pointFits:
		return withPoint, nil
	case commaFits:
		return withComma, nil
	}
	return "", notANumber(text)
}

func notANumber(text string) error { return fmt.Errorf("%.40q is not a number", text) }

func (f *Field) survey(features int) (survey numeral.Survey, code bool) {
	const longestInteger = 18
	for feature := range features {
		text, _ := f.cell(feature)
		if text = strings.TrimSpace(text); text != "" {
			survey.Add(text)
			code = code || len(text) > 1 && text[0] == '0' && text[1]-'0' <= 9 ||
				len(text) > longestInteger && !strings.ContainsAny(text, ".,")
		}
	}
	return survey, code
}

// readTextAsNumbers lets a typed format's text fields hold numbers as people write them.
func (l *Layer) readTextAsNumbers(stated numeral.Mark) {
	for k, field := range l.Fields {
		if field.Type != Text || field.mark != nil {
			continue
		}
		l.Fields[k].mark = sync.OnceValue(func() numeral.Mark {
			survey, _ := field.survey(len(l.Features))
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

// inferTypes finds the numeric fields of a format that has only text. known
// gives the marks that the format or a column's role settles, by field.
func (l *Layer) inferTypes(stated, hint numeral.Mark, known func(field int, survey numeral.Survey) numeral.Mark, shared bool) {
	surveys, proven := make([]numeral.Survey, len(l.Fields)), numeral.Unknown
	codes := make([]bool, len(l.Fields))
	parallel.Each(runtime.GOMAXPROCS(0), len(l.Fields), func(k int) { surveys[k], codes[k] = l.Fields[k].survey(len(l.Features)) })
	for k, survey := range surveys {
		if survey.Proven == numeral.Unknown {
			survey.Proven = known(k, survey)
		}
		if surveys[k] = survey; codes[k] || survey.Other || survey == (numeral.Survey{}) {
			continue
		}
		if l.Fields[k].Type = Real; shared {
			proven |= survey.Proven
		}
	}
	if proven == numeral.Unknown {
		proven = hint
	}
	parallel.Each(runtime.GOMAXPROCS(0), len(l.Fields), func(k int) {
		field, mark := &l.Fields[k], settleMark(surveys[k], stated, proven)
		field.mark = func() numeral.Mark { return mark }
		if field.Type == Real {
			field.Type = field.numericType(len(l.Features))
		}
	})
}

func (f *Field) numericType(features int) FieldType {
	kind := Integer
	for feature := range features {
		text, present := f.cell(feature)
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

// textField makes a field of cells in which "" is a blank.
func textField(name string, cell func(feature int) string) Field {
	return Field{Name: name, Type: Text, cell: func(feature int) (string, bool) {
		text := cell(feature)
		return text, text != ""
	}}
}
