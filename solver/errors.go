package solver

import (
	"cmp"
	"strconv"

	"github.com/mediana-gis/mediana/internal/message"
)

// InputError reports a problem or option that makes no sense, as opposed to a
// fault of the solver.
type InputError struct {
	Reason  string
	message *message.Message
}

func (e *InputError) Error() string { return e.Reason }

// Message returns the reason as a code and its arguments, for translation.
func (e *InputError) Message() *message.Message { return cmp.Or(e.message, message.Text(e.Reason)) }

func invalid(code message.Code, pairs ...any) error {
	m := message.New(code, pairs...)
	return &InputError{Reason: m.Error(), message: m}
}

// rounded keeps so many significant digits.
func rounded(value float64, digits int) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return value
}

// InfeasibleError reports a problem that is proven to have no solution.
type InfeasibleError struct {
	Reason string
	// Points are the demand points to blame: those that no site can serve, or
	// else those that the best attempt left out.
	Points []int
	// Radius, if positive, is the smallest radius or longest trip that brings
	// enough of them within reach of a site. It is +Inf if none does.
	Radius float64
	// Sufficient is set when Radius is known to give the problem a solution.
	// Otherwise Radius is only a lower limit: P or the capacities may need more.
	Sufficient bool

	message *message.Message
}

func (e *InfeasibleError) Error() string { return e.Reason }

// Message returns the reason as a code and its arguments, for translation.
func (e *InfeasibleError) Message() *message.Message {
	return cmp.Or(e.message, message.Text(e.Reason))
}

func infeasible(points []int, m *message.Message) *InfeasibleError {
	return &InfeasibleError{Reason: m.Error(), Points: points, message: m}
}

// ErrNoSolution means that the run ended before it found any solution. There may be one.
var ErrNoSolution error = message.New("solver.no-solution-yet")
