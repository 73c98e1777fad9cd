package simplex

import (
	"slices"

	"github.com/narrowcut/narrowcut/rational"
)

// An elimination is sparse Gaussian elimination under way. Exact arithmetic
// has no unstable pivots, so they are chosen for sparsity alone.
type elimination struct {
	columns     []rational.Vector   // the entries in rows that have no pivot yet come first
	active      []int               // by column: how many those are; 0 once it has pivoted
	rows        [][]int             // the columns with an active entry
	byCount     [][]int             // columns by active count; stale ones are skipped
	lonelyRows  []int               // rows that had one entry
	places      map[int]map[int]int // of some long columns: where each active row's entry is
	pivotColumn []int

	lower, upper []eta
}

func newElimination(m int, columns []rational.Vector) *elimination {
	e := &elimination{
		columns: make([]rational.Vector, len(columns)), active: make([]int, len(columns)),
		rows: make([][]int, m), places: map[int]map[int]int{}, pivotColumn: slices.Repeat([]int{-1}, m),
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

// find returns the place of row r in the active part of column c, or -1.
func (e *elimination) find(r, c int) int {
	const short = 64
	column := e.columns[c][:e.active[c]]
	if len(column) <= short {
		return slices.IndexFunc(column, func(entry rational.Entry) bool { return entry.Index == r })
	}
	places := e.places[c]
	if places == nil {
		places = make(map[int]int, len(column))
		for k, entry := range column {
			places[entry.Index] = k
		}
		e.places[c] = places
	}
	if k, has := places[r]; has && k < len(column) && column[k].Index == r {
		return k
	}
	return -1
}

// swap exchanges two entries of column c, and notes the one that comes to the first place.
func (e *elimination) swap(c, first, second int) {
	column := e.columns[c]
	column[first], column[second] = column[second], column[first]
	if places := e.places[c]; places != nil {
		places[column[first].Index] = first
	}
}

// retire moves row r's entry just past the active part of column c, and returns it.
func (e *elimination) retire(r, c int) rational.Rat {
	e.swap(c, e.find(r, c), e.active[c]-1)
	e.active[c]--
	return e.columns[c][e.active[c]].Value
}

// subtract takes multiple·v from the active part of column c.
func (e *elimination) subtract(c int, multiple rational.Rat, v rational.Vector) {
	for _, entry := range v {
		r, change := entry.Index, multiple.Mul(entry.Value).Neg()
		column, last := e.columns[c], len(e.columns[c])-1
		k := e.find(r, c)
		if k < 0 {
			e.columns[c] = append(column, rational.Entry{Index: r, Value: change})
			e.swap(c, e.active[c], last+1)
			e.active[c]++
			e.rows[r] = append(e.rows[r], c)
			continue
		}
		column[k].Value = column[k].Value.Add(change)
		if column[k].Value.IsZero() {
			e.unlink(r, c)
			e.retire(r, c)
			column[e.active[c]] = column[last]
			e.columns[c] = column[:last]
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
