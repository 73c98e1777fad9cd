package optimum

import (
	"math/big"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/tsp"
)

func TestBothMethodsAgreeWithTryingAllRoutes(t *testing.T) {
	for seed := range uint64(120) {
		f := gen.Families[seed%uint64(len(gen.Families))]
		in := f.Generate(max(f.Min, 1+int(seed%8)), seed).Instance
		if seed%3 == 0 {
			in.To = 0
		}
		if seed%4 == 0 { // too large for the table's words
			in.Costs, _ = tsp.FromRationals(in.N(), func(u, v tsp.City) *big.Rat { return brute.Add(big.NewRat(1<<62, 3), in.Costs.At(u, v)) })
		}
		got, err := Solve(t.Context(), in, Budget{})
		require.NoError(t, err)
		require.True(t, got.IsOptimal())
		require.Equal(t, brute.Optimum(in).RatString(), got.Cost.String(), in.Name)
		require.Equal(t, in.RouteCost(got.Route).RatString(), got.Cost.String())
	}
}

func TestABudgetLeavesBothBounds(t *testing.T) {
	in := shared.Load(t, "25004_hard")
	in.To = in.From
	for _, budget := range []Budget{{Nodes: 1}, {Time: time.Nanosecond}} {
		got, err := Solve(t.Context(), in, budget)
		require.NoError(t, err)
		require.Negative(t, got.Lower.Cmp(got.Cost))
		require.Equal(t, in.RouteCost(got.Route).RatString(), got.Cost.String())
	}
}
