package branchcut

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/narrowcut/narrowcut/internal/search/cuts"
	"github.com/narrowcut/narrowcut/internal/search/pricing"
	"github.com/narrowcut/narrowcut/internal/search/sets"
	"github.com/narrowcut/narrowcut/rational"
)

// A pricer prices one dual of the root on all pairs.
type pricer struct {
	*problem
	*dual
	screen *pricing.Screen
}

// newPricer screens by the sets that an edge crosses, whose weights are at least its coefficient.
func (p *problem) newPricer(d *dual) pricer {
	words := pricing.Dual{Shift: d.shift, Y: d.values[:p.N]}
	for k, c := range d.cuts {
		for set, weight := range c.Sets() {
			words.Sets = append(words.Sets, sets.Set{Sites: set})
			words.Z = append(words.Z, int64(weight)*d.values[p.N+k])
		}
	}
	return pricer{p, d, pricing.NewScreen(p.Geometry, words, sets.NewNesting(p.N, words.Sets))}
}

// below returns the closing edge, and then the other pairs whose reduced cost is
// below a limit, least first. It returns nil if over so many are in doubt.
func (p pricer) below(ctx context.Context, limit int64, most int) ([]pricing.PricedPair, error) {
	limited, stop := context.WithCancel(ctx)
	defer stop()
	var count atomic.Int64
	found, _, err := pricing.Below(limited, p.screen, limit, p.screen.Everything(), func(e pricing.PricedPair) (pair, bool) {
		isTooMany := count.Add(1) > int64(most)
		if isTooMany {
			stop()
		}
		return e.Pair, !isTooMany && e.Pair != p.Closing
	})
	if err != nil {
		return nil, ctx.Err()
	}
	pairs := append([]pair{p.Closing}, found...)
	priced := make([]pricing.PricedPair, len(pairs))
	for k, e := range pairs {
		priced[k] = pricing.PricedPair{Pair: e, Reduced: scaled(p.units(e), p.shift) - p.values[e.U] - p.values[e.V]}
	}
	g := cuts.NewGraph(p.N, pairs, nil)
	labels := cuts.NewLabels(p.N)
	for k, c := range p.cuts {
		labels.Load(c)
		z := p.values[p.N+k]
		g.EachCoefficient(labels, func(edge int32, coefficient int) { priced[edge].Reduced -= z * int64(coefficient) })
	}
	rest := slices.DeleteFunc(priced[1:], func(e pricing.PricedPair) bool { return e.Reduced >= limit })
	sortBy(rest, func(e pricing.PricedPair) int64 { return e.Reduced })
	return priced[:1+len(rest)], nil
}

// bound returns the dual's, from a list that has all pairs of negative reduced cost.
func (p pricer) bound(priced []pricing.PricedPair) rational.Rat {
	var total sum
	for _, y := range p.values[:p.N] {
		total.add(2 * y)
	}
	for k, c := range p.cuts {
		total.add(p.values[p.N+k] * int64(c.RightSide()))
	}
	if p.IsPath() {
		total.add(priced[0].Reduced)
	}
	for _, e := range priced[1:] {
		total.add(min(0, e.Reduced))
	}
	return total.over(p.shift)
}

// cheapest is below with the first of limit, limit/2, … 0 that leaves few enough pairs, which it also returns.
func (p pricer) cheapest(ctx context.Context, limit int64, most int) ([]pricing.PricedPair, int64, error) {
	for tries := 1; ; tries++ {
		priced, err := p.below(ctx, limit, most)
		if priced != nil || err != nil || limit == 0 {
			return priced, limit, err
		}
		limit >>= tries
	}
}
