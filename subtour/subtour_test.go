package subtour_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// Averages of a few random 2-factors have the right degrees, and are feasible about half the time.
func TestSeparationAgreesWithListingAllCuts(t *testing.T) {
	feasible := 0
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 0))
		n, terms := 6+r.IntN(5), 2+r.Int64N(3)
		values := map[tsp.Edge]int64{}
		order := r.Perm(n)
		for range terms {
			i := r.IntN(n)
			j := r.IntN(n)
			split := 3 + r.IntN(n-5)
			order[i], order[j] = order[j], order[i]
			if r.IntN(3) > 0 {
				split = n
			}
			for _, cycle := range [][]int{order[:split], order[split:]} {
				for k, v := range cycle {
					values[tsp.NewEdge(tsp.City(v), tsp.City(cycle[(k+1)%len(cycle)]))]++
				}
			}
		}
		var x []tsp.Share
		for e, value := range values {
			x = append(x, tsp.Share{Edge: e, X: big.NewRat(value, terms)})
		}
		in := gen.UnitCosts(n)
		point := subtour.NewPoint(n, x)
		in.To = 0
		require.Equal(t, brute.IsFeasible(in, x), point.IsFeasible(0, 0), "seed %d", seed)
		for _, cut := range point.ViolatedCuts(0, 0) {
			require.Negative(t, brute.Size(x, brute.SetOf(cut...)).Cmp(big.NewRat(2, 1)), "seed %d", seed)
		}
		if point.IsFeasible(0, 0) {
			feasible++
		}
	}
	require.InDelta(t, 300, feasible, 200)
}

func TestPureSimplexGivesTheReferenceValues(t *testing.T) {
	for _, row := range shared.UpTo(t, 320) {
		solution, err := subtour.Solve(t.Context(), shared.Load(t, row.Name), subtour.Options{Pure: true})
		require.NoError(t, err)
		require.Equal(t, row.PathLP, solution.Value.String(), row.Name)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, n := range []int{12, 1000, 10_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			c, err := gen.Generate("euclidean", n, 1)
			require.NoError(b, err)
			for b.Loop() {
				_, err := subtour.Solve(b.Context(), c.Instance, subtour.Options{})
				require.NoError(b, err)
			}
		})
	}
}

func ExampleSolve() {
	// Six cities on a cycle, with the ends opposite: every path costs at least 7.
	costs, _ := tsp.FromIntegers(6, func(u, v tsp.City) int64 { return int64(min(u-v, 6-u+v)) })
	in := tsp.NewInstance("hexagon", costs)
	in.To = 3
	solution, _ := subtour.Solve(context.Background(), in, subtour.Options{})
	fmt.Println(solution.Value)
	// Output: 6
}
