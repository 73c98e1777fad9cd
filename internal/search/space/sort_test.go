package space_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/shapes"
	"github.com/narrowcut/narrowcut/internal/search/space"
)

func TestSortByCostKeepsTheOrderOfEquals(t *testing.T) {
	const n = 60
	for _, name := range []string{"towns", "coarse"} {
		in, err := shapes.New(name, n, 0, 1)
		require.NoError(t, err)
		g := space.NewGeometry(in)
		var pairs []space.Pair
		for u := range space.Site(n) {
			for v := range u {
				pairs = append(pairs, space.NewPair(u, v))
			}
		}
		want := slices.SortedStableFunc(slices.Values(pairs), func(a, b space.Pair) int { return cmp.Compare(g.Units(a.U, a.V), g.Units(b.U, b.V)) })
		g.SortByCost(pairs)
		require.Equal(t, want, pairs, name)
	}
}
