package degrees_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/search/degrees"
	"github.com/narrowcut/narrowcut/internal/search/space"
)

// A ladder has rung k from site 2k to 2k+1, and its first, second and third two rungs are in squares.
func TestPatchJoinsSquaresOnlyByTiedPairs(t *testing.T) {
	pair := space.NewPair
	var squares []space.Pair
	for v := space.Site(0); v < 12; v += 4 {
		squares = append(squares, pair(v, v+1), pair(v+2, v+3), pair(v, v+2), pair(v+1, v+3))
	}
	offered := []space.Pair{pair(2, 4), pair(6, 8)}
	tied := slices.Concat(squares, offered, []space.Pair{pair(3, 5)})
	patched := func() []space.Pair {
		used := slices.Clone(squares)
		degrees.Patch(12, used, offered, func(e space.Pair) bool { return slices.Contains(tied, e) })
		return used
	}
	rails := []space.Pair{pair(0, 2), pair(1, 3), pair(2, 4), pair(3, 5), pair(4, 6), pair(5, 7), pair(8, 10), pair(9, 11)}
	require.ElementsMatch(t, slices.Concat(rails, []space.Pair{pair(0, 1), pair(6, 7), pair(8, 9), pair(10, 11)}), patched())

	tied = append(tied, pair(7, 9))
	require.ElementsMatch(t, slices.Concat(rails, []space.Pair{pair(0, 1), pair(6, 8), pair(7, 9), pair(10, 11)}), patched())
}
