package brute

import (
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// A Layer is the paper's objects for one layer, given its tree.
type Layer struct {
	Lambda *big.Rat
	Cuts   []Set
	Lonely map[Set]int // eᵢ(Q), as an index in x
	Forest []int
	T      Set
	R, Y   []*big.Rat
	Cap    *big.Rat // Lemma 5's right side
}

// Add returns a+b.
func Add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }

// Sub returns a−b.
func Sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

// Mul returns a·b.
func Mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

// Layers returns the layers' λ and cuts. A circuit has one layer, with no cuts.
func Layers(in *tsp.Instance, x []tsp.Share) (layers []*Layer) {
	narrow := NarrowCuts(in, x)
	for above := big.NewRat(2, 1); len(narrow) > 0; {
		size := Size(x, slices.MaxFunc(narrow, func(a, b Set) int { return Size(x, a).Cmp(Size(x, b)) }))
		layers = append(layers, &Layer{Lambda: Sub(above, size), Cuts: slices.Clone(narrow)})
		above = size
		narrow = slices.DeleteFunc(narrow, func(q Set) bool { return Size(x, q).Cmp(size) == 0 })
	}
	if in.IsCircuit() {
		return []*Layer{{Lambda: big.NewRat(1, 1)}}
	}
	return layers
}

// Analyse fills in the layers, formula by formula, from a tree of each ℬᵢ.
func Analyse(in *tsp.Instance, x []tsp.Share, gamma *big.Rat, layers []*Layer, trees [][]int) {
	one := big.NewRat(1, 1)
	two := big.NewRat(2, 1)
	share := Mul(Sub(one, gamma), big.NewRat(1, 2))
	cost := func(k int) *big.Rat { return in.Costs.At(x[k].U, x[k].V) }
	for i, l := range layers {
		l.Lonely = map[Set]int{}
		l.Forest = slices.Clone(trees[i])
		l.T = 1<<in.From ^ 1<<in.To
		l.Cap = new(big.Rat)
		for _, q := range l.Cuts {
			l.Lonely[q] = trees[i][slices.IndexFunc(trees[i], func(k int) bool { return q.Cuts(x[k].Edge) })]
			l.Forest = slices.DeleteFunc(l.Forest, func(k int) bool { return k == l.Lonely[q] })
			l.Cap.Add(l.Cap, Mul(Mul(Sub(one, gamma), Sub(Size(x, q), one)), cost(l.Lonely[q])))
		}
		for _, k := range l.Forest {
			l.T ^= Odd([]tsp.Edge{x[k].Edge})
		}
		for _, e := range x {
			r, largest := new(big.Rat), new(big.Rat)
			for _, q := range l.Cuts {
				if q.Cuts(e.Edge) {
					twice := Mul(two, cost(l.Lonely[q]))
					r = Add(r, twice)
					largest = slices.MaxFunc([]*big.Rat{largest, twice}, (*big.Rat).Cmp)
				}
			}
			l.R = append(l.R, Sub(r, largest))
			l.Y = append(l.Y, Mul(share, e.X))
		}
		for _, k := range trees[i] {
			l.Y[k].Add(l.Y[k], gamma)
		}
	}
	for _, l := range layers {
		for _, q := range layers[0].Cuts {
			gap := Sub(two, Size(x, q))
			if k, lonely := l.Lonely[q]; lonely {
				l.Y[k].Add(l.Y[k], Mul(share, gap))
			} else if factor := Sub(share, new(big.Rat).Quo(gamma, gap)); factor.Sign() > 0 {
				for _, other := range layers {
					if k, has := other.Lonely[q]; has {
						l.Y[k].Add(l.Y[k], Mul(factor, other.Lambda))
					}
				}
			}
		}
	}
}

// LeastOddCut returns the least y(Q) over all T-odd cuts, or nil if there is none.
func (l *Layer) LeastOddCut(in *tsp.Instance, x []tsp.Share) (least *big.Rat) {
	y := slices.Clone(x)
	for k := range y {
		y[k].X = l.Y[k]
	}
	for side := range Sides(in) {
		odd := false
		for v := range tsp.City(in.N()) {
			odd = odd != (side & l.T).Has(v)
		}
		if size := Size(y, side); odd && (least == nil || size.Cmp(least) < 0) {
			least = size
		}
	}
	return least
}
