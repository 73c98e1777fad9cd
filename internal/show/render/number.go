// Package render writes the checker's report for people and for programs.
package render

import (
	"fmt"
	"math/big"
	"strings"
)

// Exact returns a number in lowest terms, with a short decimal beside a fraction.
func Exact(r *big.Rat) string {
	if r.IsInt() {
		return r.RatString()
	}
	return r.RatString() + " ≈ " + Decimal(r)
}

// Brief is Exact, but gives the decimal alone for a number too long for a table.
func Brief(r *big.Rat) string {
	const room = 24
	if text := r.RatString(); len(text) <= room && !r.IsInt() {
		return text + " (" + Decimal(r) + ")"
	} else if len(text) <= 2*room && r.IsInt() {
		return text
	}
	return "≈ " + Decimal(r)
}

// Decimal returns a number to about five digits, and to at least two places.
func Decimal(r *big.Rat) string {
	size := r.Num().BitLen() - r.Denom().BitLen()
	if r.Sign() != 0 && (size > 150 || size < -20) {
		return new(big.Float).SetRat(r).Text('e', 6)
	}
	return strings.TrimSuffix(strings.TrimRight(r.FloatString(max(2, 4-size*3/10)), "0"), ".")
}

// PercentAbove returns how far a ratio is above 1, in per cent and rounded up,
// so that "at most" is true of it.
func PercentAbove(ratio *big.Rat) string {
	const scale = 10_000
	excess := new(big.Rat).Sub(big.NewRat(1, 1), ratio)
	floor := new(big.Int).Mul(excess.Num(), big.NewInt(100*scale))
	floor.Div(floor, excess.Denom())
	return strings.TrimSuffix(strings.TrimRight(excess.SetFrac(floor, big.NewInt(-scale)).FloatString(4), "0"), ".") + "%"
}

// Count returns "1 layer" or "2 layers".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}

// text returns a number for JSON, where a missing one is left out.
func text(r *big.Rat) string {
	if r == nil {
		return ""
	}
	return r.RatString()
}
