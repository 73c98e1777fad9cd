package floatlp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
)

// The exact solver would hide a wrong guide, at great cost in time, so it is held to the right answer here.
func TestAgreesWithTheRationalSimplexAsRowsAndColumnsArrive(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		lp := New(1e-9)
		var exact simplex.Problem
		var columns []Column
		var rows []Row
		var costs []float64
		lp.Reserve(int(seed)) // from too few rows for any round to enough for all
		for range 4 {
			for range 25 {
				var in []Term
				var entries rational.Vector
				for i, row := range rows {
					if r.IntN(8) == 0 {
						value := r.Int64N(3) + 1
						in = append(in, Term{int32(row), float32(value)})
						entries = append(entries, rational.Entry{Index: i, Value: rational.Int(value)})
					}
				}
				cost := r.Int64N(40) - 4
				columns = append(columns, lp.AddColumn(float64(cost), 0, 1, in))
				costs = append(costs, float64(cost))
				exact.AddColumn(rational.Int(cost), simplex.Between(rational.Rat{}, rational.Int(1)), entries)
			}
			for range 15 {
				var in []Term
				var entries rational.Vector
				for _, j := range r.Perm(len(columns))[:4] { // 1/2 everywhere is feasible
					value := r.Int64N(3) + 1
					in = append(in, Term{int32(columns[j]), float32(value)})
					entries = append(entries, rational.Entry{Index: j, Value: rational.Int(value)})
				}
				rows = append(rows, lp.AddRow(2, math.Inf(1), in))
				exact.AddRow(simplex.AtLeast(rational.Int(2)), entries)
			}
			if seed%2 == 0 {
				require.NoError(t, lp.Solve(t.Context()))
			} else {
				require.NoError(t, lp.Resume(t.Context()))
			}
			want, err := exact.Solve(t.Context())
			require.NoError(t, err)
			got := 0.0
			for j, column := range columns {
				got += costs[j] * lp.Value(column)
			}
			require.InDelta(t, want.Value.Float64(), got, 1e-6, "seed %d", seed)
			require.InDelta(t, got, lp.Objective(), 1e-6, "seed %d", seed)
		}
	}
}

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

func TestSweepsGiveTheSameBitsAsMarkedSolves(t *testing.T) {
	const rows = 150
	r := rand.New(rand.NewPCG(1, 0))
	lp := New(1e-9)
	for range 2 * rows {
		lp.AddColumn(r.Float64(), 0, 1, nil)
	}
	for range rows {
		var in []Term
		for _, j := range r.Perm(2 * rows)[:6] {
			in = append(in, Term{int32(j), float32(1 + r.IntN(3))})
		}
		lp.AddRow(2, math.Inf(1), in)
	}
	require.NoError(t, lp.Solve(t.Context()))
	f := &lp.lu
	require.Positive(t, f.updates())
	solveBoth := func(j Column, handled int) ([]entry, []solution) {
		f.handled, f.handledTransposed = handled, handled
		rho := f.inverseRow(lp.primal[j].slot)
		f.load(lp.columns[j/2], triple{column: 1, flips: -1})
		f.loadEdge(rho)
		return slices.Clone(rho), slices.Clone(f.solve())
	}
	for j := range Column(2 * rows) {
		if lp.IsBasic(j) {
			markedRow, markedColumn := solveBoth(j, 0)
			sweptRow, sweptColumn := solveBoth(j, math.MaxInt)
			require.NotEmpty(t, markedRow)
			require.Equal(t, markedRow, sweptRow)
			require.Equal(t, markedColumn, sweptColumn)
		}
	}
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
