package certify

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Rat reads a number, and refuses any spelling but the one in lowest terms.
func (n Number) Rat() (*big.Rat, error) {
	top, bottom, isFraction := strings.Cut(string(n), "/")
	num, den := readInteger(top), big.NewInt(1)
	if isFraction {
		den = readInteger(bottom)
	}
	if num != nil && den != nil && den.Sign() > 0 {
		r := over(num, den)
		if r.Denom().Cmp(den) == 0 && isFraction != r.IsInt() {
			return r, nil
		}
	}
	return nil, fmt.Errorf("%.40q is not a number in lowest terms", n)
}

// readInteger returns nil unless text is 0, or digits that start with another, perhaps after a minus.
func readInteger(text string) *big.Int {
	digits := strings.TrimPrefix(text, "-")
	if text != "0" && (digits == "" || digits[0] < '1' || digits[0] > '9') {
		return nil
	}
	if k, err := strconv.ParseInt(text, 10, 64); err == nil {
		return big.NewInt(k)
	}
	k, _ := new(big.Int).SetString(text, 10)
	return k
}

func spell(r *big.Rat) Number { return Number(r.RatString()) }

// over returns num/den, for den > 0. Words are reduced here, at a fraction of math/big's cost.
func over(num, den *big.Int) *big.Rat {
	const safeBits = 62
	if num.BitLen() > safeBits || den.BitLen() > safeBits {
		return new(big.Rat).SetFrac(num, den)
	}
	gcd := den.Int64()
	rest := max(num.Int64(), -num.Int64())
	for rest != 0 {
		gcd, rest = rest, gcd%rest
	}
	r := whole(num.Int64() / gcd)
	r.Denom().SetInt64(den.Int64() / gcd)
	return r
}

// numeratorOver returns r·den, where den is a multiple of r's denominator.
func numeratorOver(r *big.Rat, den *big.Int) *big.Int {
	num := product(r.Num(), den)
	return num.Quo(num, r.Denom())
}

// These return new numbers.

func whole(k int64) *big.Rat             { return new(big.Rat).SetInt64(k) }
func count(k int) *big.Rat               { return whole(int64(k)) }
func negative(a *big.Rat) *big.Rat       { return new(big.Rat).Neg(a) }
func half(a *big.Rat) *big.Rat           { return quo(a, whole(2)) }
func diff(a, b *big.Rat) *big.Rat        { return new(big.Rat).Sub(a, b) }
func quo(a, b *big.Rat) *big.Rat         { return new(big.Rat).Quo(a, b) }
func product(a, b *big.Int) *big.Int     { return new(big.Int).Mul(a, b) }
func times(k int64, a *big.Int) *big.Int { return product(big.NewInt(k), a) }

func mul(a, b *big.Rat) *big.Rat {
	return over(product(a.Num(), b.Num()), product(a.Denom(), b.Denom()))
}

func sum(first *big.Rat, rest ...*big.Rat) *big.Rat {
	total := new(big.Rat).Set(first)
	for _, term := range rest {
		total.Add(total, term)
	}
	return total
}

// These change their first argument.

func addTo(total, a *big.Int)        { total.Add(total, a) }
func subtractFrom(total, a *big.Int) { total.Sub(total, a) }

// addTimes adds k·a, for a small k.
func addTimes(total *big.Int, k int64, a *big.Int) {
	for range k {
		addTo(total, a)
	}
	for range -k {
		subtractFrom(total, a)
	}
}

// raiseToMultiple sets a to the least common multiple of a and b.
func raiseToMultiple(a, b *big.Int) {
	if a.IsInt64() && b.IsInt64() && a.Int64()%b.Int64() == 0 {
		return
	}
	rest := new(big.Int).Rem(a, b)
	if rest.Sign() != 0 {
		gcd := new(big.Int).GCD(nil, nil, rest, b)
		a.Mul(a, gcd.Quo(b, gcd))
	}
}

func isNegative(a *big.Int) bool    { return a.Sign() < 0 }
func isNotPositive(a *big.Int) bool { return a.Sign() <= 0 }
func isNotZero(a *big.Int) bool     { return a.Sign() != 0 }
