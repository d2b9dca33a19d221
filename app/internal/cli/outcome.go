package cli

import (
	"cmp"
	"errors"

	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// outcome is how one scenario of a sweep ended. Exactly one field is set.
type outcome struct {
	scenario *scenario.Scenario
	unsolved *scenario.Unsolved
}

func (o outcome) named(name string) outcome {
	if o.scenario != nil {
		return outcome{scenario: o.scenario.Named(name)}
	}
	o.unsolved.Name = name
	return o
}

func (o outcome) warnings() []*message.Message {
	if o.scenario != nil {
		return o.scenario.Messages
	}
	return o.unsolved.Warnings
}

func (o outcome) text(w words) string {
	if o.scenario != nil {
		return w.summary(o.scenario)
	}
	return table(
		"ll",
		[][]string{{w.Say("term.scenario"), o.unsolved.Name}, {w.Say("term.result"), w.Print(message.Of(o.unsolved))}},
	)
}

// unsolvedRow is the JSON of a scenario that has no solution.
type unsolvedRow struct {
	Name      string       `json:"scenario"`
	Model     solver.Model `json:"model"`
	P         *int         `json:"p"`
	Status    string       `json:"status"`
	Error     string       `json:"error"`
	Objective *float64     `json:"objective"`
	message.Warnings
	Facilities []scenario.Facility `json:"facilities"`
}

func (o outcome) json() any {
	if o.scenario != nil {
		return o.scenario
	}
	u := o.unsolved
	status := "not-found"
	if o.isInfeasible() {
		status = "infeasible"
	}
	return unsolvedRow{
		Name: u.Name, Model: u.Request.Model, P: u.Request.P, Status: status, Error: u.Error(),
		Warnings: message.Warn(u.Warnings...), Facilities: []scenario.Facility{},
	}
}

func (o outcome) isInfeasible() bool {
	return o.unsolved != nil && errors.As(o.unsolved, new(*question.InfeasibleError))
}

func solved(outcomes []outcome) (scenarios []*scenario.Scenario) {
	for _, o := range outcomes {
		if o.scenario != nil {
			scenarios = append(scenarios, o.scenario)
		}
	}
	return scenarios
}

// firstUnsolved gives a sweep its exit status. A proof that there is no solution comes before a search that found none.
func firstUnsolved(outcomes []outcome) error {
	var infeasible, notFound *scenario.Unsolved
	for _, o := range outcomes {
		if o.isInfeasible() {
			infeasible = cmp.Or(infeasible, o.unsolved)
		} else {
			notFound = cmp.Or(notFound, o.unsolved)
		}
	}
	first := cmp.Or(infeasible, notFound)
	if first == nil {
		return nil
	}
	return message.New(
		"cli.partly-solved", "solved", len(solved(outcomes)), "all", len(outcomes), "name", first.Name, "cause", first,
	)
}
