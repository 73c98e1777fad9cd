package certify

import (
	"math/big"
	"slices"
)

// checkMultiplier checks that the coefficient of each c(x^Q) in the total is at
// most 0. The layers that hold a cut of size q weigh 2−q, and the others q−1.
func checkMultiplier(layers []*layer, g gamma) Claim {
	var worst Claim
	for _, l := range layers {
		q := l.size
		saving := whole(-1)
		parityWithQ := mul(g.share, diff(whole(2), q))
		parityWithoutQ := mul(g.completion(q), diff(q, whole(1)))
		reconnection := mul(g.complement, diff(q, whole(1)))
		multiplier := sum(saving, parityWithQ, parityWithoutQ, reconnection)
		if worst.LHS == nil || multiplier.Cmp(worst.LHS) > 0 {
			worst = atMost("multiplier", multiplier, whole(0))
			worst.Detail = "at x(Q) = " + q.RatString()
		}
	}
	return worst
}

// checkConclusion checks the theorem and its path, if every layer has a walk.
func checkConclusion(r *Report, x *point, s statement, walks []walk, cert *Certificate) {
	if slices.ContainsFunc(walks, func(w walk) bool { return w.Walk == nil || w.Join == nil }) {
		return
	}
	for _, w := range walks {
		r.Layers = append(r.Layers, w.LayerCosts)
	}
	guarantee := mul(s.gamma.ratio, s.value)
	best := slices.MinFunc(walks, func(a, b walk) int { return a.Walk.Cmp(b.Walk) })
	proofBound, theorem := checkTheorem(r.Layers, best.Walk, guarantee)
	path, shortcut := checkShortcut(x, s, best, guarantee, cert)
	r.record(theorem, shortcut)
	r.ProofBound = proofBound
	r.Path = path.cost
	r.PathIsShortcut = path.followsWalk
	r.Triangle = path.triangle
}

// checkTheorem checks Theorem 6: best walk ≤ average walk ≤ the proof's bound ≤ (3+γ)/2 · c(x).
// It returns the proof's bound, Σ λᵢ (c(Fᵢ) + c(yᵢ) + Lemma 5's right side).
func checkTheorem(layers []LayerCosts, best, guarantee *big.Rat) (*big.Rat, Claim) {
	average := new(big.Rat)
	proofBound := new(big.Rat)
	for _, l := range layers {
		average.Add(average, mul(l.Lambda, l.Walk))
		proofBound.Add(proofBound, mul(l.Lambda, sum(l.Forest, l.Parity, l.ReconnectionCap)))
	}
	claim := atMost("theorem", best, guarantee)
	claim.Via = []*big.Rat{average, proofBound}
	claim.Holds = slices.IsSortedFunc([]*big.Rat{best, average, proofBound, guarantee}, (*big.Rat).Cmp)
	return proofBound, claim
}
