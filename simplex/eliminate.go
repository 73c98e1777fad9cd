package simplex

import (
	"slices"

	"github.com/narrowcut/narrowcut/rational"
)

// An elimination is sparse Gaussian elimination under way. Exact arithmetic
// has no unstable pivots, so they are chosen for sparsity alone.
type elimination struct {
	columns     []rational.Vector // the entries in rows that have no pivot yet come first
	active      []int             // by column: how many those are; 0 once it has pivoted
	rows        [][]int           // the columns with an active entry
	byCount     [][]int           // columns by active count; stale ones are skipped
	lonelyRows  []int             // rows that had one entry
	where       []int             // by row: scratch position in a column, plus one
	pivotColumn []int

	lower, upper []eta
}

func newElimination(m int, columns []rational.Vector) *elimination {
	e := &elimination{
		columns: make([]rational.Vector, len(columns)), active: make([]int, len(columns)),
		rows: make([][]int, m), where: make([]int, m), pivotColumn: slices.Repeat([]int{-1}, m),
		lower: make([]eta, 0, m+m/2), upper: make([]eta, 0, m), // the upper ones join the lower in the end
	}
	const usualEntries = 4 // of a row
	room := make([]int, usualEntries*m)
	for r := range e.rows {
		e.rows[r] = room[usualEntries*r:][:0:usualEntries]
	}
	copies := slices.Concat(columns...)
	for c, column := range columns {
		e.columns[c] = slices.Clip(copies[:len(column)])
		copies = copies[len(column):]
		e.active[c] = len(column)
		e.enqueue(c)
		for _, entry := range column {
			e.rows[entry.Index] = append(e.rows[entry.Index], c)
		}
	}
	for r, row := range e.rows {
		if len(row) == 1 {
			e.lonelyRows = append(e.lonelyRows, r)
		}
	}
	return e
}

func (e *elimination) enqueue(c int) {
	for len(e.byCount) <= e.active[c] {
		e.byCount = append(e.byCount, nil)
	}
	e.byCount[e.active[c]] = append(e.byCount[e.active[c]], c)
}

// choose returns a singleton if there is one, else the sparsest row of a
// sparsest column, or -1 when no entry is left.
func (e *elimination) choose() (r, c int) {
	for count := 1; count < len(e.byCount); count++ {
		for count == 2 && len(e.lonelyRows) > 0 {
			r = pop(&e.lonelyRows)
			if len(e.rows[r]) == 1 {
				return r, e.rows[r][0]
			}
		}
		for len(e.byCount[count]) > 0 {
			c = pop(&e.byCount[count])
			if e.active[c] == count {
				return slices.MinFunc(e.columns[c][:count], func(a, b rational.Entry) int {
					return len(e.rows[a.Index]) - len(e.rows[b.Index])
				}).Index, c
			}
		}
	}
	return -1, -1
}

func (e *elimination) eliminate(r, c int) {
	pivot := e.retire(r, c)
	count := e.active[c]
	below := e.columns[c][:count]
	for k := range below {
		below[k].Value = below[k].Value.Quo(pivot)
		e.unlink(below[k].Index, c)
	}
	if count > 0 {
		e.lower = append(e.lower, eta{r, rational.Int(1), below})
	}
	e.upper = append(e.upper, eta{r, pivot, e.columns[c][count+1:]})
	e.active[c], e.pivotColumn[r] = 0, c
	for _, other := range e.rows[r] {
		if other != c {
			multiple := e.retire(r, other)
			if count > 0 {
				e.subtract(other, multiple, below)
			}
			e.enqueue(other)
		}
	}
	e.rows[r] = nil
}

// retire moves row r's entry just past the active part of column c, and returns it.
func (e *elimination) retire(r, c int) rational.Rat {
	column := e.columns[c]
	k := slices.IndexFunc(column, func(entry rational.Entry) bool { return entry.Index == r })
	e.active[c]--
	column[k], column[e.active[c]] = column[e.active[c]], column[k]
	return column[e.active[c]].Value
}

// subtract takes multiple·v from the active part of column c.
func (e *elimination) subtract(c int, multiple rational.Rat, v rational.Vector) {
	for k, entry := range e.columns[c][:e.active[c]] {
		e.where[entry.Index] = k + 1
	}
	for _, entry := range v {
		change := multiple.Mul(entry.Value).Neg()
		if k := e.where[entry.Index]; k > 0 {
			e.columns[c][k-1].Value = e.columns[c][k-1].Value.Add(change)
			continue
		}
		column := append(e.columns[c], rational.Entry{Index: entry.Index, Value: change})
		column[e.active[c]], column[len(column)-1] = column[len(column)-1], column[e.active[c]]
		e.columns[c] = column
		e.rows[entry.Index] = append(e.rows[entry.Index], c)
		e.active[c]++
	}
	for k := e.active[c] - 1; k >= 0; k-- {
		column := e.columns[c]
		e.where[column[k].Index] = 0
		if column[k].Value.IsZero() {
			e.unlink(column[k].Index, c)
			e.active[c]--
			column[k] = column[e.active[c]]
			column[e.active[c]] = column[len(column)-1]
			e.columns[c] = column[:len(column)-1]
		}
	}
}

func (e *elimination) unlink(r, c int) {
	row := e.rows[r]
	row[slices.Index(row, c)] = row[len(row)-1]
	e.rows[r] = row[:len(row)-1]
	if len(row) == 2 {
		e.lonelyRows = append(e.lonelyRows, r)
	}
}

func pop(stack *[]int) int {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}
