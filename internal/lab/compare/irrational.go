package compare

import (
	"math/big"

	"github.com/narrowcut/narrowcut/rational"
)

// An irrational number is known by enclosures that close in on it as terms grows.
type irrational func(terms int) (below, above rational.Rat)

// decide returns a rational b ≤ ratio · c(x) such that cost ≤ b just if cost ≤
// ratio · c(x). A rational cost never equals that, unless both are 0, so some
// enclosure settles it.
func (c *Comparison) decide(cost rational.Rat, ratio irrational) rational.Rat {
	for terms := 8; ; terms *= 2 {
		below, above := ratio(terms)
		// Rounding down to as many decimals as there are terms keeps the number readable.
		scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(terms)), nil)
		digits := new(big.Int).Mul(below.Big().Num(), scale)
		bound := rational.FromBig(new(big.Rat).SetFrac(digits.Div(digits, below.Big().Denom()), scale)).Mul(c.value)
		if cost.Cmp(bound) <= 0 || cost.Cmp(above.Mul(c.value)) > 0 {
			return bound
		}
	}
}

// goldenRatio is between any two successive convergents of 1 + 1/(1 + 1/…).
func goldenRatio(terms int) (below, above rational.Rat) {
	one := rational.Int(1)
	for below = one; terms > 0; terms-- {
		above = one.Add(one.Quo(below))
		below = one.Add(one.Quo(above))
	}
	return below, above
}

// traubVygenRatio is 1 + 1/(1 + 4 ln(5/4)), where ln(5/4) = 2 Σ 9^−k/k over odd k,
// and the tail of that sum is below twice its first term.
func traubVygenRatio(terms int) (below, above rational.Rat) {
	var log rational.Rat
	one := rational.Int(1)
	power := rational.New(2, 9)
	for k := range int64(terms) {
		log = log.Add(power.Quo(rational.Int(2*k + 1)))
		power = power.Quo(rational.Int(81))
	}
	ratio := func(log rational.Rat) rational.Rat { return one.Add(one.Quo(one.Add(log.Mul(rational.Int(4))))) }
	return ratio(log.Add(power).Add(power)), ratio(log)
}
