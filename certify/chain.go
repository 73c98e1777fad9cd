package certify

import (
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// checkChain checks Lemma 1 without assuming it: the cuts between the parts are
// narrow, and no other cut is.
//
// By lp-feasible a narrow cut separates s from t. If it splits no part, and is
// not in the list, then for some j it has part j+1 on the side of s and part j
// on the side of t. Flows of 2 rule out both.
func (c *checker) checkChain() Claim {
	const id = "chain"
	parts, s, t := c.cert.Parts, c.in.From, c.in.To
	if !c.readParts() {
		return reject(id, "the parts must hold each city once, with s alone in the first and t alone in the last")
	}
	c.sizes = c.cutSums(c.x)
	two, largest := times(2, c.x.den), slices.MaxFunc(c.sizes, (*big.Int).Cmp)
	claim := Claim{ID: id, Holds: largest.Cmp(two) < 0, Relation: "<", LHS: over(largest, c.x.den), RHS: whole(2)}
	if !claim.Holds {
		q := slices.Index(c.sizes, largest)
		return claim.at(slices.Concat(parts[:q+1]...), "cut %d of the list is not narrow", q+1)
	}
	missing := func(side []tsp.City) Claim {
		side, size := c.cut(side)
		claim := atMost(id, whole(2), size)
		claim.Holds = false
		return claim.at(side, "the cut around %s is narrow, but is not in the list", c.name(side...))
	}
	net := newNetwork(c.ctx, c.in.N(), c.edges, c.x.num)
	for j, part := range parts {
		if side := net.separation(part, func(v tsp.City) bool { return c.part[v] == j }, two); side != nil {
			return missing(side)
		}
	}
	// One unit from s to t crosses all cuts that remain; each then needs one more.
	net.setSinks(true, t)
	if side := net.send(c.x.den, s); side != nil {
		return missing(side)
	}
	net.keep()
	for j := 1; j+2 < len(parts); j++ {
		net.setSinks(true, parts[j]...)
		if side := net.send(c.x.den, append(slices.Clip(parts[j+1]), s)...); side != nil {
			return missing(side)
		}
		net.setSinks(false, parts[j]...)
		net.restore()
	}
	return claim
}

func (c *checker) readParts() bool {
	parts := c.cert.Parts
	c.part = slices.Repeat([]int{-1}, c.in.N())
	for j, part := range parts {
		for _, v := range part {
			if !c.in.Has(v) || c.part[v] >= 0 {
				return false
			}
			c.part[v] = j
		}
	}
	return !slices.Contains(c.part, -1) && !slices.ContainsFunc(parts, func(part []tsp.City) bool { return len(part) == 0 }) &&
		slices.Equal(parts[0], []tsp.City{c.in.From}) && slices.Equal(parts[len(parts)-1], []tsp.City{c.in.To})
}

// span says that edge k is in the narrow cuts lo to hi-1.
func (c *checker) span(k int) (lo, hi int) {
	a, b := c.part[c.edges[k].U], c.part[c.edges[k].V]
	return min(a, b), max(a, b)
}

// cutSums returns v(Q) for each narrow cut, over v's denominator.
func (c *checker) cutSums(v vector) []*big.Int {
	sums := zeros(len(c.cert.Parts))
	for k, index := range v.at {
		if lo, hi := c.span(index); lo < hi {
			sums[lo].Add(sums[lo], v.num[k])
			sums[hi].Sub(sums[hi], v.num[k])
		}
	}
	for q := 1; q < len(sums); q++ {
		sums[q].Add(sums[q], sums[q-1])
	}
	return sums[:len(sums)-1]
}

// checkLayers checks that the distinct sizes are 2−λ₁ > 2−λ₁−λ₂ > … > 1.
func (c *checker) checkLayers() Claim {
	const id = "layers"
	falling := func(a, b *big.Int) int { return b.Cmp(a) }
	sizes := slices.CompactFunc(slices.SortedFunc(slices.Values(c.sizes), falling), func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
	if len(c.cert.Layers) != len(sizes) {
		return reject(id, "there are %d layers, but %d sizes of narrow cuts", len(c.cert.Layers), len(sizes))
	}
	total := new(big.Rat)
	for i, size := range sizes {
		l := &layer{checker: c, witness: &c.cert.Layers[i], index: i, size: over(size, c.x.den)}
		var err error
		if l.Lambda, err = l.witness.Lambda.Rat(); err != nil {
			return reject(id, "%v", err)
		}
		if total.Add(total, l.Lambda); l.Lambda.Sign() <= 0 || total.Cmp(diff(whole(2), l.size)) != 0 {
			return reject(id, "λ of layer %d does not match the sizes of the cuts", i+1)
		}
		c.layers = append(c.layers, l)
	}
	for _, size := range c.sizes {
		i, _ := slices.BinarySearchFunc(sizes, size, falling)
		c.depth, c.report.CutSizes = append(c.depth, i+1), append(c.report.CutSizes, c.layers[i].size)
	}
	return equal(id, total, whole(1))
}
