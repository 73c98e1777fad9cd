package certify

import (
	"errors"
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
		if r := over(num, den); r.Denom().Cmp(den) == 0 && isFraction != r.IsInt() {
			return r, nil
		}
	}
	return nil, fmt.Errorf("%.40q is not a number in lowest terms", n)
}

func readInteger(text string) *big.Int {
	if digits := strings.TrimPrefix(text, "-"); text != "0" && (digits == "" || digits[0] < '1' || digits[0] > '9') {
		return nil
	}
	if k, err := strconv.ParseInt(text, 10, 64); err == nil {
		return big.NewInt(k)
	}
	k, _ := new(big.Int).SetString(text, 10)
	return k
}

// over returns num/den, for den > 0. Words are reduced here, at a fraction of math/big's cost.
func over(num, den *big.Int) *big.Rat {
	if num.BitLen() > 62 || den.BitLen() > 62 {
		return new(big.Rat).SetFrac(num, den)
	}
	g, rest := den.Int64(), max(num.Int64(), -num.Int64())
	for rest != 0 {
		g, rest = rest, g%rest
	}
	r := whole(num.Int64() / g)
	r.Denom().SetInt64(den.Int64() / g)
	return r
}

func whole(k int64) *big.Rat      { return new(big.Rat).SetInt64(k) }
func count(k int) *big.Rat        { return whole(int64(k)) }
func half(a *big.Rat) *big.Rat    { return quo(a, whole(2)) }
func diff(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func mul(a, b *big.Rat) *big.Rat {
	return over(product(a.Num(), b.Num()), product(a.Denom(), b.Denom()))
}
func quo(a, b *big.Rat) *big.Rat         { return new(big.Rat).Quo(a, b) }
func product(a, b *big.Int) *big.Int     { return new(big.Int).Mul(a, b) }
func times(k int64, a *big.Int) *big.Int { return product(big.NewInt(k), a) }

func sum(first *big.Rat, rest ...*big.Rat) *big.Rat {
	total := new(big.Rat).Set(first)
	for _, term := range rest {
		total.Add(total, term)
	}
	return total
}

// A vector has the value num[k]/den at index at[k]; values at one index add up.
// One denominator makes its sums integer sums. A dense vector has at[k] = k.
// Vectors share their integers, so none is changed once it is built.
type vector struct {
	at  []int
	num []*big.Int
	den *big.Int
}

// zeros returns n integers, with room for small values in one allocation.
func zeros(n int) []*big.Int {
	const room = 2
	pointers, integers, words := make([]*big.Int, n), make([]big.Int, n), make([]big.Word, room*n)
	for k := range pointers {
		pointers[k] = integers[k].SetBits(words[room*k : room*k : room*(k+1)])
	}
	return pointers
}

// readVector reads n numbers. Most lists hold few distinct ones.
func readVector(n int, number func(k int) Number) (vector, error) {
	seen, which := map[Number]int{}, make([]int, n)
	var distinct []*big.Rat
	for k := range which {
		var known bool
		if which[k], known = seen[number(k)]; !known {
			r, err := number(k).Rat()
			if err != nil {
				return vector{}, err
			}
			seen[number(k)], which[k], distinct = len(distinct), len(distinct), append(distinct, r)
		}
	}
	v, err := commonDenominator(distinct, n)
	num := make([]*big.Int, n)
	for k := 0; k < n && err == nil; k++ {
		num[k] = v.num[which[k]]
	}
	return vector{num: num, den: v.den}, err
}

// commonDenominator refuses a denominator that would make a vector of the given length huge.
func commonDenominator(values []*big.Rat, length int) (vector, error) {
	v := vector{num: zeros(len(values)), den: big.NewInt(1)}
	for _, r := range values {
		raiseToMultiple(v.den, r.Denom())
		if bits := v.den.BitLen(); bits > maxDenominatorBits || int64(bits)*int64(length) > maxVectorBits {
			return v, errors.New("the numbers' common denominator is over the limit")
		}
	}
	for k, r := range values {
		if v.num[k].Mul(r.Num(), v.den); !r.IsInt() {
			v.num[k].Quo(v.num[k], r.Denom())
		}
	}
	return v, nil
}

// raiseToMultiple sets a to the least common multiple of a and b.
func raiseToMultiple(a, b *big.Int) {
	if a.IsInt64() && b.IsInt64() && a.Int64()%b.Int64() == 0 {
		return
	}
	if g := new(big.Int).Rem(a, b); g.Sign() != 0 {
		a.Mul(a, g.Quo(b, g.GCD(nil, nil, g, b)))
	}
}

// value returns the entry k of a dense vector.
func (v vector) value(k int) *big.Rat { return over(v.num[k], v.den) }

// sum adds up some entries of a dense vector.
func (v vector) sum(indices []int) *big.Rat {
	total := new(big.Int)
	for _, k := range indices {
		total.Add(total, v.num[k])
	}
	return over(total, v.den)
}

// dot returns the scalar product of a dense v and any w.
func (v vector) dot(w vector) *big.Rat {
	var total, term big.Int
	for k, index := range w.at {
		total.Add(&total, term.Mul(v.num[index], w.num[k]))
	}
	return over(&total, product(v.den, w.den))
}

// A term is a multiple of a vector.
type term struct {
	factor *big.Rat
	vector
}

// combine returns the sum of the terms, as a dense vector on the support.
func (c *checker) combine(terms ...term) vector {
	v := vector{at: c.all, num: zeros(len(c.all)), den: big.NewInt(1)}
	dens := make([]*big.Int, len(terms))
	for k, t := range terms {
		dens[k] = product(t.factor.Denom(), t.den)
		raiseToMultiple(v.den, dens[k])
	}
	var scale, entry big.Int
	for k, t := range terms {
		scale.Mul(scale.Quo(v.den, dens[k]), t.factor.Num())
		for k, index := range t.at {
			v.num[index].Add(v.num[index], entry.Mul(&scale, t.num[k]))
		}
	}
	return v
}

// incidence returns the vector of a set of edges.
func (c *checker) incidence(edges []int) vector {
	return vector{at: edges, num: c.ones[:len(edges)], den: big.NewInt(1)}
}

// firstNonzero returns the index of a dense vector's first entry that is not 0, or -1.
func (v vector) firstNonzero() int {
	for k, num := range v.num {
		if num.Sign() != 0 {
			return k
		}
	}
	return -1
}
