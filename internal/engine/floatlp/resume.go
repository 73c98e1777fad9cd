package floatlp

import (
	"context"
	"math"
)

// changes are those since the last solve.
type changes struct {
	rows         []Row // that were empty then
	oldColumns   int
	spoilFactors bool
}

// Reserve makes sure of some empty rows, which AddRow fills without spoiling the factors, after the next Refresh.
func (lp *Program[V]) Reserve(count int) {
	free := lp.freeRows
	lp.freeRows = nil
	for len(free) < count {
		free = append(free, lp.AddRow(math.Inf(-1), math.Inf(1), nil))
	}
	lp.freeRows = free
}

func (lp *Program[V]) forgetChanges() {
	lp.changes = changes{rows: lp.changes.rows[:0], oldColumns: len(lp.columns)}
}

// Refresh factors the basis, and derives the values and the duals anew.
func (lp *Program[V]) Refresh() {
	lp.reinvert()
	lp.recompute()
	lp.forgetChanges()
}

// Resume is Solve, after rows and columns were added or removed and nothing else was changed.
// Where it can it keeps the factors, and then takes time for the changes alone.
func (lp *Program[V]) Resume(ctx context.Context) error {
	if lp.changes.spoilFactors || lp.lu.tapes.isOn { // a tape takes no new row
		return lp.Solve(ctx)
	}
	for _, i := range lp.changes.rows {
		if !lp.takeRow(i) {
			return lp.Solve(ctx)
		}
	}
	lp.takeColumns()
	return lp.finish(ctx, math.Inf(1))
}

// takeRow puts a row into the upper factor. It was empty, so its logical is among the first pivots, and no other row depends on it.
func (lp *Program[V]) takeRow(i Row) bool {
	slot := lp.lu.slotOfRow[i]
	logical := &lp.primal[lp.logical[i]]
	logical.slot = slot
	for _, t := range lp.rows[i][1:] {
		p := &lp.primal[t.Index]
		if int(t.Index) < lp.changes.oldColumns {
			logical.x -= float64(t.Value) * p.x
		}
		if p.slot == nonbasic {
			continue
		}
		if p.slot < slot {
			return false
		}
		lp.lu.upperRows.add(slot, entry{p.slot, float64(t.Value)})
		lp.lu.upperColumns.add(p.slot, entry{slot, float64(t.Value)})
	}
	lp.watch(lp.logical[i])
	return true
}

// takeColumns prices the new ones, rests each at the bound that suits it, and moves the basic values to match.
func (lp *Program[V]) takeColumns() {
	for j := Column(lp.changes.oldColumns); int(j) < len(lp.columns); j++ {
		d := lp.primal[j].cost
		for _, t := range lp.columns[j] {
			s := lp.logical[t.Index]
			d -= (lp.primal[s].cost - lp.dual[s].d) * float64(t.Value)
		}
		if d < -lp.dualTolerance {
			lp.rest(j, -1)
		}
		lp.dual[j].d = d
		lp.objective += d * lp.primal[j].x
		load(&lp.lu, lp.columns[j], triple{column: lp.primal[j].x})
	}
	for _, e := range lp.lu.solve() {
		lp.primal[lp.basic[e.slot]].x -= e.column
		lp.watch(lp.basic[e.slot])
	}
}
