package polytope

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

func circuit(t *testing.T, n int) []subtour.Point {
	points, err := Circuit(t.Context(), n)
	require.NoError(t, err)
	return points
}

// The face on all pairs is the whole polytope, and needs no theorem on supports.
func TestTheListEqualsTheWholePolytopesVertices(t *testing.T) {
	for n := 3; n <= 7; n++ {
		var pairs []tsp.Edge
		for v := range tsp.City(n) {
			for u := range v {
				pairs = append(pairs, tsp.Edge{U: u, V: v})
			}
		}
		all := classes{}
		rays, err := faceRays(n, pairs)
		require.NoError(t, err)
		for _, r := range rays {
			all.add(subtour.NewPoint(n, r.point(n, pairs).Shares()))
		}
		require.Equal(t, all.sorted(), circuit(t, n), "%d cities", n)
	}
}

func TestCountsAndFeasibility(t *testing.T) {
	for n, want := range map[int][2]int{6: {2, 2}, 8: {13, 28}, 9: {56, 188}, 10: {462, 1877}} {
		circuits := circuit(t, n)
		paths := Paths(circuits)
		require.Equal(t, want, [2]int{len(circuits), len(paths)})
		for _, x := range paths {
			require.True(t, brute.IsFeasible(gen.UnitCosts(n), x.Shares()))
		}
	}
}

// The solver finds vertices by another road, and each must be in the list.
func TestOptimalVerticesAreListed(t *testing.T) {
	listed := classes{}
	for _, x := range Paths(circuit(t, 9)) {
		listed.add(x, 0, 8)
	}
	count := len(listed)
	for seed := range uint64(600) {
		c, err := gen.Generate([]string{"vertex", "graph", "one-two"}[seed%3], 9, seed)
		require.NoError(t, err)
		solution, err := subtour.Solve(t.Context(), c.Instance, subtour.Options{})
		require.NoError(t, err)
		listed.add(solution.Point, 0, 8)
	}
	require.Len(t, listed, count)
}

// There are 19 connected cubic graphs on 10 nodes, and two that are not connected.
func TestSupportsIncludeEveryCubicGraph(t *testing.T) {
	graphs, err := supports(t.Context(), cores(10)[0])
	require.NoError(t, err)
	require.Len(t, graphs, 21)
}

func BenchmarkElevenCities(b *testing.B) {
	for b.Loop() {
		points, err := Circuit(b.Context(), 11)
		require.NoError(b, err)
		require.Len(b, points, 4973)
	}
}
