package floatlp

// A rowTape computes pivot rows while they are dense. It has the matrix's entries in those columns that have been nonbasic,
// and those rows that have had a part in a pivot row, since it began. That leaves out most of the matrix.
type rowTape struct {
	tape
	isOn              bool
	hasRow, hasColumn []bool
	rho, alpha        []float64
}

func (lp *Program[V]) beginRowTape() {
	t := &lp.rowTape
	t.isOn = true
	t.tape = t.tape[:0]
	t.hasRow = zeroed(t.hasRow, len(lp.rows))
	t.hasColumn = zeroed(t.hasColumn, len(lp.columns))
	t.rho = zeroed(t.rho, len(lp.rows))
	t.alpha = zeroed(t.alpha, len(lp.columns))
	for j := range lp.primal {
		t.hasColumn[j] = lp.primal[j].slot == nonbasic
	}
}

func (lp *Program[V]) tapeRow(i int32) {
	t := &lp.rowTape
	t.hasRow[i] = true
	for _, term := range lp.rows[i] {
		if t.hasColumn[term.Index] {
			t.tape = append(t.tape, step{uint32(i), uint32(term.Index), -float64(term.Value)})
		}
	}
}

// tapeColumn takes one that has left the basis.
func (lp *Program[V]) tapeColumn(j Column) {
	t := &lp.rowTape
	if !t.isOn || t.hasColumn[j] {
		return
	}
	t.hasColumn[j] = true
	for _, term := range lp.columns[j] {
		if t.hasRow[term.Index] {
			t.tape = append(t.tape, step{uint32(term.Index), uint32(j), -float64(term.Value)})
		}
	}
}

// playRow is computeRow, for the nonbasic columns alone.
func (lp *Program[V]) playRow(rho []entry) (norm float64) {
	t := &lp.rowTape
	if !t.isOn {
		lp.beginRowTape()
	}
	for _, e := range rho {
		norm += e.value * e.value
		t.rho[e.index] = e.value
		if !t.hasRow[e.index] {
			lp.tapeRow(e.index)
		}
	}
	t.play(t.rho, t.alpha)
	touched := withLength(lp.touched, len(t.alpha))
	duals := lp.dual[:len(t.alpha)]
	count := 0
	for j, alpha := range t.alpha {
		duals[j].alpha = alpha
		touched[count] = Column(j)
		count += oneIf(alpha*alpha > 0)
	}
	lp.touched = touched[:count]
	clear(t.rho)
	clear(t.alpha)
	return norm
}
