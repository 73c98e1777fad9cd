package tsp_test

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/tsp"
)

func TestCostsOfAnySizeKeepTheirValuesAndTheirDigest(t *testing.T) {
	const n = 6
	r := rand.New(rand.NewPCG(1, 0))
	below := func(bits int) *big.Int {
		x := new(big.Int)
		for k := range bits {
			x.SetBit(x, k, r.UintN(2))
		}
		return x
	}
	withOffset := 0
	for round := range 1000 {
		offset := new(big.Int).Exp(big.NewInt(10), big.NewInt(r.Int64N(45)), nil)
		bits, den := r.IntN(140), big.NewInt(1)
		if round%2 == 0 {
			den.Add(den, below(r.IntN(80)))
		}
		text := fmt.Sprintf("%d \n", n)
		want := map[tsp.Edge]*big.Rat{}
		costs, err := tsp.FromRationals(n, func(u, v tsp.City) *big.Rat {
			cost := new(big.Rat).SetFrac(below(bits), den)
			want[tsp.NewEdge(u, v)] = cost.Add(cost, new(big.Rat).SetInt(offset))
			text += cost.RatString() + "\n"
			return cost
		})
		require.NoError(t, err)
		require.Equal(t, fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(text))), costs.Digest())
		rest, amount := costs.WithoutOffset()
		withOffset += amount.Sign()
		for e, cost := range want {
			require.Equal(t, cost.String(), costs.At(e.U, e.V).String())
			low := new(big.Rat).Mul(costs.Unit(), big.NewRat(costs.Units(e.U, e.V), 1))
			require.LessOrEqual(t, low.Cmp(cost), 0)
			require.True(t, low.Cmp(cost) == 0 || !costs.UnitsAreExact())
			require.Equal(t, new(big.Rat).Sub(cost, new(big.Rat).SetInt(amount)).String(), rest.At(e.U, e.V).String())
		}
		_, amount = tsp.NewInstance("", costs).WithFreeEnds().Costs.WithoutOffset()
		require.Zero(t, amount.Sign(), "the city of free ends has no offset")
	}
	require.Greater(t, withOffset, 300)
}
