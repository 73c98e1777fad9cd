package degrees

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
	"github.com/stretchr/testify/require"
)

// Every edge has one of three costs, so that there are many ties.
func TestTheDualsAreOptimal(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 5 + r.IntN(20)
		p := Problem{Needs: slices.Repeat([]int8{2}, n), Duals: make([]int64, n)}
		var lp simplex.Problem
		for range n {
			lp.AddRow(simplex.Exactly(rational.Int(2)), nil)
		}
		for v := range n {
			for u := range v {
				if v == u+1 || v == u+n-1 || r.IntN(4) == 0 {
					cost := 10 * r.Int64N(3)
					p.Edges = append(p.Edges, space.Pair{U: space.Site(u), V: space.Site(v)})
					p.Costs = append(p.Costs, cost)
					ends := rational.Vector{{Index: u, Value: rational.Int(1)}, {Index: v, Value: rational.Int(1)}}
					lp.AddColumn(rational.Int(cost), simplex.Between(rational.Rat{}, rational.Int(1)), ends)
				}
			}
		}
		p.IsUsed = make([]bool, len(p.Edges))
		if seed%2 == 0 {
			middle := space.Site(n / 2)
			p.Regions = []space.Region{{Hi: middle}, {Lo: middle, Hi: space.Site(n)}}
		}
		duals, isUsed := Solve(t.Context(), p, math.MaxInt)

		var value int64
		for _, y := range duals {
			value += 2 * y
		}
		for k, e := range p.Edges {
			reduced := 4*p.Costs[k] - duals[e.U] - duals[e.V]
			value += min(0, reduced)
			require.True(t, reduced == 0 || isUsed[k] == (reduced < 0), "seed %d", seed)
		}
		want, err := lp.Solve(t.Context())
		require.NoError(t, err)
		require.Equal(t, want.Value.String(), rational.New(value, 4).String(), "seed %d", seed)
	}
}
