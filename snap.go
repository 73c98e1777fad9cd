package narrowcut

import (
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// Snap undoes a float solver's rounding. If x is not feasible, it moves each
// value to the simplest fraction within a tolerance, from 5·10⁻¹³ up to 5·10⁻⁴,
// and returns the first such point that is exactly feasible. Else it returns x.
func Snap(in *tsp.Instance, x []tsp.Share) (point []tsp.Share, snapped bool) {
	if in.Validate() != nil || slices.ContainsFunc(x, lacksValue) {
		return x, false
	}
	const finest, coarsest = 2e12, 2e3 // one over the tolerance
	isFeasible := func(x []tsp.Share) bool { return subtour.NewPoint(in.N(), x).IsFeasible(in.From, in.To) }
	if isFeasible(x) {
		return x, false
	}
	for scale := int64(finest); scale >= coarsest; scale /= 10 {
		tolerance := big.NewRat(1, scale)
		near := make([]tsp.Share, len(x))
		for k, share := range x {
			near[k] = tsp.Share{Edge: share.Edge, X: simplest(new(big.Rat).Sub(share.X, tolerance), new(big.Rat).Add(share.X, tolerance))}
		}
		if isFeasible(near) {
			return near, true
		}
	}
	return x, false
}

// simplest returns a fraction of least denominator in [lo, hi], by their continued fractions.
func simplest(lo, hi *big.Rat) *big.Rat {
	floor := new(big.Rat).SetInt(new(big.Int).Div(hi.Num(), hi.Denom()))
	if floor.Cmp(lo) >= 0 {
		ceiling := new(big.Int).Neg(lo.Num())
		return floor.SetInt(ceiling.Neg(ceiling.Div(ceiling, lo.Denom())))
	}
	lo = new(big.Rat).Sub(lo, floor)
	hi = new(big.Rat).Sub(hi, floor)
	rest := simplest(hi.Inv(hi), lo.Inv(lo))
	return floor.Add(floor, rest.Inv(rest))
}
