package subtour

import (
	"context"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A matrix may hide its differences from floats, behind a huge part that is common to a city's
// costs, or behind a few huge costs that set the unit. The guide then works on a stand-in:
// the costs less a dual for each city, which moves no optimum, with the huge ones cut down.

// isBlurred reports whether the usual city's nearest neighbours differ by less than the guide's noise can spare.
func (s *search) isBlurred(near []space.Neighbour) bool {
	const clearly = 100 // times the noise
	noise := s.usualNoise()
	if s.isStandIn || s.Costs.Metric() != "" || s.Costs.UnitsAreExact() && noise == leastNoise {
		return false
	}
	blurred, k := 0, len(near)/s.N
	for listed := range slices.Chunk(near, k) {
		if float64(listed[k-1].Units-listed[0].Units) <= clearly*noise {
			blurred++
		}
	}
	return 2*blurred > s.N
}

// guideByStandIn returns the last basis of the guide on the stand-in, whose sites are the same.
func (s *search) guideByStandIn(ctx context.Context) (basis, error) {
	costs, duals, unit := s.standIn(ctx)
	if ctx.Err() != nil {
		return basis{}, ctx.Err()
	}
	small := newSearch(&tsp.Instance{Costs: costs, From: s.City[s.Closing.U], To: s.City[s.Closing.V]}, Options{})
	small.isStandIn = true
	b, err := small.findBasis(ctx)
	if err != nil {
		return b, err
	}
	s.route, s.tree = small.route, small.tree
	for k, v := range b.loose {
		b.looseDuals[k] = b.looseDuals[k].Mul(unit).Add(duals[v])
	}
	return b, nil
}

// standIn returns integer costs, each about a cost less its ends' duals, in the unit.
func (s *search) standIn(ctx context.Context) (costs *tsp.Costs, duals []rational.Rat, unit rational.Rat) {
	const usual, most = 1 << 20, 1 << 40 // in the unit
	duals = make([]rational.Rat, s.N)
	row := make([]rational.Rat, 0, s.N)
	reduced := func(u, v site) rational.Rat { return s.cost(pair{U: u, V: v}).Sub(duals[u]).Sub(duals[v]) }
	load := func(u site) {
		row = row[:0]
		for v := range site(s.N) {
			if v != u {
				row = append(row, reduced(u, v))
			}
		}
	}
	halves := make([]rational.Rat, s.N)
	for u := range site(s.N) {
		if ctx.Err() != nil {
			return nil, nil, unit
		}
		load(u)
		halves[u] = slices.MinFunc(row, rational.Rat.Cmp).Quo(two)
	}
	duals = halves
	var steps []rational.Rat // by site: its least reduced cost above 0
	for u := range site(s.N) {
		if ctx.Err() != nil {
			return nil, nil, unit
		}
		load(u)
		least := slices.MinFunc(row, rational.Rat.Cmp)
		duals[u] = duals[u].Add(least)
		if row = slices.DeleteFunc(row, func(c rational.Rat) bool { return c.Cmp(least) == 0 }); len(row) > 0 {
			steps = append(steps, slices.MinFunc(row, rational.Rat.Cmp).Sub(least))
		}
	}
	unit = one
	if len(steps) > 0 {
		slices.SortFunc(steps, rational.Rat.Cmp)
		unit = steps[len(steps)/2].Quo(rational.Int(usual))
	}
	costs, _ = tsp.FromIntegers(s.N, func(u, v tsp.City) int64 { // none is negative or too large
		return int64(math.Round(min(most, reduced(site(u), site(v)).Quo(unit).Float64())))
	})
	return costs, duals, unit
}
