package space_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/shapes"
	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/tsp"
)

// The cities are in line, and the sets are their prefixes, each worth one step. So the sets alone make every pair tight.
func TestTheScreenFindsTheOneNegativePairOfALine(t *testing.T) {
	const n, step, shift = 300, 10, 4
	r := rand.New(rand.NewPCG(5, 6))
	for _, way := range []tsp.Location{{X: step}, {Y: -step}, {X: 6, Y: 8}, {X: -8, Y: 6}} {
		locations := make([]tsp.Location, n)
		for v := range locations {
			locations[v] = tsp.Location{X: float64(v) * way.X, Y: float64(v) * way.Y}
		}
		costs, err := tsp.FromLocations(tsp.Euc2D, locations)
		require.NoError(t, err)
		g := space.NewGeometry(tsp.NewInstance("", costs))
		inLine := make([]space.Site, n)
		for site, city := range g.City {
			inLine[city] = space.Site(site)
		}
		var prefixes [][]space.Site
		for k := 1; k < n; k++ {
			prefixes = append(prefixes, inLine[:k])
		}
		nesting := space.NewNesting(n, prefixes)
		z := slices.Repeat([]int64{step << shift}, n-1)

		for range 100 {
			ends := r.Perm(n)
			negative := space.NewPair(space.Site(ends[0]), space.Site(ends[1]))
			y := slices.Repeat([]int64{-1}, n)
			y[negative.U] = 1
			y[negative.V] = 0
			found := make([][]space.Pair, len(g.Buckets))
			err := space.NewScreen(g, nesting, shift, y, z).Run(t.Context(), 0, func(k int, e space.Pair, _ int64) {
				found[k] = append(found[k], e)
			})
			require.NoError(t, err)
			require.Equal(t, []space.Pair{negative}, slices.Concat(found...))
		}
	}
}

// Every pair is negative, so the screen reports those that it looks at.
func TestAScopeLeavesOutOnlyFreshPairsOrElseLeavesTheirSitesStale(t *testing.T) {
	const n = 200
	in, err := shapes.New("uniform", n, 0, 1)
	require.NoError(t, err)
	g := space.NewGeometry(in)
	screen := space.NewScreen(g, space.NewNesting(n, nil), 0, slices.Repeat([]int64{1e7}, n), nil)
	run := func(scope space.Scope) (pairs []space.Pair, isWhole bool) {
		found := make([][]space.Pair, len(g.Buckets))
		isWhole, err := screen.RunWithin(t.Context(), 0, scope, func(k int, e space.Pair, _ int64) { found[k] = append(found[k], e) })
		require.NoError(t, err)
		return slices.Concat(found...), isWhole
	}
	const stale = 77
	isStale := make([]bool, n)
	isStale[stale] = true
	near, isWhole := run(space.Scope{Buckets: 2, Enough: n * n, IsStale: isStale})
	require.False(t, isWhole)
	far, isWhole := run(space.Scope{Buckets: n, Enough: n * n, IsStale: isStale})
	require.True(t, isWhole)
	require.Less(t, len(far), n*n/10)
	for v := range space.Site(n) {
		require.Equal(t, v != stale, slices.Contains(slices.Concat(near, far), space.NewPair(v, stale)))
	}
	left, _ := run(space.Scope{Buckets: n, Enough: n * n, IsStale: isStale})
	require.Empty(t, left)
}

func TestAScreenThatHasEnoughStillFindsAboutTheMostNegativePair(t *testing.T) {
	const n = 200
	in, err := shapes.New("uniform", n, 0, 1)
	require.NoError(t, err)
	g := space.NewGeometry(in)
	y := slices.Repeat([]int64{1e7}, n)
	y[3] = 1e8
	y[n-1] = 1e8
	screen := space.NewScreen(g, space.NewNesting(n, nil), 0, y, nil)
	scope := space.Scope{Buckets: n, Enough: 5, IsStale: slices.Repeat([]bool{true}, n)}
	found := make([][]space.Pair, len(g.Buckets))
	isWhole, err := screen.RunWithin(t.Context(), 0, scope, func(k int, e space.Pair, _ int64) { found[k] = append(found[k], e) })
	require.NoError(t, err)
	require.False(t, isWhole)
	require.True(t, scope.IsStale[0])
	require.Contains(t, found[0], space.NewPair(3, n-1))
	require.Less(t, len(slices.Concat(found...)), 2*n)
}
