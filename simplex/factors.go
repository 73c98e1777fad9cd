package simplex

import (
	"slices"

	"github.com/narrowcut/narrowcut/rational"
)

// factors hold the inverse of a basis as a product of elementary matrices:
// those of L, those of U, then one for each pivot since. Each basic variable
// is known by the row in which it pivots.
type factors struct {
	etas           []eta
	fresh, updates int // entries from the factorisation, and from pivots since
}

// An eta divides x[row] by pivot, then subtracts that multiple of others from x.
type eta struct {
	row    int
	pivot  rational.Rat
	others rational.Vector
}

// solve overwrites x with B⁻¹x.
func (f *factors) solve(x []rational.Rat) {
	for k := range f.etas {
		if e := &f.etas[k]; !x[e.row].IsZero() {
			x[e.row] = x[e.row].Quo(e.pivot)
			e.others.AddTo(x, x[e.row].Neg())
		}
	}
}

// solveTransposed overwrites y with yB⁻¹.
func (f *factors) solveTransposed(y []rational.Rat) {
	for k := len(f.etas) - 1; k >= 0; k-- {
		e := &f.etas[k]
		if dot := e.others.Dot(y); !dot.IsZero() || !y[e.row].IsZero() {
			y[e.row] = y[e.row].Sub(dot).Quo(e.pivot)
		}
	}
}

// replace puts the column a with B⁻¹a = alpha in the place of row r's.
func (f *factors) replace(r int, alpha []rational.Rat) {
	e := eta{row: r, pivot: alpha[r]}
	for i, a := range alpha {
		if i != r && !a.IsZero() {
			e.others = append(e.others, rational.Entry{Index: i, Value: a})
		}
	}
	f.etas = append(f.etas, e)
	f.updates += len(e.others) + 4
}

func (f *factors) isStale() bool {
	const leastWork = 100
	return f.updates > f.fresh+leastWork
}

// factor eliminates the columns, sparsest first. It returns the index of the
// column that pivots in each row, or -1 where that row's logical must stand in.
func factor(m int, columns []rational.Vector) (factors, []int) {
	e := newElimination(m, columns)
	for r, c := e.choose(); c >= 0; r, c = e.choose() {
		e.eliminate(r, c)
	}
	for r, c := range e.pivotColumn {
		if c < 0 {
			e.upper = append(e.upper, eta{row: r, pivot: rational.Int(-1)})
		}
	}
	slices.Reverse(e.upper)
	f := factors{etas: append(e.lower, e.upper...)}
	for _, step := range f.etas {
		f.fresh += len(step.others) + 1
	}
	return f, e.pivotColumn
}
