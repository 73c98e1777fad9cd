// Package floatlp is a dual simplex method in floats for sparse linear programs.
// It guides the exact solvers; nothing that it computes is trusted.
//
// Each row has a logical variable, minus its activity, so the constraints are
// Ax + s = 0. Columns are boxed, so any basis is made dual feasible by moving
// columns to their other bound: rows and columns are added between solves,
// and each solve starts from the last one's basis. Optimise takes columns with just one bound too.
package floatlp

import (
	"math"
	"slices"
)

// A Row is a constraint's index, which it keeps until it is removed.
type Row int32

// A Column is a variable's index.
type Column int32

// A Float is the type of the coefficients. Small integers need only the shorter, which halves the memory that a pivot goes through.
type Float interface{ float32 | float64 }

// A TermOf is a coefficient: of a Column within a row, or of a Row within a column.
type TermOf[V Float] struct {
	Index int32
	Value V
}

// An LP is a program whose coefficients are small integers.
type LP = Program[float32]

// A Term is one of an LP's coefficients.
type Term = TermOf[float32]

// A Program minimises a cost over bounded rows and columns.
type Program[V Float] struct {
	primal  []primal // by Column; logicals are columns too
	dual    []dual
	columns [][]TermOf[V]
	rows    [][]TermOf[V]
	logical []Column // by Row

	freeRows   []Row
	artificial []Column // that may still be basic
	changes    changes

	dualTolerance float64
	isCautious    bool // it prefers large pivots to long steps and sparse factors
	isPrimal      bool // so a reduced cost may have the wrong sign
	solver[V]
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

// Reset empties the LP, and keeps its memory.
func (lp *Program[V]) Reset() {
	lp.primal = lp.primal[:0]
	lp.dual = lp.dual[:0]
	lp.columns = lp.columns[:0]
	lp.rows = lp.rows[:0]
	lp.logical = lp.logical[:0]
	lp.freeRows = lp.freeRows[:0]
	lp.artificial = nil
	lp.reach = 0
	lp.changes.spoilFactors = true
}

// extend adds an empty list, in the memory that Reset left if there is any.
func extend[V Float](lists [][]TermOf[V]) [][]TermOf[V] {
	last := len(lists)
	lists = slices.Grow(lists, 1)[:last+1]
	lists[last] = lists[last][:0]
	return lists
}

// Grow makes room for so many more rows and columns, which saves copying them as they come.
func (lp *Program[V]) Grow(rows, columns int) {
	const usualTerms = 4
	columns += rows
	lp.primal = slices.Grow(lp.primal, columns)
	lp.dual = slices.Grow(lp.dual, columns)
	lp.logical = slices.Grow(lp.logical, rows)
	lp.rows = slices.Grow(lp.rows, rows)
	lp.columns = slices.Grow(lp.columns, columns)
	unused := lp.columns[len(lp.columns):][:0]
	for room := range slices.Chunk(make([]TermOf[V], usualTerms*columns), usualTerms) {
		unused = append(unused, room)
	}
}

// AddRow constrains a sum of columns to [lower, upper].
func (lp *Program[V]) AddRow(lower, upper float64, terms []TermOf[V]) Row {
	const spare = 8 // for columns that come later
	var i Row
	if last := len(lp.freeRows) - 1; last >= 0 {
		i, lp.freeRows = lp.freeRows[last], lp.freeRows[:last]
		lp.changes.rows = append(lp.changes.rows, i)
	} else {
		lp.changes.spoilFactors = true
		i = Row(len(lp.rows))
		lp.rows = extend(lp.rows)
		lp.rows[i] = slices.Grow(lp.rows[i], len(terms)+spare)
		lp.logical = append(lp.logical, lp.AddColumn(0, 0, 0, []TermOf[V]{{int32(i), 1}}))
	}
	s := lp.logical[i]
	lp.primal[s] = primal{lower: -upper, upper: -lower, weight: firstWeight(i)}
	lp.dual[s] = dual{}
	lp.rows[i] = append(lp.rows[i], terms...)
	for _, t := range terms {
		lp.columns[t.Index] = append(lp.columns[t.Index], TermOf[V]{int32(i), t.Value})
	}
	return i
}

// firstWeight is about 1, and scatters the rows that tie. Taken in order along a chain, each would make a pivot as long as all before it.
func firstWeight(i Row) float64 {
	const spread = 1e-3
	_, scatter := math.Modf(float64(i) * math.Phi)
	return 1 + spread*scatter
}

// AddColumn adds a variable in [lower, upper].
func (lp *Program[V]) AddColumn(cost, lower, upper float64, terms []TermOf[V]) Column {
	j := Column(len(lp.columns))
	lp.primal = append(lp.primal, primal{lower: lower, upper: upper, cost: cost})
	lp.dual = append(lp.dual, dual{})
	lp.rest(j, 1)
	lp.columns = extend(lp.columns)
	lp.columns[j] = append(lp.columns[j], terms...)
	for _, t := range terms {
		lp.rows[t.Index] = append(lp.rows[t.Index], TermOf[V]{int32(j), t.Value})
	}
	return j
}

// Set gives a new column a coefficient in a row that has none for it.
func (lp *Program[V]) Set(i Row, j Column, value V) {
	lp.rows[i] = append(lp.rows[i], TermOf[V]{int32(j), value})
	lp.columns[j] = append(lp.columns[j], TermOf[V]{int32(i), value})
}

// RemoveRows removes rows that are not tight. Each stays as an empty row, for AddRow to reuse.
func (lp *Program[V]) RemoveRows(rows []Row) {
	gone := make([]bool, len(lp.rows))
	stale := make([]bool, len(lp.columns))
	for _, i := range rows {
		gone[i] = true
	}
	for _, i := range rows {
		for _, t := range lp.rows[i][1:] { // the logical comes first
			if j := t.Index; !stale[j] {
				stale[j] = true
				lp.columns[j] = slices.DeleteFunc(lp.columns[j], func(t TermOf[V]) bool { return gone[t.Index] })
			}
		}
		lp.rows[i] = lp.rows[i][:1]
		s := &lp.primal[lp.logical[i]]
		s.lower = math.Inf(-1)
		s.upper = math.Inf(1)
		s.cost = 0
	}
	lp.freeRows = append(lp.freeRows, rows...)
	lp.changes.spoilFactors = lp.changes.spoilFactors || len(rows) > 0
}

// Value returns a column's value in the last solution.
func (lp *Program[V]) Value(j Column) float64 { return lp.primal[j].x }

// Cost returns a column's cost, with any shift that the pivots gave it.
func (lp *Program[V]) Cost(j Column) float64 { return lp.primal[j].cost }

// ReducedCost returns a column's reduced cost in the last solution.
func (lp *Program[V]) ReducedCost(j Column) float64 { return lp.dual[j].d }

// IsBasic reports whether a column is in the basis.
func (lp *Program[V]) IsBasic(j Column) bool { return lp.primal[j].slot != nonbasic }

// Multiplier returns a row's dual value in the last solution.
func (lp *Program[V]) Multiplier(i Row) float64 { return -lp.ReducedCost(lp.logical[i]) }

// IsTight reports whether the basis holds a row at one of its bounds.
func (lp *Program[V]) IsTight(i Row) bool { return !lp.IsBasic(lp.logical[i]) }

// SetBounds replaces those of a column, which then rests at the lower one.
func (lp *Program[V]) SetBounds(j Column, lower, upper float64) {
	lp.primal[j].lower = lower
	lp.primal[j].upper = upper
	lp.rest(j, 1)
}

// Logical returns the variable that is minus a row's activity.
func (lp *Program[V]) Logical(i Row) Column { return lp.logical[i] }

// A State is a variable's place in a basis.
type State struct {
	Basic, AtUpper bool
	Weight         float32 // of its steepest edge, or 0
}

// State returns where a variable stands.
func (lp *Program[V]) State(j Column) State {
	p := &lp.primal[j]
	return State{Basic: p.slot != nonbasic, AtUpper: p.x == p.upper, Weight: float32(p.weight)}
}

// SetState puts a variable where it stood. At the next Solve as many must be basic as there are rows.
func (lp *Program[V]) SetState(j Column, s State) {
	switch {
	case s.Basic:
		lp.primal[j].slot = 0
		lp.primal[j].weight = max(leastWeight, float64(s.Weight))
		lp.dual[j].move = 0
	case s.AtUpper:
		lp.rest(j, -1)
	default:
		lp.rest(j, 1)
	}
}

// rest makes j nonbasic at its lower bound (move +1) or its upper (-1), if that is finite.
func (lp *Program[V]) rest(j Column, move float64) {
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
