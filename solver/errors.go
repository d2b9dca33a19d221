package solver

import (
	"cmp"
	"errors"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/planning"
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

// inputError gives a fault in the input, if there is one, its public type.
func inputError(err error) error {
	if err == nil {
		return nil
	}
	return &InputError{Reason: err.Error(), message: message.Of(err)}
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

// solveError gives a proof of infeasibility its public type, and leaves other errors as they are.
func solveError(err error) error {
	if errors.Is(err, planning.ErrTooSteep) {
		return inputError(err)
	}
	e, infeasible := errors.AsType[*engine.InfeasibleError](err)
	if !infeasible {
		return err
	}
	return &InfeasibleError{
		Reason: e.Error(), Points: e.Points, Radius: e.Radius, Sufficient: e.Sufficient, message: e.Reason,
	}
}

// ErrNoSolution means that the run ended before it found any solution. There may be one.
var ErrNoSolution = engine.ErrNoSolution
