package floatlp

// A builder factors a basis. Most of one is triangular and is peeled off as
// singletons, with no arithmetic; the kernel that is left is eliminated by
// Markowitz's rule. Until the end, a column is its position in the basis.
type builder struct {
	f *factors

	rowStart, rowColumns  []int32 // the basis by rows
	rowCount, columnCount []int32 // active entries; -1 once pivoted
	slotOfColumn          []int32
	queue                 []int32
	order                 []Column
	kernel                kernel
}

// factor fills f and puts basis in slot order. If the basis is singular it
// returns instead the positions of dependent columns, and as many rows without a pivot.
func (b *builder) factor(f *factors, columns [][]Row, basis []Column) (dependent []int32, uncovered []Row) {
	m := len(basis)
	b.f = f
	b.slotOfColumn = zeroed(b.slotOfColumn, m)
	b.order = append(b.order[:0], basis...)
	f.slotOfRow = zeroed(f.slotOfRow, m)
	f.rowOfSlot = f.rowOfSlot[:0]
	f.inverse = f.inverse[:0]
	f.lowerColumns.reset()
	f.upperRows.reset()
	b.index(columns)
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
	f.lowerRows.transpose(&f.lowerColumns)
	f.upperColumns.transpose(&f.upperRows)
	slots := m + f.capacity() + 1
	if len(f.singles) < slots { // solves leave them zero
		slots += slots / 4
		f.marks = make([]uint64, slots/64+1)
		f.triples = make([]triple, slots)
		f.singles = make([]float64, slots)
	}
	f.cost = 20*m + 4*len(b.rowColumns) + 4*work
	f.burden = 0
	return nil, nil
}

func renumber(entries []entry, to []int32) {
	for k := range entries {
		entries[k].index = to[entries[k].index]
	}
}

func (b *builder) index(columns [][]Row) {
	m := len(b.order)
	b.rowCount = zeroed(b.rowCount, m)
	b.columnCount = zeroed(b.columnCount, m)
	b.rowStart = zeroed(b.rowStart, m+1)
	for c, j := range b.order {
		b.columnCount[c] = int32(len(columns[j]))
		for _, i := range columns[j] {
			b.rowCount[i]++
		}
	}
	end := int32(0)
	for i, count := range b.rowCount {
		end += count
		b.rowStart[i] = end
	}
	b.rowStart[m] = end
	b.rowColumns = zeroed(b.rowColumns, int(end))
	for c, j := range b.order {
		for _, i := range columns[j] {
			b.rowStart[i]--
			b.rowColumns[b.rowStart[i]] = int32(c)
		}
	}
}

func (b *builder) row(i Row) []int32 { return b.rowColumns[b.rowStart[i]:b.rowStart[i+1]] }

// openSlot gives the next slot to a pivot.
func (b *builder) openSlot(i Row, c int32, pivot float64) {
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
func (b *builder) peelColumns() {
	// A column's one active row is the exclusive or of its active rows.
	last := b.slotOfColumn
	for i := range Row(len(b.rowCount)) {
		for _, c := range b.row(i) {
			last[c] ^= int32(i)
		}
	}
	b.queue = singletons(b.queue, b.columnCount)
	for at := 0; at < len(b.queue); at++ {
		c := b.queue[at]
		if b.columnCount[c] != 1 {
			continue
		}
		i := Row(last[c])
		b.openSlot(i, c, 1)
		for _, other := range b.row(i) {
			if b.columnCount[other] > 0 {
				b.f.upperRows.push(entry{other, 1})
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
func (b *builder) peelRows(columns [][]Row) {
	b.queue = singletons(b.queue, b.rowCount)
	for at := 0; at < len(b.queue); at++ {
		i := Row(b.queue[at])
		if b.rowCount[i] != 1 {
			continue
		}
		row := b.row(i)
		for b.columnCount[row[0]] < 0 {
			row = row[1:]
		}
		b.openSlot(i, row[0], 1)
		for _, other := range columns[b.order[row[0]]] {
			if b.rowCount[other] > 0 {
				b.f.lowerColumns.push(entry{int32(other), 1})
				b.rowCount[other]--
				if b.rowCount[other] == 1 {
					b.queue = append(b.queue, int32(other))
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
