package bomd

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/cutchain"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

func TestAStarvedCutIsNamed(t *testing.T) {
	gao, err := gen.Example("gao")
	require.NoError(t, err)
	x := subtour.NewPoint(8, gao.Point)
	chain, err := cutchain.Find(t.Context(), x, 0, 7)
	require.NoError(t, err)
	x.X[slices.Index(x.Edges, tsp.Edge{U: 1, V: 2})] = rational.New(1, 3)
	flow, hall := transport(x, &chain.Layers[0])
	require.Nil(t, flow)
	require.Equal(t, []int{0, 1}, hall)
}

// A method that splits x into equal trees would need 10³⁰ of them here.
func TestFewTreesWhateverTheDenominators(t *testing.T) {
	for seed := range uint64(10) {
		a, err := gen.Generate("mixture", 30, seed)
		require.NoError(t, err)
		b, err := gen.Generate("ladder", 30, seed)
		require.NoError(t, err)
		weight, _ := new(big.Rat).SetString("314159265358979323846264338327/1000000000000000000000000000057")
		sum := map[tsp.Edge]*big.Rat{}
		var shares []tsp.Share
		for _, point := range [][]tsp.Share{a.Point, b.Point} {
			for _, s := range point {
				if sum[s.Edge] == nil {
					sum[s.Edge] = new(big.Rat)
					shares = append(shares, tsp.Share{Edge: s.Edge, X: sum[s.Edge]})
				}
				sum[s.Edge].Add(sum[s.Edge], new(big.Rat).Mul(weight, s.X))
			}
			weight.Sub(big.NewRat(1, 1), weight)
		}
		x := subtour.NewPoint(30, shares)
		chain, err := cutchain.Find(t.Context(), x, 0, 29)
		require.NoError(t, err)
		layers, err := Decompose(t.Context(), x, chain)
		require.NoError(t, err)
		trees := slices.Concat(layers...)
		require.LessOrEqual(t, len(trees), len(x.X)+len(layers))
		for _, tree := range trees {
			for _, k := range tree.Edges {
				x.X[k] = x.X[k].Sub(tree.Weight)
			}
		}
		require.Equal(t, make([]rational.Rat, len(x.X)), x.X)
	}
}
