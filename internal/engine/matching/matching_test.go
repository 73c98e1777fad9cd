package matching_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/engine/matching"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

func TestJoinIsMinimumOnMultigraphs(t *testing.T) {
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 2 + r.IntN(8)
		most := 1 + r.Int64N(1<<r.IntN(8))
		var edges []tsp.Edge
		var weights []rational.Rat
		var plain []*big.Rat
		for range r.IntN(4 * n) {
			if e := (tsp.Edge{U: tsp.City(r.IntN(n)), V: tsp.City(r.IntN(n))}); e.U != e.V {
				w := rational.New(r.Int64N(most), 1+r.Int64N(3))
				edges = append(edges, e)
				weights = append(weights, w)
				plain = append(plain, w.Big())
			}
		}
		set := brute.Set(r.IntN(1 << n))
		odd := make([]bool, n)
		for v := range odd {
			odd[v] = set.Has(tsp.City(v))
		}
		want := brute.MinimumJoin(n, edges, plain, set)
		join, err := matching.MinimumJoin(t.Context(), edges, weights, odd)
		if want == nil {
			require.Error(t, err, "seed %d", seed)
			continue
		}
		require.NoError(t, err)
		var got rational.Rat
		for _, k := range join {
			got = got.Add(weights[k])
		}
		require.Equal(t, set, brute.Odd(graph.Pick(edges, join)), "seed %d", seed)
		require.Equal(t, want.RatString(), got.String(), "seed %d", seed)
	}
}

// On a metric the two are the same problem, solved on very different graphs, with deep blossoms in both.
func TestMatchingEqualsJoinOnMetrics(t *testing.T) {
	for seed := range uint64(40) {
		c, err := gen.Generate([]string{"euclidean", "manhattan", "graph", "closure"}[seed%4], 60, seed)
		require.NoError(t, err)
		costs := graph.NewCosts(c.Instance.Costs)
		odd := make([]bool, 60)
		var edges []tsp.Edge
		for v := range tsp.City(60) {
			odd[v] = v < 50
			for u := range v {
				edges = append(edges, tsp.Edge{U: u, V: v})
			}
		}
		join, err := matching.MinimumJoin(t.Context(), edges, costs.Of(edges), odd)
		require.NoError(t, err)
		matched, err := matching.Perfect(t.Context(), graph.Cities(50), costs)
		require.NoError(t, err)
		require.Len(t, matched, 25)
		require.Equal(t, costs.Sum(graph.Pick(edges, join)).String(), costs.Sum(matched).String(), "seed %d", seed)
	}
}

// Odd clusters far apart have no perfect matching among near neighbours, so pricing must find the long edges.
func TestMatchingAcrossClusters(t *testing.T) {
	var locations []tsp.Location
	for k := range 44 {
		locations = append(locations, tsp.Location{X: float64(1000*(k%4) + k/4)})
	}
	costs, err := tsp.FromLocations(tsp.Euc2D, locations)
	require.NoError(t, err)
	matched, err := matching.Perfect(t.Context(), graph.Cities(44), graph.NewCosts(costs))
	require.NoError(t, err)
	require.Equal(t, "2000", graph.NewCosts(costs).Sum(matched).String())
}

func BenchmarkMinimumJoin(b *testing.B) {
	c, err := gen.Generate("euclidean", 10_000, 1)
	require.NoError(b, err)
	solution, err := subtour.Solve(b.Context(), c.Instance, subtour.Options{})
	require.NoError(b, err)
	edges := solution.Point.Edges
	odd := make([]bool, 10_000)
	for v := range 4000 {
		odd[v] = true
	}
	weights := graph.NewCosts(c.Instance.Costs).Of(edges)
	for b.Loop() {
		_, err := matching.MinimumJoin(b.Context(), edges, weights, odd)
		require.NoError(b, err)
	}
}
