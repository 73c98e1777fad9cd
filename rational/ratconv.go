package rational

import (
	"math"
	"math/big"
	"strconv"
)

// FromBig returns the value of x, and keeps no reference to it.
func FromBig(x *big.Rat) Rat {
	r := own(x)
	if r.wide != nil {
		r.wide = new(big.Rat).Set(x)
	}
	return r
}

// Big returns x as a new big.Rat.
func (x Rat) Big() *big.Rat {
	if x.wide != nil {
		return new(big.Rat).Set(x.wide)
	}
	r := new(big.Rat).SetInt64(x.num)
	if x.den1 != 0 {
		r.Denom().SetInt64(x.den1 + 1) // already in lowest terms
	}
	return r
}

// Ceil returns the least integer that is at least x, and whether it fits an int64.
func (x Rat) Ceil() (n int64, ok bool) {
	if x.wide != nil {
		q := new(big.Int).Neg(x.wide.Num())
		q.Neg(q.Div(q, x.wide.Denom()))
		return q.Int64(), q.IsInt64()
	}
	n = x.num / (x.den1 + 1)
	if x.num > 0 && x.den1 != 0 {
		n++
	}
	return n, true
}

// Float64 returns a float near x, to guide a search or draw a picture.
func (x Rat) Float64() float64 {
	if x.wide != nil {
		f, _ := x.wide.Float64()
		return f
	}
	return float64(x.num) / float64(x.den1+1)
}

// String returns x in lowest terms, as "7" or "-845/2".
func (x Rat) String() string {
	switch {
	case x.wide != nil:
		return x.wide.RatString()
	case x.den1 == 0:
		return strconv.FormatInt(x.num, 10)
	}
	return strconv.FormatInt(x.num, 10) + "/" + strconv.FormatInt(x.den1+1, 10)
}

// own converts an x that nobody will change.
func own(x *big.Rat) Rat {
	if num := x.Num(); num.IsInt64() && num.Int64() != math.MinInt64 {
		if x.IsInt() {
			return Rat{num: num.Int64()}
		}
		if den := x.Denom(); den.IsInt64() {
			return Rat{num: num.Int64(), den1: den.Int64() - 1}
		}
	}
	return Rat{num: int64(x.Sign()), den1: -1, wide: x}
}

// view returns x as a big.Rat that must not be changed.
func (x Rat) view() *big.Rat {
	if x.wide != nil {
		return x.wide
	}
	return x.Big()
}
