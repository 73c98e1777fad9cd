package certify

import (
	"math/big"
	"slices"
)

// checkProof checks the analysis, step by step, for as long as the objects that
// the next step speaks of are known to exist.
func (c *checker) checkProof() {
	byCost := slices.Clone(c.all)
	slices.SortFunc(byCost, func(a, b int) int { return c.cost.num[a].Cmp(c.cost.num[b]) })
	c.report.Claims = slices.Grow(c.report.Claims, 10+9*min(len(c.cert.Layers), c.in.N()))
	if c.in.IsCircuit() {
		c.checkWolsey(byCost)
		return
	}
	if !c.record(c.checkChain()) || !c.record(c.checkLayers()) ||
		!c.checkEachLayer(func(l *layer) []Claim { return []Claim{l.checkMatroid("matroid", byCost)} }) {
		return
	}
	if c.cert.isDecomposed() {
		c.record(c.checkDecomposition())
	}
	c.record(c.checkTreeCost(), c.checkSavings(c.defineSavings()), c.checkMultiplier())
	completions := make([]term, len(c.layers))
	for i, l := range c.layers {
		completions[i] = term{c.completion(l.size), l.saved}
	}
	c.checkEachLayer(func(l *layer) []Claim {
		beyond := l.defineParity(completions)
		bad, budget := l.defineReconnection()
		defer func() { l.y, l.r = vector{}, vector{} }() // one layer's at a time is enough to hold
		return []Claim{
			l.checkParity(beyond), l.checkBadEdges(bad), l.checkTransportation(), l.checkHalfReconnection(bad, budget),
			l.checkReconnection(), l.checkJoin(), l.checkDoubling(), l.checkWalk(),
		}
	})
	c.checkTheorem()
}

func (c *checker) checkEachLayer(check func(*layer) []Claim) bool {
	claims := make([][]Claim, len(c.layers))
	c.together(len(c.layers), func(i int) {
		claims[i] = check(c.layers[i])
		for k := range claims[i] {
			claims[i][k].Layer = i + 1
		}
	})
	return c.record(slices.Concat(claims...)...) && c.ctx.Err() == nil
}

// checkMultiplier checks that the coefficient of each c(x^Q) in the total is at
// most 0. It adds the coefficient up from its parts: the saving, the completion
// in the layers with and without Q, and the reconnection.
func (c *checker) checkMultiplier() Claim {
	var worst Claim
	for _, l := range c.layers {
		with, without := diff(whole(2), l.size), diff(l.size, whole(1))
		multiplier := sum(whole(-1), mul(c.share, with), mul(c.completion(l.size), without), mul(c.keep, without))
		if worst.LHS == nil || multiplier.Cmp(worst.LHS) > 0 {
			worst = atMost("multiplier", multiplier, whole(0))
			worst.Detail = "at x(Q) = " + l.size.RatString()
		}
	}
	return worst
}

// checkTheorem checks Theorem 6: best walk ≤ average walk ≤ the proof's bound ≤ (3+γ)/2 · c(x).
func (c *checker) checkTheorem() {
	if slices.ContainsFunc(c.layers, func(l *layer) bool { return l.Walk == nil || l.Join == nil }) {
		return
	}
	for _, l := range c.layers {
		c.report.Layers = append(c.report.Layers, l.LayerCosts)
	}
	average := c.average(func(l *layer) *big.Rat { return l.Walk })
	c.report.ProofBound = c.average(func(l *layer) *big.Rat { return sum(l.Forest, l.Parity, l.ReconnectionCap) })
	claim := atMost("theorem", c.bestLayer().Walk, mul(c.ratio, c.value))
	claim.Via = []*big.Rat{average, c.report.ProofBound}
	claim.Holds = slices.IsSortedFunc([]*big.Rat{claim.LHS, average, c.report.ProofBound, claim.RHS}, (*big.Rat).Cmp)
	c.record(claim, c.checkShortcut())
}

func (c *checker) bestLayer() *layer {
	return slices.MinFunc(c.layers, func(a, b *layer) int { return a.Walk.Cmp(b.Walk) })
}

// checkWolsey checks the analysis of Christofides' algorithm. It is that of one
// layer with no cuts, in which y = x/2 is in every T-join polyhedron because
// lp-feasible found every cut of x to be 2 or more.
func (c *checker) checkWolsey(byCost []int) {
	if w := c.cert.Layers; len(w) != 1 || w[0].Lambda != "1" || len(w[0].Doubled)+len(w[0].Flow)+len(w[0].Hall)+len(w[0].Decomposition) > 0 {
		c.record(reject("tree-cost", "a circuit has one layer, with λ = 1, a tree and a join, and nothing else"))
		return
	}
	l, n := &layer{checker: c, witness: &c.cert.Layers[0]}, int64(c.in.N())
	c.part, c.layers, l.Lambda = make([]int, n), []*layer{l}, whole(1)
	if claim := l.checkMatroid("tree-cost", byCost); !claim.Holds {
		c.record(claim)
		return
	}
	l.defineParity(nil)
	l.defineReconnection()
	c.record(atMost("tree-cost", l.Tree, mul(big.NewRat(n-1, n), c.value)),
		atMost("parity", whole(1), mul(c.share, c.report.Claims[0].RHS)), l.checkJoin(), l.checkWalk())
	c.checkTheorem()
}
