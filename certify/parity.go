package certify

import "math/big"

// The parity correction vector of layer i is
//
//	yᵢ = (1−γ)x/2 + γSᵢ                                  the basic correction
//	   + Σ_{Q ∈ 𝒬ᵢ} (1−γ)(2−x(Q))/2 · eᵢ(Q)              for the deleted lonely edges
//	   + Σ_{Q ∉ 𝒬ᵢ} ((1−γ)/2 − γ/(2−x(Q)))⁺ · x^Q        the completion

// parityCorrection returns yᵢ, and what it has beyond the basic correction.
func parityCorrection(t tree, completion vector, g gamma) (y, beyond vector) {
	two := times(2, t.x.den)
	gaps := vector{at: t.lonely, num: zeros(len(t.cuts)), den: t.x.den}
	for j, q := range t.cuts {
		gaps.num[j].Sub(two, t.sizes[q])
	}
	beyond = combine(t.all, term{g.share, gaps}, term{whole(1), completion})
	y = combine(t.all, term{g.share, t.x}, term{g.value, t.incidence(t.spanning)}, term{whole(1), beyond})
	return y, beyond
}

// parityCompletions returns the completion of each layer. A layer lacks the
// largest cuts of each layer before it, so each completion extends the last.
func parityCompletions(c *chain, layers []*layer, saved []vector, g gamma) []vector {
	factors := make([]*big.Rat, len(layers)-1)
	for i := range factors {
		factors[i] = g.completion(layers[i].size)
	}
	factor := overOneDenominator(factors)
	completions := []vector{{den: product(factor.den, c.x.den)}}
	for i := range factors {
		next := completions[i]
		for _, q := range layers[i].largest {
			for k, edge := range saved[q].at {
				next.push(edge, product(factor.num[i], saved[q].num[k]))
			}
		}
		completions = append(completions, next)
	}
	return completions
}

// completion returns ((1−γ)/2 − γ/(2−q))⁺ for a cut of size q < 2.
func (g gamma) completion(q *big.Rat) *big.Rat {
	factor := diff(g.share, quo(g.value, diff(whole(2), q)))
	if factor.Sign() < 0 {
		return new(big.Rat)
	}
	return factor
}

// checkParity checks that y is in the T-join polyhedron, where T is the odd
// cities of F △ {s,t}: y(Q) ≥ 1 on each T-odd cut.
//
// The narrow ones are summed. On any other x(Q) ≥ 2, by the chain, and
// S(Q) ≥ 1, so the basic correction alone gives (1−γ) + γ.
func checkParity(t tree, y, beyond vector) Claim {
	const id = "parity"
	if k := beyond.first(isNegative); k >= 0 {
		return atMost(id, whole(0), beyond.value(k)).
			at(t.ends(k), "y is below the basic correction on %s", t.name(t.ends(k)...))
	}
	inT := t.wrongParity(t.forest)
	sums := t.cutSums(y)
	isOdd, least := false, -1
	for q := range sums {
		for _, v := range t.parts[q] {
			isOdd = isOdd != inT[v]
		}
		if isOdd && (least < 0 || sums[q].Cmp(sums[least]) < 0) {
			least = q
		}
	}
	if least < 0 {
		return reject(id, "no narrow cut is T-odd, though F avoids the cut around s")
	}
	claim := atMost(id, whole(1), over(sums[least], y.den))
	if !claim.Holds {
		return claim.at(t.side(least), "y is below 1 on cut %d, which is T-odd", least+1)
	}
	return claim
}

// checkBadEdges checks Claim 1: y = (1−γ)x/2 on each bad edge. The claim's sides are the sums over them.
func checkBadEdges(p *point, y vector, bad []int, g gamma) Claim {
	const id = "bad-edges"
	yScale := product(g.share.Denom(), p.x.den)
	xScale := product(g.share.Num(), y.den)
	for _, k := range bad {
		if product(y.num[k], yScale).Cmp(product(p.x.num[k], xScale)) != 0 {
			return equal(id, y.value(k), mul(g.share, p.x.value(k))).at(p.ends(k), "on the bad edge %s", p.name(p.ends(k)...))
		}
	}
	return equal(id, y.sum(bad), mul(g.share, p.x.sum(bad)))
}
