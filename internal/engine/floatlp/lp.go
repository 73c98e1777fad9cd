// Package floatlp is a dual simplex method in floats for linear programs whose
// matrix holds only zeros and ones. It guides the exact solver to a basis;
// nothing that it computes is trusted.
//
// Each row has a logical variable, minus its activity, so the constraints are
// Ax + s = 0. Columns are boxed, so any basis is made dual feasible by moving
// columns to their other bound: rows and columns are added between solves,
// and each solve starts from the last one's basis.
package floatlp

import (
	"math"
	"slices"
)

// A Row is a constraint's index, which it keeps until it is removed.
type Row int32

// A Column is a variable's index.
type Column int32

// An LP minimises a cost over bounded rows and columns.
type LP struct {
	primal  []primal // by Column; logicals are columns too
	dual    []dual
	columns [][]Row
	rows    [][]Column
	logical []Column // by Row

	freeRows []Row

	dualTolerance float64
	solver
}

type primal struct {
	x, lower, upper float64
	weight          float64 // steepest edge: the squared norm of its row of B⁻¹
	cost            float64
	slot            int32 // in the factors, or nonbasic
	listed          bool  // in the list of infeasible variables
}

const nonbasic = -1

type dual struct {
	d     float64 // the reduced cost
	alpha float64 // the entry in the pivot row
	move  float64 // +1 at the lower bound, -1 at the upper, 0 if basic or fixed
}

// New returns an empty LP, in which reduced costs within the tolerance count as 0.
func New(dualTolerance float64) *LP { return &LP{dualTolerance: dualTolerance} }

// AddRow constrains the sum of the columns to [lower, upper].
func (lp *LP) AddRow(lower, upper float64, columns []Column) Row {
	var i Row
	if last := len(lp.freeRows) - 1; last >= 0 {
		i, lp.freeRows = lp.freeRows[last], lp.freeRows[:last]
	} else {
		i = Row(len(lp.rows))
		lp.rows = append(lp.rows, make([]Column, 0, len(columns)+8))
		lp.logical = append(lp.logical, lp.AddColumn(0, 0, 0, []Row{i}))
	}
	s := lp.logical[i]
	lp.primal[s] = primal{lower: -upper, upper: -lower, weight: 1}
	lp.dual[s] = dual{}
	lp.rows[i] = append(lp.rows[i], columns...)
	for _, j := range columns {
		lp.columns[j] = append(lp.columns[j], i)
	}
	return i
}

// AddColumn adds a variable in [lower, upper] with a 1 in each of the rows.
func (lp *LP) AddColumn(cost, lower, upper float64, rows []Row) Column {
	j := Column(len(lp.columns))
	lp.primal = append(lp.primal, primal{lower: lower, upper: upper, cost: cost})
	lp.dual = append(lp.dual, dual{})
	lp.rest(j, 1)
	lp.columns = append(lp.columns, slices.Clone(rows))
	for _, i := range rows {
		lp.rows[i] = append(lp.rows[i], j)
	}
	return j
}

// RemoveRows removes rows that are not tight. Each stays as an empty row, for AddRow to reuse.
func (lp *LP) RemoveRows(rows []Row) {
	gone := make([]bool, len(lp.rows))
	stale := make([]bool, len(lp.columns))
	for _, i := range rows {
		gone[i] = true
	}
	for _, i := range rows {
		for _, j := range lp.rows[i][1:] { // the logical comes first
			if !stale[j] {
				stale[j] = true
				lp.columns[j] = slices.DeleteFunc(lp.columns[j], func(i Row) bool { return gone[i] })
			}
		}
		lp.rows[i] = lp.rows[i][:1]
		s := &lp.primal[lp.logical[i]]
		s.lower = math.Inf(-1)
		s.upper = math.Inf(1)
		s.cost = 0
	}
	lp.freeRows = append(lp.freeRows, rows...)
}

// Value returns a column's value in the last solution.
func (lp *LP) Value(j Column) float64 { return lp.primal[j].x }

// ReducedCost returns a column's reduced cost in the last solution.
func (lp *LP) ReducedCost(j Column) float64 { return lp.dual[j].d }

// IsBasic reports whether a column is in the basis.
func (lp *LP) IsBasic(j Column) bool { return lp.primal[j].slot != nonbasic }

// Multiplier returns a row's dual value in the last solution.
func (lp *LP) Multiplier(i Row) float64 { return -lp.ReducedCost(lp.logical[i]) }

// IsTight reports whether the basis holds a row at one of its bounds.
func (lp *LP) IsTight(i Row) bool { return !lp.IsBasic(lp.logical[i]) }

// rest makes j nonbasic at its lower bound (move +1) or its upper (-1), if that is finite.
func (lp *LP) rest(j Column, move float64) {
	p := &lp.primal[j]
	p.slot, p.x = nonbasic, p.lower
	if math.IsInf(p.lower, -1) || move < 0 && !math.IsInf(p.upper, 1) {
		p.x, move = p.upper, -1
	} else {
		move = 1
	}
	if p.lower == p.upper {
		move = 0
	}
	lp.dual[j].move = move
}
