package optimum

import (
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

const maxBlossomRounds = 12

// addBlossoms adds violated blossom inequalities, which close most of the
// subtour LP's gap, and reports whether it found any.
//
// A route crosses a cut as often as its demand, modulo 2. So for a set F of the
// cut's edges whose size has the other parity, a route misses an edge of F or
// uses one beside F: x(δ∖F) + Σ_F (1 − x) ≥ 1. The sets tried are the components
// that form as the edges are joined, the most fractional first.
func (s *search) addBlossoms(x []rational.Rat) (found bool) {
	one := rational.Int(1)
	var fractional []tsp.Edge
	var doubts []rational.Rat
	for k, value := range x {
		if doubt := rational.Min(value, one.Sub(value)); !doubt.IsZero() {
			fractional = append(fractional, s.lp.Edges[k])
			doubts = append(doubts, doubt.Neg())
		}
	}
	components := graph.NewComponents(s.in.N())
	for _, k := range graph.ByCost(doubts) {
		if !components.Join(fractional[k]) {
			continue
		}
		root := components.Find(fractional[k].U)
		entries, demand := s.lp.Cut(slices.DeleteFunc(graph.Cities(s.in.N()), func(v tsp.City) bool { return components.Find(v) != root }))
		least := one
		wrongParity := demand.Cmp(one) == 0
		for at, e := range entries {
			if value := x[e.Index]; value.Add(value).Cmp(one) > 0 {
				entries[at].Value = one.Neg()
				least = least.Sub(one)
				wrongParity = !wrongParity
			}
		}
		if wrongParity && entries.Dot(x).Cmp(least) < 0 {
			s.lp.Require(entries, least, true)
			found = true
		}
	}
	return found
}
