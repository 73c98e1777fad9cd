package certify

import (
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// completion returns ((1−γ)/2 − γ/(2−q))⁺, the factor of x^Q in the layers that lack a cut of size q.
func (c *checker) completion(q *big.Rat) *big.Rat {
	if factor := diff(c.share, quo(c.gamma, diff(whole(2), q))); factor.Sign() > 0 {
		return factor
	}
	return new(big.Rat)
}

// defineParity builds the parity correction vector y, and returns what it has
// beyond the basic correction (1−γ)x/2 + γS.
func (l *layer) defineParity(completions []term) (beyond vector) {
	gaps, two := vector{at: l.lonely, num: zeros(len(l.cuts)), den: l.x.den}, times(2, l.x.den)
	for j, q := range l.cuts {
		gaps.num[j].Sub(two, l.sizes[q])
	}
	share := l.share
	beyond = l.combine(append(slices.Clip(completions[:l.index]), term{share, gaps})...)
	l.y = l.combine(term{share, l.x}, term{l.gamma, l.incidence(l.witness.Tree)}, term{whole(1), beyond})
	l.Parity = l.cost.dot(l.y)
	return beyond
}

// wrongParity returns T = the odd cities of the edge sets △ {s,t}.
func (c *checker) wrongParity(sets ...[]int) []bool {
	odd := make([]bool, c.in.N())
	flip := func(e tsp.Edge) { odd[e.U] = !odd[e.U]; odd[e.V] = !odd[e.V] }
	flip(tsp.Edge{U: c.in.From, V: c.in.To})
	for _, edges := range sets {
		for _, k := range edges {
			flip(c.edges[k])
		}
	}
	return odd
}

// checkParity checks that y is in the T-join polyhedron: y(Q) ≥ 1 on each T-odd
// cut. The narrow ones are summed. On any other x(Q) ≥ 2, by the chain, and
// S(Q) ≥ 1, so the basic correction alone gives (1−γ) + γ.
func (l *layer) checkParity(beyond vector) Claim {
	const id = "parity"
	if k := slices.IndexFunc(beyond.num, func(num *big.Int) bool { return num.Sign() < 0 }); k >= 0 {
		return atMost(id, whole(0), beyond.value(k)).at(l.ends(k), "y is below the basic correction on %s", l.name(l.ends(k)...))
	}
	inT, sums, odd, least := l.wrongParity(l.forest), l.cutSums(l.y), false, -1
	for q, part := range l.cert.Parts[:len(sums)] {
		for _, v := range part {
			odd = odd != inT[v]
		}
		if odd && (least < 0 || sums[q].Cmp(sums[least]) < 0) {
			least = q
		}
	}
	if least < 0 {
		return reject(id, "no narrow cut is T-odd, though F avoids the cut around s")
	}
	claim := atMost(id, whole(1), over(sums[least], l.y.den))
	if !claim.Holds {
		return claim.at(slices.Concat(l.cert.Parts[:least+1]...), "y is below 1 on cut %d, which is T-odd", least+1)
	}
	return claim
}

// checkJoin checks that J is a T-join, and that (c+r)(J) ≤ (c+r)(y).
func (l *layer) checkJoin() Claim {
	const id = "join"
	if !l.isEdgeSet(l.witness.Join) {
		return reject(id, "J is not edges of the support, in rising order")
	}
	if v := tsp.City(slices.Index(l.wrongParity(l.forest, l.witness.Join), true)); v >= 0 {
		return reject(id, "").at([]tsp.City{v}, "J is no T-join: its parity is wrong at city %d", l.in.Number(v))
	}
	l.Join = sum(l.cost.sum(l.witness.Join), l.r.sum(l.witness.Join))
	return atMost(id, l.Join, sum(l.Parity, l.Reconnection))
}

// checkWalk checks that F + J + 2D is connected, spans the cities, and is odd just at s and t.
func (l *layer) checkWalk() Claim {
	const id = "walk"
	w := l.witness
	if !l.isEdgeSet(w.Join) || !l.isEdgeSet(w.Doubled) {
		return reject(id, "J or D is not edges of the support, in rising order")
	}
	if v := tsp.City(slices.Index(l.wrongParity(l.walk()...), true)); v >= 0 {
		return reject(id, "").at([]tsp.City{v}, "the walk's parity is wrong at city %d", l.in.Number(v))
	}
	connected := newComponents(l.in.N())
	l.Walk = new(big.Rat)
	for _, edges := range l.walk() {
		for _, k := range edges {
			connected.join(l.edges[k])
		}
		l.Walk.Add(l.Walk, l.cost.sum(edges))
	}
	return equal(id, count(connected.count), whole(1)).at(nil, "the walk has %d components", connected.count)
}

func (l *layer) walk() [][]int {
	return [][]int{l.forest, l.witness.Join, l.witness.Doubled, l.witness.Doubled}
}
