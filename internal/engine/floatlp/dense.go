package floatlp

import "math"

// Where the solves reach a good share of all slots, it is quicker to visit all than to mark those. Then the
// factorisation is played from tapes, and an update is kept only as a row of L and a column of U.
type tapes struct {
	isOn  bool  // until the next factorisation
	heads int32 // the first slots, whose columns of U are empty. The transposed solve skips most of them.

	lower, upper                     triangle
	lowerTransposed, upperTransposed triangle
}

// record turns the tapes on.
func (f *factors) record() {
	t, rows := &f.tapes, int32(len(f.rowOfSlot))
	t.isOn = true
	t.heads = 0
	for t.heads < rows && f.upperColumns.size(t.heads) == 0 {
		t.heads++
	}
	for _, each := range [...]*triangle{&t.lower, &t.upper, &t.lowerTransposed, &t.upperTransposed} {
		each.begin(int(rows))
	}
	for k := t.heads; k < rows; k++ {
		t.upperTransposed.record(k, f.upperRows.at(k), f.inverse[k])
	}
	for k := range rows {
		t.lower.record(k, f.lowerColumns.at(k), 1)
	}
	for k := rows - 1; k >= 0; k-- {
		t.upper.record(k, f.upperColumns.at(k), f.inverse[k])
		t.lowerTransposed.record(k, f.lowerRows.at(k), 1)
	}
}

func (t *tapes) copyFrom(from *tapes) {
	t.isOn = from.isOn
	t.heads = from.heads
	if t.isOn {
		t.lower.copyFrom(&from.lower)
		t.lowerTransposed.copyFrom(&from.lowerTransposed)
		t.upper.copyFrom(&from.upper)
		t.upperTransposed.copyFrom(&from.upperTransposed)
	}
}

// sweep is solve by the tapes.
func (f *factors) sweep() []solution {
	clear(f.marks)
	clear(f.words)
	rows, slots := int32(len(f.rowOfSlot)), int32(len(f.inverse))
	work := f.triples[:slots]
	f.tapes.lower.playTriples(work, f.hasFlips)
	for k := rows; k < slots; k++ {
		work[k] = minusProduct(work, f.lowerRows.at(k))
		f.burden += int(f.lowerRows.size(k))
	}
	f.keepSpikes()
	for k := slots - 1; k >= rows; k-- {
		if t := work[k].times(f.inverse[k]); !t.isTiny() {
			subtractMultiples(work, f.upperColumns.at(k), t)
			f.burden += 2 * int(f.upperColumns.size(k))
		}
	}
	f.tapes.upper.playTriples(work, f.hasFlips)
	f.keepSolutions()
	clear(work)
	return f.solved
}

func minusProduct(work []triple, line []entry) (sum triple) {
	for _, e := range line {
		w := &work[e.index]
		sum = triple{sum.column - e.value*w.column, sum.edge - e.value*w.edge, sum.flips - e.value*w.flips}
	}
	return sum
}

func subtractMultiples(work []triple, line []entry, t triple) {
	for _, e := range line {
		w := &work[e.index]
		*w = triple{w.column - e.value*t.column, w.edge - e.value*t.edge, w.flips - e.value*t.flips}
	}
}

func (f *factors) keepSpikes() {
	spike := withLength(f.spike, len(f.inverse))
	count := 0
	for k, inverse := range f.inverse {
		value := f.triples[k].column
		spike[count] = entry{int32(k), value}
		count += oneIf(value*value > tiny*tiny) & oneIf(inverse*inverse > 0)
	}
	f.spike = spike[:count]
}

func (f *factors) keepSolutions() {
	solved := withLength(f.solved, len(f.inverse))
	count := 0
	for k, inverse := range f.inverse {
		t := f.triples[k].times(inverse)
		solved[count] = solution{int32(k), t}
		count += oneIf(t.column*t.column+t.flips*t.flips > tiny*tiny)
	}
	f.solved = solved[:count]
}

// sweepTransposed is solveTransposed by the tapes.
func (f *factors) sweepTransposed() []entry {
	clear(f.marks)
	clear(f.words)
	rows, slots := int32(len(f.rowOfSlot)), int32(len(f.inverse))
	work := f.singles[:slots]
	for k := range f.tapes.heads {
		if work[k] != 0 {
			subtractLine(work, f.upperRows.at(k), work[k]*f.inverse[k], rows)
		}
	}
	f.tapes.upperTransposed.play(work, work)
	for k, inverse := range f.inverse[:rows] {
		work[k] *= inverse
	}
	for k := rows; k < slots; k++ {
		if f.inverse[k] == 0 {
			work[k] = 0
			continue
		}
		work[k] = (work[k] - product(work, f.upperColumns.at(k))) * f.inverse[k]
	}
	f.pivotRow = nonzeros(f.pivotRow, work)
	for k := slots - 1; k >= rows; k-- {
		if math.Abs(work[k]) > tiny {
			subtractLine(work, f.lowerRows.at(k), work[k], slots)
		}
	}
	f.tapes.lowerTransposed.play(work, work)
	f.row = nonzeros(f.row, work[:rows])
	for at, e := range f.row {
		f.row[at].index = int32(f.rowOfSlot[e.index])
	}
	clear(work)
	return f.row
}

// subtractLine takes a multiple of a line from the slots below an end.
func subtractLine(work []float64, line []entry, multiple float64, end int32) {
	for _, e := range line {
		if e.index < end {
			work[e.index] -= e.value * multiple
		}
	}
}

func product(work []float64, line []entry) (sum float64) {
	for _, e := range line {
		sum += e.value * work[e.index]
	}
	return sum
}

// nonzeros lists those of a vector, in the memory of an old list.
func nonzeros(list []entry, vector []float64) []entry {
	list = withLength(list, len(vector))
	count := 0
	for k, value := range vector {
		list[count] = entry{int32(k), value}
		count += oneIf(value*value > tiny*tiny)
	}
	return list[:count]
}
