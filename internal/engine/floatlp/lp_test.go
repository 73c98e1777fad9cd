package floatlp

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestASingularBasisIsRepaired(t *testing.T) {
	lp := New(1e-9)
	a := lp.AddColumn(1, 0, 1, nil)
	b := lp.AddColumn(2, 0, 1, nil)
	for range 2 {
		lp.rest(lp.logical[lp.AddRow(1, math.Inf(1), []Term{{int32(a), 1}, {int32(b), 1}})], 1)
	}
	lp.primal[a].slot = 0
	lp.primal[b].slot = 1
	lp.dual[a].move = 0
	lp.dual[b].move = 0
	require.NoError(t, lp.Solve(t.Context()))
	require.InDelta(t, 1, lp.Value(a), 1e-9)
}

func TestAnInfeasibleProblemIsLost(t *testing.T) {
	lp := New(1e-9)
	lp.AddRow(2, 2, []Term{{int32(lp.AddColumn(1, 0, 1, nil)), 1}})
	require.ErrorIs(t, lp.Solve(t.Context()), ErrLost)
	require.NoError(t, lp.SolveBelow(t.Context(), 100))
	require.Greater(t, lp.Multiplier(0), 100.0, "with a cutoff, the duals follow the ray")
}

func TestAProbeLeavesTheLPAsItIs(t *testing.T) {
	lp := New(1e-9)
	cheap := lp.AddColumn(1, 0, 1, nil)
	dear := lp.AddColumn(5, 0, 1, nil)
	lp.AddRow(1, 1, []Term{{int32(cheap), 2}, {int32(dear), 2}})
	require.NoError(t, lp.Solve(t.Context()))
	var probe Probe
	require.InDelta(t, 2.5, probe.Try(t.Context(), lp, cheap, 0, 0, 100, 10), 1e-9)
	require.InDelta(t, 100, probe.Try(t.Context(), lp, cheap, 1, 1, 100, 10), 1e-9)
	require.InDelta(t, 0.5, lp.Value(cheap), 1e-9)
}

func TestARefreshThatMovesAColumnLeavesTheBasisInfeasible(t *testing.T) {
	lp := New(1e-9)
	row := lp.AddRow(math.Inf(-1), 0.5, nil)
	require.NoError(t, lp.Solve(t.Context()))
	require.True(t, lp.IsFeasible())
	lp.AddColumn(-1, 0, 1, []Term{{int32(row), 1}})
	lp.Refresh()
	require.False(t, lp.IsFeasible())
	require.NoError(t, lp.Resume(t.Context()))
	require.True(t, lp.IsFeasible())
}

func TestArtificialsLeaveTheBasis(t *testing.T) {
	for _, need := range []float64{0, 1} { // at 0 the artificial is feasible, and must be expelled
		lp := New(1e-9)
		row := lp.AddRow(need, need, nil)
		terms := []Term{{int32(row), 1}}
		edge := lp.AddColumn(3, 0, 2, terms)
		lp.SetState(lp.Logical(row), State{})
		lp.AddArtificial(1, terms, State{Basic: true})
		require.NoError(t, lp.Solve(t.Context()))
		require.True(t, lp.IsBasic(edge))
		require.InDelta(t, need, lp.Value(edge), 1e-9)
		require.InDelta(t, 3, lp.Multiplier(row), 1e-9)
	}
}
