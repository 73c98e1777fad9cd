package dp

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// Moats are an optimal dual of the whole LP. It is feasible on any of the cities, and so bounds every stretch before its LP is built.
type moats struct {
	subtour.Dual
	sets []Set
}

func newMoats(ctx context.Context, in *tsp.Instance) (*moats, error) {
	lp, err := subtour.Solve(ctx, in, subtour.Options{})
	if err != nil {
		return nil, err
	}
	m := &moats{Dual: lp.Dual, sets: make([]Set, len(lp.Dual.Sets))}
	for k, set := range slices.Backward(m.Sets) {
		for _, v := range set.Cities {
			m.sets[k] |= only(v)
		}
		if set.Parent >= 0 {
			m.sets[set.Parent] |= m.sets[k]
		}
	}
	return m, nil
}

// bounds returns a lower bound on a stretch's LP for each first and last city, row by row.
func (m *moats) bounds(s *stretch) []rational.Rat {
	n := len(s.cities)
	bounds := make([]rational.Rat, n*n)
	if n == 1 {
		return bounds
	}
	var base rational.Rat
	for _, v := range s.cities {
		base = base.Add(two.Mul(m.Cities[v]))
	}
	for _, p := range m.Pairs {
		if s.set.has(p.U) && s.set.has(p.V) {
			base = base.Sub(p.Value)
		}
	}
	for k, set := range m.sets {
		if side := set & s.set; side != 0 && side != s.set {
			base = base.Add(two.Mul(m.Sets[k].Value))
			s.addSeparating(bounds, side, m.Sets[k].Value)
			s.addSeparating(bounds, s.set&^side, m.Sets[k].Value)
		}
	}
	for k := range bounds {
		bounds[k] = bounds[k].Add(base).Sub(m.Cities[s.cities[k/n]]).Sub(m.Cities[s.cities[k%n]])
	}
	return bounds
}

// addSeparating corrects a cut's demand from 2 to 1, or to 3 if it is busy, where the side has the first city and not the last.
func (s *stretch) addSeparating(bounds []rational.Rat, side Set, value rational.Rat) {
	if !slices.Contains(s.busy, side) {
		value = value.Neg()
	}
	for first, u := range s.cities {
		for last, v := range s.cities {
			if side.has(u) && !side.has(v) {
				k := first*len(s.cities) + last
				bounds[k] = bounds[k].Add(value)
			}
		}
	}
}
