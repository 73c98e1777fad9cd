package floatlp

import "slices"

// A builder factors a basis. Most of one is triangular and is peeled off as
// singletons, with no arithmetic; the kernel that is left is eliminated by
// Markowitz's rule. Until the end, a column is its position in the basis.
type builder[V Float] struct {
	f *factors

	rowStart              []int32
	rowTerms              []TermOf[V] // the basis by rows
	rowCount, columnCount []int32     // active entries; -1 once pivoted
	slotOfColumn          []int32
	queue                 []int32
	order                 []Column
	kernel                kernel
}

// The work of a factorisation, in the steps of a solve.
const workPerPivot, workPerEntry = 20, 4

// factor fills f and puts basis in slot order. If the basis is singular it
// returns instead the positions of dependent columns, and as many rows without a pivot.
func (b *builder[V]) factor(f *factors, columns [][]TermOf[V], basis []Column) (dependent []int32, uncovered []Row) {
	m := len(basis)
	b.f = f
	f.tapes.isOn = false
	b.slotOfColumn = zeroed(b.slotOfColumn, m)
	b.order = append(b.order[:0], basis...)
	f.slotOfRow = zeroed(f.slotOfRow, m)
	b.index(columns)
	slots := m + mostUpdates(m) + 1
	f.rowOfSlot = slices.Grow(f.rowOfSlot[:0], m)
	f.inverse = slices.Grow(f.inverse[:0], slots)
	f.lowerColumns.reset(slots, m)
	f.upperRows.reset(slots, len(b.rowTerms))
	b.peelColumns()
	b.peelRows(columns)
	work := b.eliminateKernel(columns)
	if len(f.rowOfSlot) < m {
		for k := range int32(m) {
			if b.columnCount[k] >= 0 {
				dependent = append(dependent, k)
			}
			if b.rowCount[k] >= 0 {
				uncovered = append(uncovered, Row(k))
			}
		}
		return dependent, uncovered
	}
	for c, slot := range b.slotOfColumn {
		basis[slot] = b.order[c]
	}
	renumber(f.lowerColumns.data, f.slotOfRow)
	renumber(f.upperRows.data, b.slotOfColumn)
	transpose(&f.lowerRows, &f.lowerColumns)
	transpose(&f.upperColumns, &f.upperRows)
	f.makeRoom()
	f.cost = workPerPivot*m + workPerEntry*(len(b.rowTerms)+work)
	f.burden = 0
	return nil, nil
}

func renumber(entries []entry, to []int32) {
	for k := range entries {
		entries[k].index = to[entries[k].index]
	}
}

func (b *builder[V]) index(columns [][]TermOf[V]) {
	m := len(b.order)
	b.rowCount = zeroed(b.rowCount, m)
	b.columnCount = zeroed(b.columnCount, m)
	b.rowStart = zeroed(b.rowStart, m+1)
	for c, j := range b.order {
		b.columnCount[c] = int32(len(columns[j]))
		for _, t := range columns[j] {
			b.rowCount[t.Index]++
		}
	}
	end := int32(0)
	for i, count := range b.rowCount {
		end += count
		b.rowStart[i] = end
	}
	b.rowStart[m] = end
	b.rowTerms = zeroed(b.rowTerms, int(end))
	for c, j := range b.order {
		for _, t := range columns[j] {
			b.rowStart[t.Index]--
			b.rowTerms[b.rowStart[t.Index]] = TermOf[V]{int32(c), t.Value}
		}
	}
}

func (b *builder[V]) row(i Row) []TermOf[V] { return b.rowTerms[b.rowStart[i]:b.rowStart[i+1]] }

// openSlot gives the next slot to a pivot.
func (b *builder[V]) openSlot(i Row, c int32, pivot float64) {
	f := b.f
	f.slotOfRow[i] = int32(len(f.inverse))
	b.slotOfColumn[c] = int32(len(f.inverse))
	f.rowOfSlot = append(f.rowOfSlot, i)
	f.inverse = append(f.inverse, 1/pivot)
	f.lowerColumns.open(0)
	f.upperRows.open(0)
	b.rowCount[i], b.columnCount[c] = -1, -1
}

// peelColumns pivots on columns with one active entry. That changes no row's count.
func (b *builder[V]) peelColumns() {
	// A column's one active row is the exclusive or of its active rows.
	last := b.slotOfColumn
	for i := range Row(len(b.rowCount)) {
		for _, t := range b.row(i) {
			last[t.Index] ^= int32(i)
		}
	}
	b.queue = singletons(b.queue, b.columnCount)
	for at := 0; at < len(b.queue); at++ {
		c := b.queue[at]
		if b.columnCount[c] != 1 {
			continue
		}
		i := Row(last[c])
		b.openSlot(i, c, coefficient(b.row(i), c))
		for _, t := range b.row(i) {
			if other := t.Index; b.columnCount[other] > 0 {
				b.f.upperRows.push(entry{other, float64(t.Value)})
				last[other] ^= int32(i)
				b.columnCount[other]--
				if b.columnCount[other] == 1 {
					b.queue = append(b.queue, other)
				}
			}
		}
	}
}

// peelRows pivots on rows with one active entry. That changes no column's count.
func (b *builder[V]) peelRows(columns [][]TermOf[V]) {
	b.queue = singletons(b.queue, b.rowCount)
	for at := 0; at < len(b.queue); at++ {
		i := Row(b.queue[at])
		if b.rowCount[i] != 1 {
			continue
		}
		row := b.row(i)
		for b.columnCount[row[0].Index] < 0 {
			row = row[1:]
		}
		pivot := row[0]
		b.openSlot(i, pivot.Index, float64(pivot.Value))
		for _, t := range columns[b.order[pivot.Index]] {
			if other := t.Index; b.rowCount[other] > 0 {
				b.f.lowerColumns.push(entry{other, float64(t.Value) / float64(pivot.Value)})
				b.rowCount[other]--
				if b.rowCount[other] == 1 {
					b.queue = append(b.queue, other)
				}
			}
		}
	}
}

func singletons(queue, counts []int32) []int32 {
	queue = queue[:0]
	for k, count := range counts {
		if count == 1 {
			queue = append(queue, int32(k))
		}
	}
	return queue
}

func coefficient[V Float](terms []TermOf[V], index int32) float64 {
	for terms[0].Index != index {
		terms = terms[1:]
	}
	return float64(terms[0].Value)
}
