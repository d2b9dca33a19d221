package study

import (
	"errors"
	"fmt"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/solver"
)

// IsMistake tells a wrong call or bad input, whose message is for the user,
// from a fault of ours.
func IsMistake(err error) bool {
	return errors.As(err, new(*mistake)) || errors.As(err, new(*geodata.InputError)) || errors.As(err, new(*solver.InputError))
}

// Mistake returns an error for which IsMistake is true.
func Mistake(format string, args ...any) error {
	return &mistake{message: fmt.Sprintf(format, args...)}
}

// ErrBadWeights is the cause of a mistake that counting bad weights as zero would settle.
var ErrBadWeights = errors.New("some weights are negative or not numbers")

type mistake struct {
	message string
	cause   error
}

func (m *mistake) Unwrap() error { return m.cause }

func (m *mistake) Error() string { return m.message }

// listed joins the first few items, and counts the rest.
func listed(items []string, most int) string {
	if len(items) <= most {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
}

// counted returns "1 row" or "2 rows".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
