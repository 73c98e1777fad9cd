package space_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/tsp"
)

// Four small towns lie far apart, and the pairs lead from the first to the second and to the third.
func TestSpreadKeepsTheShortestPairBetweenTwoTowns(t *testing.T) {
	const size, apart = 32, 10_000
	var locations []tsp.Location
	for k := range 4 * size {
		locations = append(locations, tsp.Location{X: float64(k/size*apart + k%size)})
	}
	costs, err := tsp.FromLocations(tsp.Euc2D, locations)
	require.NoError(t, err)
	g := space.NewGeometry(tsp.NewInstance("", costs))
	sites := make([]space.Site, g.N)
	for site, city := range g.City {
		sites[city] = space.Site(site)
	}
	pair := func(u, v int) space.Pair { return space.NewPair(sites[u], sites[v]) }
	var pairs []space.Pair
	for k := range size {
		pairs = append(pairs, pair(k, size), pair(k, 2*size))
	}
	require.Equal(t, []space.Pair{pair(size-1, size), pair(size-1, 2*size)}, g.Spread(pairs))
}
