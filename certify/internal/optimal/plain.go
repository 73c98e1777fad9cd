package optimal

import (
	"iter"
	"math/big"

	"github.com/narrowcut/narrowcut/certify/internal/exact"
	"github.com/narrowcut/narrowcut/certify/internal/limits"
	"github.com/narrowcut/narrowcut/tsp"
)

// A stretch is the places in the order, from start to the next stretch, whose cities have one label in some cut.
type stretch struct {
	start int
	label
}

// A stretchedCut is one with its cities in stretches. All pairs from one city into a stretch have the same coefficient.
type stretchedCut struct {
	stretches []stretch
	form
	value *big.Int
}

// pricedBelow prices every pair, and yields those whose reduced cost is below a margin.
func pricedBelow(work limits.Allowance, p Problem, pool *pool, m *multipliers, margin *big.Rat) iter.Seq[tsp.Edge] {
	return func(yield func(tsp.Edge) bool) {
		cuts := stretchCuts(&work, pool, m)
		isBelow, words := comparer(m.unit, margin), m.words()
		changes := exact.Zeros(p.N()) // of the cuts' part of the load on u's pairs, from each place to the next
		var ofCuts, load big.Int
		for place, u := range pool.order {
			steps := place
			for _, cut := range cuts {
				steps += cut.addChanges(changes, place)
			}
			ofCuts.SetInt64(0)
			for at, v := range pool.order[:place] {
				exact.AddTo(&ofCuts, changes[at])
				changes[at].SetInt64(0)
				load.Add(m.cities[u], m.cities[v])
				exact.AddTo(&load, &ofCuts)
				if isBelow(p.Costs.At(u, v), &load) && !yield(tsp.NewEdge(u, v)) {
					return
				}
			}
			if !work.Spend(steps * words) {
				return
			}
		}
	}
}

func stretchCuts(work *limits.Allowance, pool *pool, m *multipliers) (cuts []stretchedCut) {
	labels := pool.newLabels()
	for _, cut := range m.cuts {
		labels.load(cut.Cut)
		var stretches []stretch
		for place, v := range pool.order {
			if place == 0 || labels.of[v] != labels.of[pool.order[place-1]] {
				stretches = append(stretches, stretch{place, labels.of[v]})
			}
		}
		cuts = append(cuts, stretchedCut{stretches, labels.form, cut.value})
		if !work.Spend(pool.extent(cut.Cut) + len(stretches)*len(pool.order)) { // ahead, which bounds the memory too
			break
		}
	}
	return cuts
}

// addChanges adds the cut's value times the change of its coefficient, for the pairs from one place to those before it.
func (c stretchedCut) addChanges(changes []*big.Int, place int) (steps int) {
	own := len(c.stretches) - 1
	for c.stretches[own].start > place {
		own--
	}
	previous := 0
	for _, s := range c.stretches[:own+1] {
		next := c.coefficient(c.stretches[own].label, s.label)
		if s.start < place {
			exact.AddTimes(changes[s.start], int64(next-previous), c.value)
		}
		previous = next
	}
	return own
}

// comparer returns the test whether cost − unit·load < margin, with the denominators multiplied out.
func comparer(unit, margin *big.Rat) func(cost *big.Rat, load *big.Int) bool {
	perCost := exact.Product(unit.Denom(), margin.Denom())
	perLoad := exact.Product(unit.Num(), margin.Denom())
	constant := exact.Product(margin.Num(), unit.Denom())
	var left, right, scaled big.Int
	return func(cost *big.Rat, load *big.Int) bool {
		left.Mul(cost.Num(), perCost)
		right.Mul(load, perLoad)
		right.Add(&right, constant)
		return left.Cmp(scaled.Mul(&right, cost.Denom())) < 0
	}
}
