// Package message holds everything that Mediana says to a person. A message is a code, its
// arguments and the option it concerns; its words, in each language, are in catalogue/.
// docs/messages.md gives the form of an entry.
package message

import (
	"errors"
	"maps"
	"strings"
)

// Code names an entry of the catalogue, as "area.name".
type Code string

// Message is an error, a warning or a phrase. It is never changed once made.
type Message struct {
	Code Code
	// Args holds strings, numbers, booleans, Options, messages and lists of these.
	Args map[string]any
	// File, if not "", is the file that the message is about, and opens it.
	File string

	option Option
	// prefix goes before the options that say how to read a file, as in --streets-crs.
	prefix string
	causes []error
}

// Option is an option's key in a request, such as "max_distance". As an argument, it
// shows as a flag on the command line and as the field's label elsewhere.
type Option string

// New takes the arguments in pairs of a name and a value. The one named "count" picks the plural form.
// An argument that is an error is also a cause, for errors.Is and errors.As.
func New(code Code, pairs ...any) *Message {
	m := &Message{Code: code, Args: make(map[string]any, len(pairs)/2)}
	for k := 0; k+1 < len(pairs); k += 2 {
		name, _ := pairs[k].(string)
		m.Args[name] = argument(pairs[k+1])
		if cause, isError := pairs[k+1].(error); isError {
			m.causes = append(m.causes, cause)
		}
	}
	return m
}

// Text wraps words that are not ours to translate, such as the system's reason for a failure.
func Text(text string) *Message { return New("general.text", "text", text) }

// Carrier is an error of its own type whose words are a message.
type Carrier interface {
	error
	Message() *Message
}

// Of returns an error's message, or its text if it has none.
func Of(err error) *Message {
	if carrier, ok := errors.AsType[Carrier](err); ok {
		return carrier.Message()
	}
	return Text(err.Error())
}

// Message makes a message a Carrier.
func (m *Message) Message() *Message { return m }

// Error returns the English of the command line.
func (m *Message) Error() string { return Printer{}.Print(m) }

// Unwrap returns the causes.
func (m *Message) Unwrap() []error { return m.causes }

// In returns the message as one about a file.
func (m *Message) In(file string) *Message {
	placed := *m
	placed.File = file
	return &placed
}

// At returns the message as one that concerns an option other than its entry's.
func (m *Message) At(option Option) *Message {
	placed := *m
	placed.option = option
	return &placed
}

// Because returns the message with a cause that it does not show.
func (m *Message) Because(cause error) *Message {
	caused := *m
	caused.causes = append([]error{cause}, m.causes...)
	return &caused
}

// Reading returns the message as one about the file that an option names, whose reading options have that prefix.
func (m *Message) Reading(file Option) *Message {
	prefixed := *m
	prefixed.prefix = string(file)
	prefixed.Args = maps.Clone(m.Args)
	for name, value := range m.Args {
		if inner, ok := value.(*Message); ok {
			prefixed.Args[name] = inner.Reading(file)
		}
	}
	return &prefixed
}

// Option returns the option that the message concerns, or "": the one given to At,
// else its argument "option", else its entry's, else that of its argument "cause".
func (m *Message) Option() Option {
	if m.option != "" {
		return m.option
	}
	if option, ok := m.Args["option"].(Option); ok {
		return option
	}
	if entry, known := lookUp(m.Code); known && entry.Option != "" {
		return m.prefixed(entry.Option)
	}
	if cause, ok := m.Args["cause"].(*Message); ok {
		return cause.Option()
	}
	return ""
}

// readingOptions say how to read a file. Each further file has them again, with its prefix.
var readingOptions = map[Option]bool{
	"crs": true, "xy": true, "encoding": true, "layer": true, "decimal": true, "format": true,
}

func (m *Message) prefixed(option Option) Option {
	if m.prefix != "" && readingOptions[option] {
		return Option(m.prefix) + "_" + option
	}
	return option
}

// Unprefixed returns the reading option behind one such as "streets_crs", and any other as it is.
func (o Option) Unprefixed() Option {
	if _, rest, found := strings.Cut(string(o), "_"); found && readingOptions[Option(rest)] {
		return Option(rest)
	}
	return o
}

// IsReading reports whether the option says how to read a file.
func (o Option) IsReading() bool { return readingOptions[o.Unprefixed()] }

// IsCutting reports whether the option says how much of a file to read.
func (o Option) IsCutting() bool { return o == "within" || o == "cell" }

// Flag returns the option as the command line spells it.
func (o Option) Flag() string {
	if len(o) == 1 {
		return "-" + string(o)
	}
	return "--" + strings.ReplaceAll(string(o), "_", "-")
}

// English returns the messages as the command line's English, and never nil.
func English(messages []*Message) []string {
	texts := make([]string, len(messages))
	for k, m := range messages {
		texts[k] = m.Error()
	}
	return texts
}
