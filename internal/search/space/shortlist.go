package space

import (
	"cmp"
	"slices"
)

// A Shortlist keeps, for each site, the few pairs with larger sites that have
// the most negative reduced costs. Different sites may be offered at once.
type Shortlist [][ShortlistLength]offer

// ShortlistLength is how many pairs a site keeps.
const ShortlistLength = 3

type offer struct {
	V       Site // 0 for none: the larger site of a pair is never 0
	reduced int64
}

// NewShortlist returns an empty one for n sites.
func NewShortlist(n int) Shortlist { return make(Shortlist, n) }

// Offer keeps a pair if it is among the best so far.
func (l Shortlist) Offer(e Pair, reduced int64) {
	next := offer{e.V, reduced}
	for k := range l[e.U] {
		if have := &l[e.U][k]; have.V == 0 || next.reduced < have.reduced {
			*have, next = next, *have
			if next.V == 0 {
				return
			}
		}
	}
}

// Pairs returns those that were kept, but only the best few of the many that share a larger site.
// Where one site's dual is far too high, every other would bring its pair with that one.
func (l Shortlist) Pairs() []Pair {
	const most = 2 * ShortlistLength
	count := make([]int32, len(l))
	for u := range l {
		for _, o := range l[u] {
			count[o.V]++
		}
	}
	type crowdedPair struct {
		Pair
		reduced int64
	}
	var pairs []Pair
	var crowded []crowdedPair
	for u := range l {
		for _, o := range l[u] {
			switch e := (Pair{Site(u), o.V}); {
			case o.V == 0:
			case count[o.V] <= most:
				pairs = append(pairs, e)
			default:
				crowded = append(crowded, crowdedPair{e, o.reduced})
			}
		}
	}
	slices.SortStableFunc(crowded, func(a, b crowdedPair) int { return cmp.Compare(a.reduced, b.reduced) })
	clear(count)
	for _, e := range crowded {
		if count[e.V] < most {
			pairs = append(pairs, e.Pair)
			count[e.V]++
		}
	}
	return pairs
}
