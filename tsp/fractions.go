package tsp

import "math/big"

// fractions is a list of numbers from 0 up, in lowest terms. Most take no memory of their own, and no work of the collector.
type fractions struct {
	list  []fraction
	large []*big.Rat
}

// A fraction is num/den or, if den is 0, the large one at num[0].
type fraction struct {
	num [2]big.Word
	den [1]big.Word
}

func (f *fractions) add(r *big.Rat) {
	var small fraction
	num := r.Num().Bits()
	switch {
	case len(num) > len(small.num) || !r.IsInt() && len(r.Denom().Bits()) > len(small.den):
		small.num[0] = big.Word(f.addLarge(r))
	case r.IsInt():
		copy(small.num[:], num)
		small.den[0] = 1
	default:
		copy(small.num[:], num)
		copy(small.den[:], r.Denom().Bits())
	}
	f.list = append(f.list, small)
}

// addLarge returns its place. One huge cost may stand for most pairs, and they share it.
func (f *fractions) addLarge(r *big.Rat) int {
	last := len(f.large) - 1
	if last >= 0 && r.Num().Cmp(f.large[last].Num()) == 0 && r.Denom().Cmp(f.large[last].Denom()) == 0 {
		return last
	}
	f.large = append(f.large, new(big.Rat).Set(r))
	return last + 1
}

// A view shows a fraction, and must not be changed.
type view struct{ num, den big.Int }

func (v *view) isInt() bool { return v.den.BitLen() == 1 }

// all shows each in turn.
func (f *fractions) all(yield func(i int, v *view) bool) {
	var v view
	for i := range f.list {
		if !yield(i, f.show(&v, i)) {
			return
		}
	}
}

func (f *fractions) show(v *view, i int) *view {
	small := &f.list[i]
	num, den := small.num[:], small.den[:]
	if den[0] == 0 {
		num, den = f.large[num[0]].Num().Bits(), f.large[num[0]].Denom().Bits()
	}
	v.num.SetBits(num)
	v.den.SetBits(den)
	return v
}

// copyTo sets z to the fraction, without seeking a common divisor again.
func (v *view) copyTo(z *big.Rat) *big.Rat {
	z.SetInt(&v.num)
	z.Denom().Set(&v.den)
	return z
}
