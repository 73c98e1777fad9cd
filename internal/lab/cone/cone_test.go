package cone

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/polytope"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
	"github.com/narrowcut/narrowcut/subtour"
)

func vertices(t *testing.T, n int) []subtour.Point {
	circuits, err := polytope.Circuit(t.Context(), n)
	require.NoError(t, err)
	return polytope.Paths(circuits)
}

func TestEveryClimbEndsInACertifiedCaseAtAnOptimalPoint(t *testing.T) {
	for _, id := range Algorithms {
		var worst rational.Rat
		for k, vertex := range vertices(t, 8) {
			x := Subdivide(vertex, k%3)
			c, err := Climb(t.Context(), id, x, 20, rand.New(rand.NewPCG(1, uint64(k))))
			require.NoError(t, err)
			_, err = c.Certificate(t.Context())
			require.NoError(t, err)
			solution, err := subtour.Solve(t.Context(), c.Instance().Instance, subtour.Options{})
			require.NoError(t, err)
			require.Equal(t, solution.Value.String(), c.value().String())
			worst = rational.Max(worst, c.Ratio)
		}
		require.Equal(t, "3/2", worst.String(), id)
	}
}

func TestAStepNeverLoses(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, x := range vertices(t, 8) {
		s := newSupport(x)
		subject := newManyTrees(s)
		var before rational.Rat
		c := s.randomCosts(r)
		for range 4 {
			found, err := s.step(t.Context(), subject, c, r)
			require.NoError(t, err)
			require.GreaterOrEqual(t, found.Ratio.Cmp(before), 0)
			before, c = found.Ratio, s.costsOf(found.weights)
		}
	}
}

// The cone loses nothing: on its optimum's support, a metric is a sum of tight cuts.
func TestMetricsAreSumsOfTheirOptimumsTightCuts(t *testing.T) {
	for seed := range uint64(300) {
		c, err := gen.Generate([]string{"vertex", "closure", "one-two", "graph", "euclidean"}[seed%5], 7+int(seed%6), seed)
		require.NoError(t, err)
		solution, err := subtour.Solve(t.Context(), c.Instance, subtour.Options{})
		require.NoError(t, err)
		s := newSupport(solution.Point)
		var lp simplex.Problem
		for _, cost := range graph.NewCosts(c.Instance.Costs).Of(s.Edges) {
			lp.AddRow(simplex.Exactly(cost), nil)
		}
		for _, cut := range s.tight {
			lp.AddColumn(rational.Rat{}, simplex.AtLeast(rational.Rat{}), cut.edges.incidence())
		}
		result, err := lp.Solve(t.Context())
		require.NoError(t, err)
		require.Equal(t, simplex.Optimal, result.Status, c.Instance.Name)
	}
}

func TestSubdivisionsAreFeasible(t *testing.T) {
	for _, x := range vertices(t, 7) {
		longer := Subdivide(x, 1)
		require.Greater(t, longer.N, x.N)
		require.True(t, brute.IsFeasible(gen.UnitCosts(longer.N), longer.Shares()))
	}
}
