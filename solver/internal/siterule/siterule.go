// Package siterule says which sets of sites may be chosen together.
//
// The methods relax any rule to its Limit, which keeps their bounds valid, and keep only the
// solutions that it Allows. Each reduction that drops or adds a site asks the rule first.
package siterule

import "math"

// Rule is a rule over sites that are numbered from 0.
type Rule interface {
	// Limit returns the most sites that a choice can hold.
	Limit() int
	// Allows reports whether the sites are a valid choice, or part of one. So it allows
	// every subset of a set that it allows.
	Allows(sites []int32) bool
	// CanReplace reports whether every allowed set stays so when a takes the place of b.
	// Only then may b be dropped as a's twin, or as dominated by it.
	CanReplace(a, b int32) bool
	// Fillers returns the candidates to add to an allowed set to make it a valid choice,
	// preferring the earliest.
	Fillers(chosen, candidates []int32) []int32
	// Remaining returns the rule for the candidates, numbered in their order, once some other
	// sites are open.
	Remaining(open, candidates []int32) Rule
}

// AtMost allows up to so many sites.
type AtMost int

// Limit implements Rule.
func (p AtMost) Limit() int { return int(p) }

// Allows implements Rule.
func (p AtMost) Allows(sites []int32) bool { return len(sites) <= int(p) }

// CanReplace implements Rule.
func (AtMost) CanReplace(_, _ int32) bool { return true }

// Fillers implements Rule.
func (AtMost) Fillers(_, _ []int32) []int32 { return nil }

// Remaining implements Rule.
func (p AtMost) Remaining(open, _ []int32) Rule { return p - AtMost(len(open)) }

// Exactly asks for p sites. Those that would save nothing are fillers.
func Exactly(p int) Rule { return exactly{AtMost(p)} }

type exactly struct{ AtMost }

func (p exactly) Fillers(chosen, candidates []int32) []int32 {
	return candidates[:p.Limit()-len(chosen)]
}

func (p exactly) Remaining(open, _ []int32) Rule { return Exactly(p.Limit() - len(open)) }

// AnyNumber leaves the number of sites to their opening costs.
func AnyNumber() Rule { return anyNumber{math.MaxInt} }

type anyNumber struct{ AtMost }

func (anyNumber) Remaining(_, candidates []int32) Rule { return AtMost(len(candidates)) }
