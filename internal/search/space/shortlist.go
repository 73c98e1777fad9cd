package space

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

// Pairs returns those that were kept.
func (l Shortlist) Pairs() []Pair {
	var pairs []Pair
	for u := range l {
		for _, o := range l[u] {
			if o.V != 0 {
				pairs = append(pairs, Pair{Site(u), o.V})
			}
		}
	}
	return pairs
}
