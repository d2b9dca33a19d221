package message

import (
	"strings"
	"sync"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
	xmessage "golang.org/x/text/message"
)

// Language is the BCP 47 tag of a language in the catalogue.
type Language string

// Languages lists them. The first is the default.
var Languages = []Language{"en", "pt-BR", "es"}

// Match returns the language for a tag such as "es-MX", or a locale such as "pt_PT.UTF-8".
func Match(wanted string) Language {
	base := func(tag string) string {
		end := strings.IndexAny(tag+"-", "-_.@")
		return strings.ToLower(tag[:end])
	}
	for _, known := range Languages {
		if base(string(known)) == base(wanted) {
			return known
		}
	}
	return Languages[0]
}

// locale is a language's rules for plurals and numbers.
type locale struct {
	plurals *i18n.Localizer
	numbers *xmessage.Printer
}

var locales = func() map[Language]func() locale {
	all := map[Language]func() locale{}
	for _, name := range Languages {
		all[name] = sync.OnceValue(func() locale {
			tag := language.Make(string(name))
			return locale{i18n.NewLocalizer(i18n.NewBundle(tag)), xmessage.NewPrinter(tag)}
		})
	}
	return all
}()
