package floatlp

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func coveringLP(rows int) *LP {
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
	return lp
}

// solvesOf returns a basic variable's pivot row, on the nonbasic columns, and a solve with all three right-hand sides.
func solvesOf(lp *LP, j Column, flips float64) []float64 {
	all := make([]float64, 4*len(lp.columns))
	rho := lp.lu.inverseRow(lp.primal[j].slot)
	lp.computeRow(rho)
	for _, k := range lp.touched {
		if !lp.IsBasic(k) {
			all[4*k] = lp.dual[k].alpha
		}
	}
	lp.clearRow()
	load(&lp.lu, lp.columns[j/2], triple{column: 1, flips: flips})
	lp.lu.loadEdge(rho)
	for _, e := range lp.lu.solve() {
		copy(all[4*lp.basic[e.slot]+1:], []float64{e.column, e.edge * e.column, e.flips})
	}
	return all
}

func TestTapesAgreeWithMarkedSolvesAfterUpdatesOfBothKinds(t *testing.T) {
	const rows, pivots = 150, 12
	taped := coveringLP(rows)
	taped.Refresh()
	for k := range 2 * pivots {
		if k == pivots {
			taped.lu.record()
		}
		for before := taped.pivots; taped.pivots == before; {
			require.True(t, taped.pivot(taped.chooseLeaving(rows), false, math.Inf(1)))
		}
	}
	marked := new(LP)
	marked.copyFrom(taped)
	marked.Refresh()
	require.True(t, taped.lu.tapes.isOn)
	require.False(t, marked.lu.tapes.isOn)
	for j := range Column(len(taped.columns)) {
		if taped.IsBasic(j) {
			flips := float64(j % 2)
			require.InDeltaSlice(t, solvesOf(marked, j, flips), solvesOf(taped, j, flips), 1e-9)
		}
	}
}

func TestADenseLPIsSolvedOnTapesToTheOptimum(t *testing.T) {
	lp := coveringLP(400)
	require.NoError(t, lp.Solve(t.Context()))
	require.Greater(t, lp.reach, denseReach*float64(len(lp.rows)))
	pivots, objective := lp.Pivots(), lp.Objective()
	require.NoError(t, lp.Solve(t.Context()))
	require.Equal(t, pivots, lp.Pivots())
	require.InDelta(t, objective, lp.Objective(), 1e-9)
}
