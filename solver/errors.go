package solver

import (
	"errors"
	"fmt"
)

// InputError reports a problem or option that makes no sense, as opposed to a
// fault of the solver.
type InputError struct{ Reason string }

func (e *InputError) Error() string { return e.Reason }

func invalid(format string, args ...any) error {
	return &InputError{Reason: fmt.Sprintf(format, args...)}
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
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
}

func (e *InfeasibleError) Error() string { return e.Reason }

// ErrNoSolution means that the run ended before it found any solution. There may be one.
var ErrNoSolution = errors.New("the search ended before it found a solution")
