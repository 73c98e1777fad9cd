package floatlp

import "math"

// Where a solve handles several entries for each slot, marking them costs more than visiting
// all slots. These sweeps do the same arithmetic in the same order as the marked ones.

// isDense takes the entries that the last solve of its kind handled.
func (f *factors) isDense(entries int) bool { return entries > 2*len(f.inverse) }

func (f *factors) sweep() []solution {
	clear(f.marks)
	clear(f.words)
	work := f.triples[:len(f.inverse)]
	subtract := func(k int, column []entry, t triple) {
		for _, e := range column {
			w := &work[e.index]
			*w = triple{w.column - e.value*t.column, w.edge - e.value*t.edge, w.flips - e.value*t.flips}
		}
		f.count(int32(k), column)
	}
	for k := range work {
		if t := work[k]; !t.isTiny() {
			f.keepSpike(int32(k), t)
			subtract(k, f.lowerColumns.at(int32(k)), t)
		}
	}
	for k := len(work) - 1; k >= 0; k-- {
		if t := f.take(int32(k)); !t.isTiny() {
			f.keepSolution(int32(k), t)
			subtract(k, f.upperColumns.at(int32(k)), t)
		}
	}
	return f.solved
}

func (f *factors) sweepTransposed() []entry {
	clear(f.marks)
	clear(f.words)
	work := f.singles[:len(f.inverse)]
	subtract := func(row []entry, v float64) {
		for _, e := range row {
			work[e.index] -= e.value * v
		}
		f.handledTransposed += len(row)
	}
	for k := range int32(len(work)) {
		work[k] *= f.inverse[k]
		if v := work[k]; math.Abs(v) > tiny {
			f.pivotRow = append(f.pivotRow, entry{k, v})
			subtract(f.upperRows.at(k), v)
		}
	}
	for k := int32(len(work)) - 1; k >= 0; k-- {
		v := work[k]
		work[k] = 0
		if math.Abs(v) > tiny {
			f.keepInRow(k, v)
			subtract(f.lowerRows.at(k), v)
		}
	}
	return f.row
}
