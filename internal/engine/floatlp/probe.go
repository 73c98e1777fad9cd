package floatlp

import (
	"context"
	"math"
)

// A Probe tries a change of bounds on a copy of a solved LP, which stays as it
// is. Several probes may try the same LP at once. The zero value is ready.
type Probe struct{ lp LP }

// Try returns the objective after up to so many pivots, with new bounds on a basic variable.
func (p *Probe) Try(ctx context.Context, solved *LP, j Column, lower, upper, cutoff float64, pivots int) float64 {
	lp := &p.lp
	lp.copyFrom(solved)
	v := &lp.primal[j]
	v.lower, v.upper = lower, upper
	if v.slot == nonbasic {
		return lp.objective
	}
	lp.watch(j)
	_, _ = lp.iterate(ctx, cutoff, pivots) // wherever it stops, the objective is an estimate
	return math.Min(lp.objective, cutoff)
}

// copyFrom shares the matrix, and copies all that a pivot changes.
func (lp *Program[V]) copyFrom(from *Program[V]) {
	lp.columns = from.columns
	lp.rows = from.rows
	lp.logical = from.logical
	lp.dualTolerance = from.dualTolerance
	lp.objective = from.objective
	lp.reach = from.reach
	lp.rowTape.isOn = false
	lp.primal = append(lp.primal[:0], from.primal...)
	lp.dual = append(lp.dual[:0], from.dual...)
	lp.basic = append(lp.basic[:0], from.basic...)
	lp.infeasible = append(lp.infeasible[:0], from.infeasible...)
	lp.lu.copyFrom(&from.lu)
}

func (f *factors) copyFrom(from *factors) {
	f.slotOfRow = append(f.slotOfRow[:0], from.slotOfRow...)
	f.rowOfSlot = append(f.rowOfSlot[:0], from.rowOfSlot...)
	f.inverse = append(f.inverse[:0], from.inverse...)
	f.lowerColumns.copyFrom(&from.lowerColumns)
	f.lowerRows.copyFrom(&from.lowerRows)
	f.upperColumns.copyFrom(&from.upperColumns)
	f.upperRows.copyFrom(&from.upperRows)
	f.tapes.copyFrom(&from.tapes)
	f.cost = from.cost
	f.burden = from.burden
	f.makeRoom()
}

func (l *lists[E]) copyFrom(from *lists[E]) {
	l.spans = append(l.spans[:0], from.spans...)
	l.data = append(l.data[:0], from.data...)
}
