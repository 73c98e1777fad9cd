package certify

import (
	"math/big"
	"slices"
)

// defineReconnection builds r: on a bad edge, twice the costs of the lonely
// edges of its cuts, less the largest. It returns the bad edges, and
// Σ (x(Q)−1) c(eᵢ(Q)) over the layer's cuts.
func (l *layer) defineReconnection() (bad []int, budget *big.Rat) {
	l.r = vector{at: l.all, num: slices.Repeat([]*big.Int{new(big.Int)}, len(l.all)), den: l.cost.den}
	for k := range l.edges {
		lo, hi := l.crossed(k)
		if hi-lo < 2 {
			continue
		}
		total, largest := new(big.Int), new(big.Int)
		for _, lonely := range l.lonely[lo:hi] {
			cost := l.cost.num[lonely]
			if total.Add(total, cost); cost.Cmp(largest) > 0 {
				largest = cost
			}
		}
		bad, l.r.num[k] = append(bad, k), total.Lsh(total.Sub(total, largest), 1)
		if _, inJoin := slices.BinarySearch(l.witness.Join, k); inJoin {
			l.BadInJoin++
		}
	}
	surplus := vector{at: l.lonely, num: zeros(len(l.cuts)), den: l.x.den}
	for j, q := range l.cuts {
		surplus.num[j].Sub(l.sizes[q], l.x.den)
	}
	l.BadEdges, budget = len(bad), l.cost.dot(surplus)
	l.Reconnection, l.ReconnectionCap = l.y.dot(l.r.on(bad)), mul(l.keep, budget)
	return bad, budget
}

// on returns a dense vector's restriction to some indices.
func (v vector) on(indices []int) vector {
	w := vector{at: indices, den: v.den}
	for _, k := range indices {
		w.num = append(w.num, v.num[k])
	}
	return w
}

// checkBadEdges checks Claim 1: y = (1−γ)x/2 on each bad edge.
func (l *layer) checkBadEdges(bad []int) Claim {
	const id = "bad-edges"
	share := l.share
	left, right := product(share.Denom(), l.x.den), product(share.Num(), l.y.den)
	for _, k := range bad {
		if product(l.y.num[k], left).Cmp(product(l.x.num[k], right)) != 0 {
			return equal(id, l.y.value(k), mul(share, l.x.value(k))).at(l.ends(k), "on the bad edge %s", l.name(l.ends(k)...))
		}
	}
	return equal(id, l.y.sum(bad), mul(share, l.x.sum(bad)))
}

// checkTransportation checks that the flow brings 1 to each cut of the layer,
// from edges in that cut, and takes at most x(e) from each edge.
func (l *layer) checkTransportation() Claim {
	const id = "transportation"
	flow := l.witness.Flow
	if len(l.witness.Hall) > 0 {
		return l.checkHall(id)
	}
	amounts, err := readVector(len(flow), func(k int) Number { return flow[k].Amount })
	if err != nil {
		return reject(id, "%v", err)
	}
	sent, received := zeros(len(flow)), zeros(len(l.cuts))
	first := make([]int, len(l.edges)) // an edge's sum is kept at its first shipment, counted from 1
	for at, s := range flow {
		if s.Edge < 0 || s.Edge >= len(l.edges) || amounts.num[at].Sign() <= 0 {
			return reject(id, "shipment %d has no edge, or an amount that is not positive", at)
		}
		if lo, hi := l.span(s.Edge); s.Cut < lo || s.Cut >= hi || l.depth[s.Cut] <= l.index {
			return reject(id, "shipment %d goes to a cut that lacks its edge, or is not in the layer", at)
		}
		if first[s.Edge] == 0 {
			first[s.Edge] = at + 1
		}
		from, to := sent[first[s.Edge]-1], received[l.before[s.Cut]]
		from.Add(from, amounts.num[at])
		to.Add(to, amounts.num[at])
	}
	var a, b big.Int
	for at, s := range flow {
		if a.Mul(sent[at], l.x.den).Cmp(b.Mul(l.x.num[s.Edge], amounts.den)) > 0 {
			return atMost(id, over(sent[at], amounts.den), l.x.value(s.Edge)).
				at(l.ends(s.Edge), "the edge %s ships more than its supply", l.name(l.ends(s.Edge)...))
		}
	}
	least := slices.MinFunc(received, (*big.Int).Cmp)
	return atMost(id, whole(1), over(least, amounts.den)).at(nil, "cut %d receives less than 1", l.cuts[slices.Index(received, least)]+1)
}

// checkHall looks at cuts that are said to break Hall's condition. The claim fails either way.
func (l *layer) checkHall(id string) Claim {
	named := slices.Sorted(slices.Values(l.witness.Hall))
	cuts := slices.DeleteFunc(slices.Clone(l.cuts), func(q int) bool {
		_, found := slices.BinarySearch(named, q)
		return !found
	})
	serving := slices.DeleteFunc(slices.Clone(l.all), func(k int) bool {
		lo, hi := l.span(k)
		next, _ := slices.BinarySearch(cuts, lo)
		return next == len(cuts) || cuts[next] >= hi
	})
	if claim := atMost(id, count(len(cuts)), l.x.sum(serving)); !claim.Holds {
		return claim.at(nil, "%d cuts from cut %d on break Hall's condition", len(cuts), cuts[0]+1)
	}
	return reject(id, "there is no flow, yet the cuts that are named meet Hall's condition")
}

// checkHalfReconnection checks Claim 2: r(x/2) ≤ Σ (x(Q)−1) c(eᵢ(Q)).
func (l *layer) checkHalfReconnection(bad []int, budget *big.Rat) Claim {
	return atMost("half-reconnection", half(l.x.dot(l.r.on(bad))), budget)
}

// checkReconnection checks Lemma 5: r(y) ≤ (1−γ) Σ (x(Q)−1) c(eᵢ(Q)).
func (l *layer) checkReconnection() Claim {
	return atMost("reconnection", l.Reconnection, l.ReconnectionCap)
}

// checkDoubling checks that the join has paid for reconnecting the forest: 2c(D) ≤ r(J).
func (l *layer) checkDoubling() Claim {
	if !l.isEdgeSet(l.witness.Join) || !l.isEdgeSet(l.witness.Doubled) {
		return reject("doubling", "J or D is not edges of the support, in rising order")
	}
	return atMost("doubling", mul(whole(2), l.cost.sum(l.witness.Doubled)), l.r.sum(l.witness.Join))
}
