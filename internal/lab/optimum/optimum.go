// Package optimum finds the cheapest route exactly: by dynamic programming on
// few cities, and by branch and bound on the exact LP beyond.
package optimum

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"time"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// MaxCities is the limit of Solve.
const MaxCities = 200

// maxTableCities is the most for the dynamic program, whose table then takes 160 MiB.
const maxTableCities = 21

// A Result is the best route found, and a bound below every route.
type Result struct {
	Route       []tsp.City
	Cost, Lower rational.Rat
}

// IsOptimal reports whether the search was complete.
func (r *Result) IsOptimal() bool { return r.Cost.Cmp(r.Lower) == 0 }

// A Budget limits the branch and bound. The zero value has no limit.
type Budget struct {
	Work int64 // as cutlp counts it: unlike time, it is the same on every machine
	Time time.Duration
}

// Solve returns the optimum or, if the budget runs out, both bounds on it.
func Solve(ctx context.Context, in *tsp.Instance, budget Budget) (*Result, error) {
	if in.N() > 3 && (in.N() > maxTableCities || !in.Costs.UnitsAreExact()) {
		return branchAndBound(ctx, in, localSearch(in), budget)
	}
	route := heldKarp(in) // up to three cities there is one route
	cost := rational.FromBig(in.RouteCost(route))
	return &Result{route, cost, cost}, nil
}

// heldKarp finds, for each set of inner cities and each last one, the cheapest way there from s.
func heldKarp(in *tsp.Instance) []tsp.City {
	inner := slices.DeleteFunc(graph.Cities(in.N()), func(v tsp.City) bool { return v == in.From || v == in.To })
	m := len(inner)
	into := make([][]int64, m+1) // the last row is t
	for a, u := range append(slices.Clip(inner), in.To) {
		into[a] = make([]int64, m)
		for b, v := range inner {
			into[a][b] = in.Costs.Units(u, v)
		}
	}
	table := make([]int64, m<<m)
	cheapest := func(set uint, next int) (cost int64, last int) {
		cost = int64(math.MaxInt64)
		row := table[int(set)*m:]
		step := into[next]
		for ; set != 0; set &= set - 1 {
			if b := bits.TrailingZeros(set); row[b]+step[b] < cost {
				cost, last = row[b]+step[b], b
			}
		}
		return cost, last
	}
	for a, u := range inner {
		table[m<<a+a] = in.Costs.Units(in.From, u)
	}
	all := uint(1)<<m - 1
	for set := uint(1); set < all; set++ {
		for rest := all &^ set; rest != 0; rest &= rest - 1 {
			a := bits.TrailingZeros(rest)
			table[int(set|1<<a)*m+a], _ = cheapest(set, a)
		}
	}
	var route []tsp.City
	if !in.IsCircuit() {
		route = append(route, in.To)
	}
	for set, next := all, m; set != 0; set &^= 1 << next {
		_, next = cheapest(set, next)
		route = append(route, inner[next])
	}
	route = append(route, in.From)
	slices.Reverse(route)
	return route
}
