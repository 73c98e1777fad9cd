package subtour

// A shortlist keeps, for each site, the few pairs with larger sites that have
// the most negative reduced costs. Different sites may be offered at once.
type shortlist [][shortlistLength]offer

const shortlistLength = 3

type offer struct {
	v       site // 0 for none: the larger site of a pair is never 0
	reduced int64
}

func newShortlist(n int) shortlist { return make(shortlist, n) }

func (l shortlist) offer(e pair, reduced int64) {
	next := offer{e.v, reduced}
	for k := range l[e.u] {
		if have := &l[e.u][k]; have.v == 0 || next.reduced < have.reduced {
			*have, next = next, *have
			if next.v == 0 {
				return
			}
		}
	}
}

func (l shortlist) pairs() []pair {
	var pairs []pair
	for u := range l {
		for _, o := range l[u] {
			if o.v != 0 {
				pairs = append(pairs, pair{site(u), o.v})
			}
		}
	}
	return pairs
}
