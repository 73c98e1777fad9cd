// Package optimum gives the experiments the cheapest route: from narrowcut.Solve,
// or on a few cities from a dynamic program, which is faster there.
package optimum

import (
	"context"
	"errors"
	"time"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// MaxCities is the most on which a limit on nodes also limits the time.
const MaxCities = 1000

const maxTableCities = 16

// A Result is the best route found, and a bound below every route.
type Result struct {
	Route       []tsp.City
	Cost, Lower rational.Rat
}

// IsOptimal reports whether the search was complete.
func (r *Result) IsOptimal() bool { return r.Cost.Cmp(r.Lower) == 0 }

// A Budget limits the search. The zero value has no limit.
type Budget struct {
	Nodes int
	Time  time.Duration
}

// Solve returns the optimum or, if the budget runs out, both bounds on it.
// With a budget, which is for answers that a user reads, the checker always has the last word.
func Solve(ctx context.Context, in *tsp.Instance, budget Budget) (*Result, error) {
	if budget == (Budget{}) && in.N() <= maxTableCities && in.Costs.UnitsAreExact() {
		route := heldKarp(in)
		cost := rational.FromBig(in.RouteCost(route))
		return &Result{route, cost, cost}, nil
	}
	limited := ctx
	if budget.Time > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, budget.Time)
		defer cancel()
	}
	solution, err := narrowcut.Solve(limited, in, narrowcut.SolveOptions{MaxNodes: budget.Nodes})
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case solution == nil:
		return nil, err
	case solution.Report.Outcome != certify.Holds:
		return nil, errors.New("the checker rejects the proof of the optimum")
	}
	r := solution.Report
	return &Result{solution.Certificate.Path.Cities, rational.FromBig(r.Path.Cost), rational.FromBig(r.Value)}, nil
}
