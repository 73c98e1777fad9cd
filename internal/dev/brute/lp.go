package brute

import (
	"math/big"
	"math/bits"

	"github.com/narrowcut/narrowcut/tsp"
)

// LP returns the optimum of the subtour LP with all its cuts listed. It solves
// the dual, which is feasible at 0, on a dense tableau by Bland's rule.
func LP(in *tsp.Instance) *big.Rat {
	var edges []tsp.Edge
	for v := range tsp.City(in.N()) {
		for u := range v {
			edges = append(edges, tsp.Edge{U: u, V: v})
		}
	}
	// A row for each edge, and last the objective. A column for each slack, each
	// cut and the negative of each degree, and last the right side.
	tableau := make([][]*big.Rat, len(edges)+1)
	addColumn := func(entry func(row int) int64, gain *big.Rat) {
		for row := range edges {
			tableau[row] = append(tableau[row], big.NewRat(entry(row), 1))
		}
		tableau[len(edges)] = append(tableau[len(edges)], gain)
	}
	indicator := map[bool]int64{true: 1}
	basis := make([]int, len(edges))
	for k := range edges {
		basis[k] = k
		addColumn(func(row int) int64 { return indicator[row == k] }, new(big.Rat))
	}
	for side := range Sides(in) {
		addColumn(func(row int) int64 { return indicator[side.Cuts(edges[row])] }, Demand(in, side))
		if count := bits.OnesCount32(uint32(side)); count == 1 || count == in.N()-1 {
			addColumn(func(row int) int64 { return -indicator[side.Cuts(edges[row])] }, new(big.Rat).Neg(Demand(in, side)))
		}
	}
	last := len(tableau[0])
	objective := len(edges)
	addColumn(func(int) int64 { return 0 }, new(big.Rat))
	for k, e := range edges {
		tableau[k][last] = in.Costs.At(e.U, e.V)
	}
	for column := 0; column < last; column++ {
		if tableau[objective][column].Sign() <= 0 {
			continue
		}
		row, least := -1, new(big.Rat)
		for k := range edges {
			if tableau[k][column].Sign() > 0 {
				ratio := new(big.Rat).Quo(tableau[k][last], tableau[k][column])
				if row < 0 || ratio.Cmp(least) < 0 || ratio.Cmp(least) == 0 && basis[k] < basis[row] {
					row, least = k, ratio
				}
			}
		}
		pivot(tableau, row, column)
		basis[row], column = column, -1
	}
	return new(big.Rat).Neg(tableau[objective][last])
}

func pivot(tableau [][]*big.Rat, row, column int) {
	scale := new(big.Rat).Inv(tableau[row][column])
	for _, entry := range tableau[row] {
		entry.Mul(entry, scale)
	}
	for k, other := range tableau {
		if factor := new(big.Rat).Set(other[column]); k != row && factor.Sign() != 0 {
			for j, entry := range tableau[row] {
				if entry.Sign() != 0 {
					other[j].Sub(other[j], scale.Mul(factor, entry))
				}
			}
		}
	}
}
