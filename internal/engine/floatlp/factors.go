package floatlp

import (
	"math"
	"math/bits"
)

// factors hold B = LU with Forrest-Tomlin updates.
//
// Pivot k of the factorisation owns slot k, and each update opens one more
// slot, for the entering variable. The update's row operation writes the new
// slot from older ones, so it only extends the lower triangle, and the entering
// column only extends the upper. The leaving slot dies by having its inverse
// pivot set to 0; nothing is ever deleted.
//
// A solve visits just the slots marked in a bit set, in order, so it costs
// what its nonzeros cost.
type factors struct {
	slotOfRow []int32
	rowOfSlot []Row
	inverse   []float64 // by slot: one over the pivot

	lowerColumns, lowerRows, upperColumns, upperRows lists[entry]

	marks    []uint64
	words    []uint64  // a bit for each word of marks that may not be 0
	triples  []triple  // the forward solve's work vector
	singles  []float64 // the transposed solve's
	spike    []entry   // L⁻¹ times the column last solved for
	pivotRow []entry   // the row of U⁻¹ last solved for
	row      []entry
	solved   []solution
	dense    []float64

	cost, burden int // the factorisation's work, and the work that updates have added to solves

	tapes    tapes
	hasFlips bool // among the right-hand sides
}

// A triple is one coordinate of three right-hand sides that are solved together.
type triple struct{ column, edge, flips float64 }

type solution struct {
	slot int32
	triple
}

const minUpdates, manyUpdates = 50, 4000

func (f *factors) updates() int { return len(f.inverse) - len(f.rowOfSlot) }

// isStale reports whether the updates have cost as much as a new factorisation would.
func (f *factors) isStale() bool {
	return f.updates() >= mostUpdates(len(f.rowOfSlot)) || f.burden > f.cost
}

func mostUpdates(rows int) int { return max(min(manyUpdates, minUpdates+rows/2), rows/4) }

func (f *factors) mark(slot int32) {
	word := &f.marks[slot>>6]
	if *word == 0 {
		f.words[slot>>12] |= 1 << (slot >> 6 & 63)
	}
	*word |= 1 << (slot & 63)
}

// wordFrom returns the first marked word from one on, or -1.
func (f *factors) wordFrom(word int) int {
	if rest := f.words[word>>6] >> (word & 63); rest != 0 {
		return word + bits.TrailingZeros64(rest)
	}
	for at := word>>6 + 1; at < len(f.words); at++ {
		if f.words[at] != 0 {
			return at<<6 + bits.TrailingZeros64(f.words[at])
		}
	}
	return -1
}

// wordBefore takes a word off the list, and returns the last one that is left, or -1. None may come after it.
func (f *factors) wordBefore(word int) int {
	f.words[word>>6] &^= 1 << (word & 63)
	for at := word >> 6; at >= 0; at-- {
		if f.words[at] != 0 {
			return at<<6 + bits.Len64(f.words[at]) - 1
		}
	}
	return -1
}

// load adds t times a column to the right-hand sides.
func load[V Float](f *factors, column []TermOf[V], t triple) {
	f.hasFlips = f.hasFlips || t.flips != 0
	for _, term := range column {
		slot := f.slotOfRow[term.Index]
		w := &f.triples[slot]
		w.column += t.column * float64(term.Value)
		w.flips += t.flips * float64(term.Value)
		f.mark(slot)
	}
}

// loadEdge sets the steepest-edge right-hand side.
func (f *factors) loadEdge(rho []entry) {
	for _, e := range rho {
		f.triples[f.slotOfRow[e.index]].edge = e.value
	}
	if f.tapes.isOn {
		return
	}
	for _, e := range rho {
		f.mark(f.slotOfRow[e.index])
	}
}

// solve applies B⁻¹ to what was loaded. It returns the slots where column or flips is not 0.
func (f *factors) solve() []solution {
	marks := f.marks
	work := f.triples
	f.spike, f.solved = f.spike[:0], f.solved[:0]
	defer func() { f.hasFlips = false }()
	if f.tapes.isOn {
		return f.sweep()
	}
	for word := f.wordFrom(0); word >= 0; word = f.wordFrom(word + 1) {
		for done := uint64(0); marks[word] != done; {
			bit := bits.TrailingZeros64(marks[word] &^ done)
			done |= 1 << bit
			k := int32(word<<6 + bit)
			t := work[k]
			if t.isTiny() {
				continue
			}
			f.keepSpike(k, t)
			column := f.lowerColumns.at(k)
			f.scatter(column, t)
			f.count(k, column)
		}
	}
	for word := f.wordBefore(len(marks)); word >= 0; word = f.wordBefore(word) {
		for marks[word] != 0 {
			bit := bits.Len64(marks[word]) - 1
			marks[word] &^= 1 << bit
			k := int32(word<<6 + bit)
			t := f.take(k)
			if t.isTiny() {
				continue
			}
			f.keepSolution(k, t)
			column := f.upperColumns.at(k)
			f.scatter(column, t)
			f.count(k, column)
		}
	}
	return f.solved
}

func (f *factors) keepSpike(slot int32, t triple) {
	if t.column*t.column > tiny*tiny && f.inverse[slot] != 0 {
		f.spike = append(f.spike, entry{slot, t.column})
	}
}

// take clears a slot of the work vector, and returns what it held over its pivot.
func (f *factors) take(slot int32) triple {
	t := f.triples[slot]
	f.triples[slot] = triple{}
	return t.times(f.inverse[slot])
}

func (t triple) times(v float64) triple { return triple{t.column * v, t.edge * v, t.flips * v} }

func (f *factors) keepSolution(slot int32, t triple) {
	if t.column*t.column+t.flips*t.flips > tiny*tiny {
		f.solved = append(f.solved, solution{slot, t})
	}
}

func (f *factors) count(slot int32, column []entry) {
	if int(slot) >= len(f.rowOfSlot) {
		f.burden += 2*len(column) + 4
	}
}

func (t triple) isTiny() bool { return t.column*t.column+t.edge*t.edge+t.flips*t.flips < tiny*tiny }

func (f *factors) scatter(entries []entry, t triple) {
	for _, e := range entries {
		w := &f.triples[e.index]
		*w = triple{w.column - e.value*t.column, w.edge - e.value*t.edge, w.flips - e.value*t.flips}
		f.mark(e.index)
	}
}

// inverseRow returns a slot's row of B⁻¹, indexed by Row.
func (f *factors) inverseRow(slot int32) []entry {
	f.singles[slot] = 1
	f.mark(slot)
	return f.solveTransposed()
}

// solveTransposedDense returns cB⁻¹, indexed by Row, for c given by slot.
func (f *factors) solveTransposedDense(c func(slot int) float64) []float64 {
	for slot := range f.inverse {
		f.singles[slot] = c(slot)
		f.mark(int32(slot))
	}
	f.dense = zeroed(f.dense, len(f.rowOfSlot))
	for _, e := range f.solveTransposed() {
		f.dense[e.index] = e.value
	}
	return f.dense
}

func (f *factors) solveTransposed() []entry {
	marks := f.marks
	work := f.singles
	f.pivotRow, f.row = f.pivotRow[:0], f.row[:0]
	if f.tapes.isOn {
		return f.sweepTransposed()
	}
	for word := f.wordFrom(0); word >= 0; word = f.wordFrom(word + 1) {
		for done := uint64(0); marks[word] != done; {
			bit := bits.TrailingZeros64(marks[word] &^ done)
			done |= 1 << bit
			k := int32(word<<6 + bit)
			v := work[k] * f.inverse[k]
			work[k] = v
			if math.Abs(v) > tiny {
				f.pivotRow = append(f.pivotRow, entry{k, v})
				f.scatterSingle(f.upperRows.at(k), v)
			}
		}
	}
	for word := f.wordBefore(len(marks)); word >= 0; word = f.wordBefore(word) {
		for marks[word] != 0 {
			bit := bits.Len64(marks[word]) - 1
			marks[word] &^= 1 << bit
			k := int32(word<<6 + bit)
			v := work[k]
			work[k] = 0
			if math.Abs(v) > tiny {
				f.keepInRow(k, v)
				f.scatterSingle(f.lowerRows.at(k), v)
			}
		}
	}
	return f.row
}

func (f *factors) keepInRow(slot int32, v float64) {
	if int(slot) < len(f.rowOfSlot) {
		f.row = append(f.row, entry{int32(f.rowOfSlot[slot]), v})
	}
}

func (f *factors) scatterSingle(entries []entry, v float64) {
	for _, e := range entries {
		f.singles[e.index] -= e.value * v
		f.mark(e.index)
	}
}

// replace swaps the column last solved for into the slot whose row was last
// solved for; alpha is where the two meet. It returns the new slot.
func (f *factors) replace(old int32, alpha float64) int32 {
	slot := int32(len(f.inverse))
	scale := f.inverse[old]
	f.lowerRows.open(0)
	for _, e := range f.pivotRow {
		f.lowerRows.push(entry{e.index, -e.value / scale})
	}
	f.upperColumns.open(0)
	for _, e := range f.spike {
		if e.index != old {
			f.upperColumns.push(e)
		}
	}
	if f.tapes.isOn {
		f.tapes.upper.mute(old)
		f.tapes.upperTransposed.mute(old)
	} else {
		f.transposeUpdate(slot)
	}
	f.inverse = append(f.inverse, scale/alpha)
	f.inverse[old] = 0
	f.burden += len(f.pivotRow) + len(f.spike)
	return slot
}

func (f *factors) transposeUpdate(slot int32) {
	f.lowerColumns.open(2)
	f.upperRows.open(2)
	for _, e := range f.lowerRows.at(slot) {
		f.lowerColumns.add(e.index, entry{slot, e.value})
	}
	for _, e := range f.upperColumns.at(slot) {
		f.upperRows.add(e.index, entry{slot, e.value})
	}
}

// makeRoom sizes the work vectors for all updates to come.
func (f *factors) makeRoom() {
	slots := len(f.rowOfSlot) + mostUpdates(len(f.rowOfSlot)) + 1
	if len(f.singles) < slots { // solves leave them zero
		slots += slots / 4
		f.marks = make([]uint64, slots/64+1)
		f.words = make([]uint64, len(f.marks)/64+1)
		f.triples = make([]triple, slots)
		f.singles = make([]float64, slots)
		f.solved = make([]solution, 0, len(f.rowOfSlot))
		f.spike = make([]entry, 0, len(f.rowOfSlot))
		f.pivotRow = make([]entry, 0, len(f.rowOfSlot))
		f.row = make([]entry, 0, len(f.rowOfSlot))
	}
}
