package tsp

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
)

const maxUnits = 1 << 52

// FromIntegers returns the costs that cost gives for the pairs u > v of n cities.
func FromIntegers(n int, cost func(u, v City) int64) (*Costs, error) {
	c, err := newMatrix(n, cost != nil)
	if err != nil {
		return nil, err
	}
	for u := range City(n) {
		for v := range u {
			k := cost(u, v)
			if k < 0 || k > maxUnits {
				return FromRationals(n, func(u, v City) *big.Rat { return big.NewRat(cost(u, v), 1) })
			}
			c.units[triangle(u, v)] = k
		}
	}
	return c, nil
}

// FromRationals is FromIntegers for costs of any size. It keeps no reference to them.
func FromRationals(n int, cost func(u, v City) *big.Rat) (*Costs, error) {
	c, err := newMatrix(n, cost != nil)
	if err != nil {
		return nil, err
	}
	c.exact = make([]*big.Rat, 0, len(c.units))
	var lastLarge *big.Rat // one huge cost may stand for most pairs, and they share it
	for u := range City(n) {
		for v := range u {
			r := cost(u, v)
			if r == nil || r.Sign() < 0 {
				return nil, fmt.Errorf("the cost between the cities at index %d and %d is negative or missing", v, u)
			}
			kept := lastLarge
			if kept == nil || r.Num().Cmp(kept.Num()) != 0 || r.Denom().Cmp(kept.Denom()) != 0 {
				kept = new(big.Rat).Set(r)
			}
			if !kept.Num().IsInt64() {
				lastLarge = kept
			}
			c.exact = append(c.exact, kept)
		}
	}
	c.unit = chooseUnit(c.exact)
	lossless := c.unit.Num().BitLen() == 1
	var num, den, rest big.Int
	for i, r := range c.exact {
		num.QuoRem(num.Mul(r.Num(), c.unit.Denom()), den.Mul(r.Denom(), c.unit.Num()), &rest)
		c.units[i] = maxUnits
		if num.IsInt64() && num.Int64() < maxUnits {
			c.units[i] = num.Int64()
		}
		lossless = lossless && rest.Sign() == 0 && num.IsInt64() && num.Int64() == c.units[i]
	}
	if lossless {
		c.exact = nil
	}
	return c, nil
}

func newMatrix(n int, hasCosts bool) (*Costs, error) {
	switch {
	case n < 1:
		return nil, errors.New("there are no cities")
	case n > MaxMatrixCities:
		return nil, fmt.Errorf("there are %d cities, and the limit for a matrix of costs is %d", n, MaxMatrixCities)
	case !hasCosts && n > 1:
		return nil, errors.New("there is no function for the costs")
	}
	return &Costs{n: n, units: make([]int64, n*(n-1)/2), unit: big.NewRat(1, 1), closure: new(closureMemo)}, nil
}

// chooseUnit returns one over the common denominator if a low cost is then at
// most 2⁴⁰ units, and else a power of two that makes it about 2³⁰. Going by a
// low cost keeps a few huge ones, which forbid edges, from blurring the rest.
func chooseUnit(costs []*big.Rat) *big.Rat {
	const maxCommonBits, exactBits, roundedBits, lowQuantile = 256, 40, 30, 16
	common := big.NewInt(1)
	var sizes []int
	var g big.Int
	for _, r := range costs {
		if r.Sign() > 0 {
			sizes = append(sizes, r.Num().BitLen()-r.Denom().BitLen())
		}
		if !r.IsInt() && common.BitLen() <= maxCommonBits {
			common.Mul(common, g.Quo(r.Denom(), g.GCD(nil, nil, common, r.Denom())))
		}
	}
	if len(sizes) == 0 {
		return big.NewRat(1, 1)
	}
	slices.Sort(sizes)
	low := sizes[len(sizes)/lowQuantile]
	if common.BitLen() <= maxCommonBits && low+common.BitLen() <= exactBits {
		return new(big.Rat).SetFrac(big.NewInt(1), common)
	}
	unit := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(low-roundedBits, roundedBits-low))))
	if low < roundedBits {
		unit.Inv(unit)
	}
	return unit
}

// An entryWriter writes entries of the lower triangle, in lowest terms.
type entryWriter struct {
	*Costs
	last *big.Rat // that was too large for a word
	text string   // of last
}

func (w *entryWriter) append(buf []byte, i int) []byte {
	switch {
	case w.exact == nil && w.unit.IsInt():
		return strconv.AppendInt(buf, w.units[i], 10)
	case w.exact == nil:
		return append(buf, w.fromUnits(big.NewInt(w.units[i])).RatString()...)
	}
	cost := w.exact[i]
	if cost.IsInt() && cost.Num().IsInt64() {
		return strconv.AppendInt(buf, cost.Num().Int64(), 10)
	}
	if cost != w.last {
		w.last = cost
		w.text = cost.RatString()
	}
	return append(buf, w.text...)
}

func triangle(u, v City) int {
	u, v = max(u, v), min(u, v)
	return int(u*(u-1)/2 + v)
}
