package gen

import (
	"context"
	"iter"

	"github.com/narrowcut/narrowcut/tsp"
)

// Simpler yields what Smaller does and then, for a case without a point, more: the case without
// an end or without two cities, and with single costs lowered. A metric stays one.
func (c Case) Simpler() iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for smaller := range c.Smaller() {
			if !yield(smaller) {
				return
			}
		}
		if c.Point == nil && c.dropCities(yield) {
			c.lowerCosts(yield)
		}
	}
}

// Simplest is Shrink by the steps of Simpler.
func Simplest(c Case, fails func(Case) bool) Case { return shrink(c, Case.Simpler, fails) }

func (c Case) dropCities(yield func(Case) bool) bool {
	const fewest, mostForPairs = 2, 16
	in := c.Instance
	n := tsp.City(in.N())
	keep := func(isKept func(v tsp.City) bool) bool {
		var kept []tsp.City
		for v := range n {
			if isKept(v) {
				kept = append(kept, v)
			}
		}
		return len(kept) < fewest || yield(Case{Instance: c.withCosts(len(kept), func(u, v tsp.City) int64 { return in.Costs.Units(kept[u], kept[v]) })})
	}
	more := keep(func(v tsp.City) bool { return v > 0 }) && keep(func(v tsp.City) bool { return v < n-1 })
	for k := tsp.City(0); k < n*n && n <= mostForPairs && more; k++ {
		if a, b := k/n, k%n; a < b {
			more = keep(func(v tsp.City) bool { return v != a && v != b })
		}
	}
	return more
}

func (c Case) lowerCosts(yield func(Case) bool) {
	const mostCities, small = 16, 20
	in := c.Instance
	n := tsp.City(in.N())
	if n > mostCities {
		return
	}
	isMetric := IsMetric(in)
	offer := func(cost func(u, v tsp.City) int64) bool {
		lowered := c.withCosts(in.N(), cost)
		if isMetric {
			lowered.Costs = must(lowered.Costs.Closure(context.Background()))
		}
		return yield(Case{Instance: lowered})
	}
	for k := range n * n {
		e := tsp.Edge{U: k / n, V: k % n}
		was := in.Costs.Units(e.U, e.V)
		if e.U >= e.V || was == 0 {
			continue
		}
		for _, now := range []int64{was / 2, was - 1 - was/small} {
			lower := func(u, v tsp.City) int64 {
				if tsp.NewEdge(u, v) == e {
					return now
				}
				return in.Costs.Units(u, v)
			}
			if !offer(lower) {
				return
			}
		}
	}
}

// IsMetric reports whether costs in whole units meet the triangle inequality.
func IsMetric(in *tsp.Instance) bool {
	n := tsp.City(in.N())
	for k := range n * n * n {
		if a, b, c := k/(n*n), k/n%n, k%n; in.Costs.Units(a, c) > in.Costs.Units(a, b)+in.Costs.Units(b, c) {
			return false
		}
	}
	return true
}
