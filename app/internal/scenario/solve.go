package scenario

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Unsolved is the error of a sound request that ended without a solution. It
// wraps a *question.InfeasibleError or solver.ErrNoSolution.
type Unsolved struct {
	Name     string
	Request  catalog.Request
	Warnings []*message.Message
	Err      error
}

func (e *Unsolved) Error() string { return e.Err.Error() }
func (e *Unsolved) Unwrap() error { return e.Err }

// IsMistake tells a wrong call or bad input from a problem with no solution, and from a fault of ours.
func IsMistake(err error) bool {
	return errors.As(err, new(message.Carrier)) && !errors.As(err, new(*Unsolved))
}

type solveFunc func(context.Context, solver.Problem, solver.Options) (*solver.Result, error)

// solve leaves out as little as it can, if it may leave out anything. All its attempts share one time limit.
func solve(
	ctx context.Context, q *question.Question, options solver.Options, attempt solveFunc,
) (*solver.Result, error) {
	start := time.Now()
	limit := options.TimeLimit
	if q.Request.SkipUnreachable {
		q.LeaveOut(q.CutOff())
	}
	for {
		var infeasible *solver.InfeasibleError
		// Counting the parts proves at once what a search would take long to.
		if !q.HasTooManyParts() {
			spent := time.Since(start)
			options.TimeLimit = max(1, limit-spent)
			result, err := attempt(ctx, q.Problem, options)
			switch {
			case err == nil:
				result.Elapsed += spent
				return result, nil
			case errors.Is(err, solver.ErrNoSolution):
				return nil, unsolved(q, message.New("scenario.none-found").Because(err))
			case !errors.As(err, &infeasible):
				return nil, err
			}
		}
		explained := q.Explain(infeasible)
		if !explained.Skippable || !q.Request.SkipUnreachable {
			return nil, unsolved(q, explained)
		}
		q.LeaveOut(explained.Blocks)
	}
}

func unsolved(q *question.Question, cause error) *Unsolved {
	_, leftOut := q.LeftOut()
	return &Unsolved{
		Name:     q.Request.Name(),
		Request:  q.Request,
		Warnings: slices.Concat(q.Warnings, leftOut),
		Err:      cause,
	}
}
