package certify

import (
	"math/big"
	"slices"
)

// A vector has the value num[k]/den at index at[k]; values at one index add up.
// One denominator makes its sums integer sums. A dense vector has at[k] = k.
// Vectors share their integers, so none is changed once it is built.
type vector struct {
	at  []int
	num []*big.Int
	den *big.Int
}

// readVector reads a list of numbers as a dense vector. Most lists hold few distinct ones.
func readVector(numbers []Number) (vector, error) {
	var distinct []*big.Rat
	place := map[Number]int{}
	places := make([]int, len(numbers))
	for k, number := range numbers {
		at, known := place[number]
		if !known {
			r, err := number.Rat()
			if err != nil {
				return vector{}, err
			}
			at = len(distinct)
			place[number] = at
			distinct = append(distinct, r)
		}
		places[k] = at
	}
	v := overOneDenominator(distinct).on(places)
	for k := range v.at {
		v.at[k] = k
	}
	return v, nil
}

// overOneDenominator returns the numerators and the least common denominator of some numbers.
func overOneDenominator(values []*big.Rat) vector {
	v := vector{num: zeros(len(values)), den: big.NewInt(1)}
	for _, r := range values {
		raiseToMultiple(v.den, r.Denom())
	}
	for k, r := range values {
		v.num[k].Mul(r.Num(), v.den)
		if !r.IsInt() {
			v.num[k].Quo(v.num[k], r.Denom())
		}
	}
	return v
}

// zeros returns n integers, with room for small values in one allocation.
func zeros(n int) []*big.Int {
	const room = 2
	pointers := make([]*big.Int, n)
	integers := make([]big.Int, n)
	words := make([]big.Word, room*n)
	for k := range pointers {
		pointers[k] = integers[k].SetBits(words[room*k : room*k : room*(k+1)])
	}
	return pointers
}

func (v *vector) push(index int, num *big.Int) {
	v.at = append(v.at, index)
	v.num = append(v.num, num)
}

// value returns the entry k of a dense vector.
func (v vector) value(k int) *big.Rat { return over(v.num[k], v.den) }

// first returns the first index of a dense vector whose numerator passes a test, or -1.
func (v vector) first(test func(*big.Int) bool) int { return slices.IndexFunc(v.num, test) }

// on returns a dense vector's restriction to some indices.
func (v vector) on(indices []int) vector {
	w := vector{at: indices, num: make([]*big.Int, len(indices)), den: v.den}
	for k, index := range indices {
		w.num[k] = v.num[index]
	}
	return w
}

// sum adds up some entries of a dense vector.
func (v vector) sum(indices []int) *big.Rat {
	total := new(big.Int)
	for _, k := range indices {
		addTo(total, v.num[k])
	}
	return over(total, v.den)
}

// dot returns the scalar product of a dense v and any w.
func (v vector) dot(w vector) *big.Rat {
	var total, term big.Int
	for k, index := range w.at {
		addTo(&total, term.Mul(v.num[index], w.num[k]))
	}
	return over(&total, product(v.den, w.den))
}

// A term is a multiple of a vector.
type term struct {
	factor *big.Rat
	vector
}

// combine returns the sum of the terms, as a dense vector on the indices 0, 1, … that all lists.
func combine(all []int, terms ...term) vector {
	v := vector{at: all, num: zeros(len(all)), den: big.NewInt(1)}
	dens := make([]*big.Int, len(terms))
	for k, t := range terms {
		dens[k] = product(t.factor.Denom(), t.den)
		raiseToMultiple(v.den, dens[k])
	}
	var scale, entry big.Int
	for k, t := range terms {
		scale.Quo(v.den, dens[k])
		scale.Mul(&scale, t.factor.Num())
		for at, index := range t.at {
			addTo(v.num[index], entry.Mul(&scale, t.num[at]))
		}
	}
	return v
}
