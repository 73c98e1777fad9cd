package certify

import (
	"math/big"
	"slices"
)

// savings returns, for each narrow cut, x^Q = Σ λᵢ eᵢ(Q) over the layers that
// hold Q. Each has the denominator of x, since λᵢ is a difference of two sizes.
func savings(c *chain, trees []tree) []vector {
	saved := make([]vector, len(c.sizes))
	for _, t := range trees {
		lambda := numeratorOver(t.lambda, c.x.den)
		for j, q := range t.cuts {
			v := &saved[q]
			v.den = c.x.den
			if k := slices.Index(v.at, t.lonely[j]); k >= 0 {
				v.num[k] = new(big.Int).Add(v.num[k], lambda)
			} else {
				v.push(t.lonely[j], lambda)
			}
		}
	}
	return saved
}

// checkSavings checks that x^Q(Q) = 2 − x(Q), and that Σ λᵢFᵢ = Σ λᵢSᵢ − Σ x^Q.
// The claim's sides are those of the first equation, summed over the cuts.
func checkSavings(c *chain, trees []tree, saved []vector) Claim {
	const id = "savings"
	two := times(2, c.x.den)
	allSaved := vector{den: c.x.den}
	var left, right, leftTotal, rightTotal big.Int
	for q, v := range saved {
		left.SetInt64(0)
		for k, edge := range v.at {
			if lo, hi := c.span(edge); lo <= q && q < hi {
				addTo(&left, v.num[k])
			}
			allSaved.push(edge, v.num[k])
		}
		right.Sub(two, c.sizes[q])
		if left.Cmp(&right) != 0 {
			return equal(id, over(&left, c.x.den), over(&right, c.x.den)).orElse("x^Q(Q) is not 2 − x(Q) on cut %d", q+1)
		}
		addTo(&leftTotal, &left)
		addTo(&rightTotal, &right)
	}

	terms := []term{{whole(1), allSaved}}
	for _, t := range trees {
		terms = append(terms, term{t.lambda, c.incidence(t.forest)})
		terms = append(terms, term{negative(t.lambda), c.incidence(t.spanning)})
	}
	excess := combine(c.all, terms...)
	if k := excess.first(isNotZero); k >= 0 {
		return equal(id, excess.value(k), whole(0)).
			at(c.ends(k), "forests and savings differ from the trees on %s", c.name(c.ends(k)...))
	}
	return equal(id, over(&leftTotal, c.x.den), over(&rightTotal, c.x.den))
}
