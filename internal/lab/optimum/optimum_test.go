package optimum

import (
	"math/big"
	"testing"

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

// The search starts from the route in the cities' order, so it must find the optimum by itself.
func TestBranchAndBoundAgreesWithTheTable(t *testing.T) {
	for _, row := range shared.UpTo(t, 15) {
		in := shared.Load(t, row.Name)
		for range 2 {
			got, err := branchAndBound(t.Context(), in, newTour(in).cities[:in.N()], Budget{})
			require.NoError(t, err)
			require.Equal(t, in.RouteCost(heldKarp(in)).RatString(), got.Cost.String(), row.Name)
			require.Equal(t, in.RouteCost(got.Route).RatString(), got.Cost.String())
			in.To = in.From
		}
	}
}

func TestPublishedOptima(t *testing.T) {
	for _, row := range shared.UpTo(t, 105) {
		if row.BestCircuit == "-" {
			continue
		}
		t.Run(row.Name, func(t *testing.T) {
			t.Parallel()
			in := shared.Load(t, row.Name)
			in.To = in.From
			got, err := Solve(t.Context(), in, Budget{Work: 8e7})
			require.NoError(t, err)
			published, _ := new(big.Rat).SetString(row.BestCircuit)
			require.LessOrEqual(t, got.Lower.Big().Cmp(published), 0)
			require.GreaterOrEqual(t, got.Cost.Big().Cmp(published), 0)
			require.Equal(t, row.Name != "pr76", got.IsOptimal(), "pr76, whose gap is 3%%, needs thousands of nodes")
		})
	}
}
