package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/solver"
)

// outcome is how one scenario of a sweep ended. Exactly one field is set.
type outcome struct {
	scenario *study.Scenario
	unsolved *study.Unsolved
}

func (o outcome) named(name string) outcome {
	if o.scenario != nil {
		return outcome{scenario: o.scenario.Named(name)}
	}
	o.unsolved.Name = name
	return o
}

func (o outcome) warnings() []string {
	if o.scenario != nil {
		return o.scenario.Warnings
	}
	return o.unsolved.Warnings
}

func (o outcome) text() string {
	if o.scenario != nil {
		return summary(o.scenario)
	}
	return table("ll", [][]string{{"Scenario", o.unsolved.Name}, {"Result", o.unsolved.Error()}})
}

// unsolvedRow is the JSON of a scenario that has no solution.
type unsolvedRow struct {
	Name       string           `json:"scenario"`
	Model      solver.Model     `json:"model"`
	P          *int             `json:"p"`
	Status     string           `json:"status"`
	Error      string           `json:"error"`
	Objective  *float64         `json:"objective"`
	Warnings   []string         `json:"warnings"`
	Facilities []study.Facility `json:"facilities"`
}

func (o outcome) json() any {
	if o.scenario != nil {
		return o.scenario
	}
	u, status := o.unsolved, "not-found"
	if o.isInfeasible() {
		status = "infeasible"
	}
	return unsolvedRow{
		Name: u.Name, Model: u.Request.Model, P: u.Request.P, Status: status, Error: u.Error(),
		Warnings: append([]string{}, u.Warnings...), Facilities: []study.Facility{},
	}
}

func (o outcome) isInfeasible() bool {
	return o.unsolved != nil && errors.As(o.unsolved, new(*study.InfeasibleError))
}

func solved(outcomes []outcome) (scenarios []*study.Scenario) {
	for _, o := range outcomes {
		if o.scenario != nil {
			scenarios = append(scenarios, o.scenario)
		}
	}
	return scenarios
}

// firstUnsolved gives a sweep its exit status. A proof that there is no solution comes before a search that found none.
func firstUnsolved(outcomes []outcome) error {
	var infeasible, notFound *study.Unsolved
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
	return fmt.Errorf("solved %d of %d scenarios; for %s, %w", len(solved(outcomes)), len(outcomes), first.Name, first)
}
