package gen

import (
	"iter"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// Shrink returns a case that still fails, and from which no step of Smaller leads to another.
func Shrink(c Case, fails func(Case) bool) Case { return shrink(c, Case.Smaller, fails) }

func shrink(c Case, steps func(Case) iter.Seq[Case], fails func(Case) bool) Case {
	for shrunk := true; shrunk; {
		shrunk = false
		for smaller := range steps(c) {
			shrunk = fails(smaller)
			if shrunk {
				c = smaller
				break
			}
		}
	}
	return c
}

// Smaller yields simpler cases that are as valid: metric, with a feasible point.
// The costs must be integers, as every family's are.
func (c Case) Smaller() iter.Seq[Case] {
	return func(yield func(Case) bool) {
		in := c.Instance
		for v := range tsp.City(in.N()) {
			if smaller, ok := c.without(v); ok && !yield(smaller) {
				return
			}
		}
		largest := int64(0)
		for u := range tsp.City(in.N()) {
			for v := range u {
				largest = max(largest, in.Costs.Units(u, v))
			}
		}
		for _, divisor := range []int64{largest, 16, 2} { // rounding up keeps a metric
			rounded := func(u, v tsp.City) int64 { return (in.Costs.Units(u, v) + divisor - 1) / divisor }
			if largest > 1 && !yield(Case{c.withCosts(in.N(), rounded), c.Point}) {
				return
			}
		}
	}
}

func (c Case) withCosts(n int, cost func(u, v tsp.City) int64) *tsp.Instance {
	in := tsp.NewInstance(c.Instance.Name, must(tsp.FromIntegers(n, cost)))
	if c.Instance.IsCircuit() && c.Instance.N() > 1 {
		in.To = 0
	}
	return in
}

// without removes an inner city. In a point it must have an edge of value 1,
// which is contracted: that keeps all degrees and makes no new cut.
func (c Case) without(gone tsp.City) (Case, bool) {
	in := c.Instance
	if gone == in.From || gone == in.To {
		return c, false
	}
	old := func(v tsp.City) tsp.City { return v + min(1, max(0, v-gone+1)) }
	smaller := Case{Instance: c.withCosts(in.N()-1, func(u, v tsp.City) int64 { return in.Costs.Units(old(u), old(v)) })}
	if c.Point == nil {
		return smaller, true
	}
	whole := slices.IndexFunc(c.Point, func(s tsp.Share) bool { return (s.U == gone || s.V == gone) && s.X.Cmp(big.NewRat(1, 1)) == 0 })
	if whole < 0 {
		return c, false
	}
	rename := func(v tsp.City) tsp.City {
		if v == gone {
			v = c.Point[whole].Other(gone)
		}
		return v - min(1, max(0, v-gone))
	}
	for _, s := range slices.Delete(slices.Clone(c.Point), whole, whole+1) {
		e := tsp.NewEdge(rename(s.U), rename(s.V))
		if k := slices.IndexFunc(smaller.Point, func(t tsp.Share) bool { return t.Edge == e }); k >= 0 {
			smaller.Point[k].X = new(big.Rat).Add(smaller.Point[k].X, s.X)
		} else {
			smaller.Point = append(smaller.Point, tsp.Share{Edge: e, X: s.X})
		}
	}
	return smaller, true
}
