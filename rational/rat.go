// Package rational provides exact rational numbers that live in machine words
// while they fit and in math/big beyond, and sparse vectors of them.
package rational

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// A Rat is an immutable rational number. The zero value is 0.
//
// A Rat is in lowest terms, and uses wide only if its numerator or denominator
// exceeds math.MaxInt64 in size, so each number has one form.
type Rat struct {
	num  int64 // the sign, if wide is set
	den1 int64 // the denominator less one; -1 if wide is set
	wide *big.Rat
}

// Int returns n.
func Int(n int64) Rat {
	if n == math.MinInt64 {
		return own(big.NewRat(n, 1))
	}
	return Rat{num: n}
}

// New returns num/den. It panics if den is 0.
func New(num, den int64) Rat { return Int(num).Quo(Int(den)) }

// Sign returns -1, 0 or +1.
func (x Rat) Sign() int { return cmp.Compare(x.num, 0) }

// IsZero reports whether x is 0.
func (x Rat) IsZero() bool { return x.num == 0 }

// Neg returns -x.
func (x Rat) Neg() Rat {
	if x.wide != nil {
		x.wide = new(big.Rat).Neg(x.wide)
	}
	x.num = -x.num
	return x
}

// Abs returns |x|.
func (x Rat) Abs() Rat {
	if x.num < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x+y.
func (x Rat) Add(y Rat) Rat {
	switch {
	case x.den1|y.den1 == 0:
		if sum, ok := add(x.num, y.num); ok {
			return Rat{num: sum}
		}
	case x.num == 0:
		return y
	case y.num == 0:
		return x
	case x.wide == nil && y.wide == nil:
		// Knuth 4.5.1: only a factor of the denominators' gcd can cancel.
		dx, dy := x.den1+1, y.den1+1
		g := gcd(dx, dy)
		a, okA := mul(x.num, dy/g)
		b, okB := mul(y.num, dx/g)
		if sum, ok := add(a, b); ok && okA && okB {
			h := gcd(abs(sum), g)
			if den, ok := mul(dx/g, dy/h); ok {
				return Rat{num: sum / h, den1: den - 1}
			}
		}
	}
	return inBig(x, y, (*big.Int).Add, (*big.Rat).Add)
}

// Sub returns x-y.
func (x Rat) Sub(y Rat) Rat {
	if y.wide != nil {
		return inBig(x, y, (*big.Int).Sub, (*big.Rat).Sub)
	}
	return x.Add(y.Neg())
}

// inBig applies an operation, and spares integers the work on denominators.
func inBig(x, y Rat, onIntegers func(z, a, b *big.Int) *big.Int, onFractions func(z, a, b *big.Rat) *big.Rat) Rat {
	a, b, z := x.view(), y.view(), new(big.Rat)
	if a.IsInt() && b.IsInt() {
		onIntegers(z.SetInt64(0).Num(), a.Num(), b.Num())
		return own(z)
	}
	return own(onFractions(z, a, b))
}

// Mul returns x·y.
func (x Rat) Mul(y Rat) Rat {
	switch {
	case x.den1|y.den1 == 0:
		if product, ok := mul(x.num, y.num); ok {
			return Rat{num: product}
		}
	case x.num == 0 || y.num == 0:
		return Rat{}
	case y == Rat{num: 1}:
		return x
	case x == Rat{num: 1}:
		return y
	case x.wide == nil && y.wide == nil:
		dx, dy := x.den1+1, y.den1+1
		g := gcd(abs(x.num), dy)
		h := gcd(abs(y.num), dx)
		num, okNum := mul(x.num/g, y.num/h)
		den, okDen := mul(dx/h, dy/g)
		if okNum && okDen {
			return Rat{num: num, den1: den - 1}
		}
	}
	return inBig(x, y, (*big.Int).Mul, (*big.Rat).Mul)
}

// Quo returns x/y. It panics if y is 0.
func (x Rat) Quo(y Rat) Rat {
	switch {
	case y.num == 0:
		panic("rational: division by zero")
	case y.wide != nil:
		return own(new(big.Rat).Quo(x.view(), y.wide))
	}
	return x.Mul(Rat{num: int64(y.Sign()) * (y.den1 + 1), den1: abs(y.num) - 1})
}

// Cmp returns -1, 0 or +1 as x is less than, equal to or greater than y.
func (x Rat) Cmp(y Rat) int {
	switch {
	case x.den1 == y.den1 && x.wide == nil:
		return cmp.Compare(x.num, y.num)
	case x.Sign() != y.Sign():
		return cmp.Compare(x.num, y.num)
	case x.wide != nil && y.wide != nil && x.wide.IsInt() && y.wide.IsInt():
		return x.wide.Num().Cmp(y.wide.Num())
	case x.wide != nil || y.wide != nil:
		return x.view().Cmp(y.view())
	}
	hiX, loX := bits.Mul64(uint64(abs(x.num)), uint64(y.den1+1))
	hiY, loY := bits.Mul64(uint64(abs(y.num)), uint64(x.den1+1))
	return x.Sign() * cmp.Or(cmp.Compare(hiX, hiY), cmp.Compare(loX, loY))
}

// Min returns the smaller of x and y.
func Min(x, y Rat) Rat {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

// Max returns the larger of x and y.
func Max(x, y Rat) Rat {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}

func add(a, b int64) (sum int64, ok bool) {
	sum = a + b
	return sum, (a^sum)&(b^sum) >= 0 && sum != math.MinInt64
}

func mul(a, b int64) (product int64, ok bool) {
	hi, lo := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

func abs(a int64) int64 { return max(a, -a) }

// gcd needs a ≥ 0 and b > 0.
func gcd(a, b int64) int64 {
	if a == 1 {
		return 1
	}
	for b > 1 {
		a, b = b, a%b
	}
	if b == 1 {
		return 1
	}
	return a
}
