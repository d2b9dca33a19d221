package message

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"golang.org/x/text/number"
)

// Printer puts messages into words. The zero value gives the command line's English.
// frontend/src/text/message.ts does the same for the page, and testdata/printed.json holds both to it.
type Printer struct {
	Language Language
	// Labels names options by the labels of their fields, and leaves out what only a command line can do.
	Labels bool
}

var (
	placeholder     = regexp.MustCompile(`\{(\w+)(?::(\w+))?\}|\{--?([a-z][a-z-]*)(?: ([^{}]+))?\}`)
	commandLineOnly = regexp.MustCompile(`\[\[(.*?)\]\]`)
)

// Say prints a new message.
func (p Printer) Say(code Code, pairs ...any) string { return p.Print(New(code, pairs...)) }

// Print returns a message's words.
func (p Printer) Print(m *Message) string {
	kept := "$1"
	if p.Labels {
		kept = ""
	}
	text := commandLineOnly.ReplaceAllString(p.template(m), kept)
	// One pass, so that braces in an argument stay text.
	text = placeholder.ReplaceAllStringFunc(text, func(found string) string {
		parts := placeholder.FindStringSubmatch(found)
		if parts[1] != "" {
			return p.value(m.Args[parts[1]], parts[2])
		}
		return p.option(m.prefixed(Option(strings.ReplaceAll(parts[3], "-", "_"))), parts[4])
	})
	if m.File != "" {
		return m.File + ": " + text
	}
	return text
}

func (p Printer) language() Language { return Match(string(p.Language)) }

func (p Printer) template(m *Message) string {
	entry, known := lookUp(m.Code)
	if !known {
		return string(m.Code)
	}
	forms := cmp.Or(entry.texts[p.language()], entry.texts[Languages[0]])
	count, counts := m.Args["count"].(float64)
	if !counts || forms.One == "" {
		return forms.Other
	}
	// A form that the entry lacks, such as Spanish's "many", gives "other" beside an error.
	text, _ := locales[p.language()]().plurals.Localize(&i18n.LocalizeConfig{
		DefaultMessage: forms,
		PluralCount:    strconv.FormatFloat(count, 'f', -1, 64),
		TemplateParser: template.IdentityParser{},
	})
	return cmp.Or(text, forms.Other)
}

func (p Printer) value(value any, style string) string {
	switch value := value.(type) {
	case *Message:
		return p.Print(value)
	case Option:
		return p.option(value, "")
	case []any:
		return p.list(value, style)
	case float64:
		return p.number(value, style)
	case string:
		if style == "q" {
			return p.quote(value)
		}
	}
	return fmt.Sprint(value)
}

// list joins items by commas. The styles "and" and "or" put that word before the last.
func (p Printer) list(items []any, style string) string {
	var text strings.Builder
	for k, item := range items {
		rest, isMessage := item.(*Message)
		switch last := k == len(items)-1; {
		case k == 0:
		case isMessage && rest.Code == moreCode:
			text.WriteString(" ")
		case last && style == "and":
			text.WriteString(" " + p.Say("general.and") + " ")
		case last && style == "or":
			text.WriteString(" " + p.Say("general.or") + " ")
		default:
			text.WriteString(", ")
		}
		text.WriteString(p.value(item, style))
	}
	return text.String()
}

// number groups thousands only in a style of so many decimals, since a bare number may be one to type.
func (p Printer) number(value float64, style string) string {
	if decimals, err := strconv.Atoi(style); err == nil {
		return p.Decimal(value, decimals)
	}
	// Fifteen digits hide the error of binary fractions.
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	if size := math.Abs(value); size >= 1e21 || size > 0 && size < 1e-6 {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Decimal writes a number the reader's way, with at most so many decimals.
func (p Printer) Decimal(value float64, decimals int) string {
	return locales[p.language()]().numbers.Sprint(number.Decimal(value, number.MaxFractionDigits(decimals)))
}

func (p Printer) quote(text string) string {
	const longest = 60
	if letters := []rune(text); len(letters) > longest {
		text = string(letters[:longest]) + "…"
	}
	if p.Labels {
		return "“" + text + "”"
	}
	return strconv.Quote(text)
}

func (p Printer) option(option Option, value string) string {
	if !p.Labels {
		return strings.TrimSpace(option.Flag() + " " + value)
	}
	code := Code("option." + option.Unprefixed())
	if choice := code + "." + Code(value); Known(choice) {
		code = choice
	}
	return p.quote(p.Say(code))
}
