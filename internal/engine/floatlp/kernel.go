package floatlp

import "math"

// A kernel is the part of a basis that needs real elimination, renumbered from 0.
type kernel struct {
	columns, rows          lists // the rows hold the pattern alone
	rowName, columnName    []int32
	local                  []int32 // by Row: its number here
	rowBuckets, colBuckets buckets
	multiplier             []float64 // by row, for the pivot at hand
	seen                   []int32
	pivotColumn, pivotRow  []entry
	work                   int
}

const (
	stability   = 0.1 // a pivot is at least this share of its column's largest entry
	leastPivot  = 1e-9
	searchDepth = 3 // columns and rows that are compared for each pivot
)

// eliminateKernel pivots until no usable entry is left, and returns the work done.
func (b *builder) eliminateKernel(columns [][]Term) int {
	k := &b.kernel
	b.gatherKernel(columns)
	for range k.columnName {
		r, c := k.choose()
		if r < 0 {
			break
		}
		b.eliminate(r, c)
	}
	return k.work
}

func (b *builder) gatherKernel(columns [][]Term) {
	k := &b.kernel
	const spare = 3 // entries of a list, for fill
	size, entries := len(b.order)-len(b.f.rowOfSlot), 0
	for _, count := range b.rowCount {
		entries += int(max(0, count))
	}
	k.columns.reset(size, entries+(spare+1)*size)
	k.rows.reset(size, entries+(spare+1)*size)
	k.rowName = k.rowName[:0]
	k.columnName = k.columnName[:0]
	k.local = zeroed(k.local, len(b.order))
	k.work = 0
	for i, count := range b.rowCount {
		if count >= 0 {
			k.local[i] = int32(len(k.rowName))
			k.rowName = append(k.rowName, int32(i))
			k.rows.open(int(count) + spare)
		}
	}
	for c, count := range b.columnCount {
		if count < 0 {
			continue
		}
		name := int32(len(k.columnName))
		k.columnName = append(k.columnName, int32(c))
		k.columns.open(int(count) + spare)
		for _, t := range columns[b.order[c]] {
			if i := t.Index; b.rowCount[i] >= 0 {
				k.columns.add(name, entry{k.local[i], float64(t.Value)})
				k.rows.add(k.local[i], entry{index: name})
			}
		}
	}
	k.multiplier = zeroed(k.multiplier, size)
	k.seen = zeroed(k.seen, size)
	k.rowBuckets.reset(size)
	k.colBuckets.reset(size)
	for at := range int32(size) {
		k.rowBuckets.insert(at, k.rows.size(at))
		k.colBuckets.insert(at, k.columns.size(at))
	}
}

// choose returns a stable pivot that makes little fill, or -1.
func (k *kernel) choose() (row, column int32) {
	row, column = -1, -1
	least, searched := int64(math.MaxInt64), 0
	consider := func(c, onlyRow int32) {
		entries, largest := k.columns.at(c), 0.0
		for _, e := range entries {
			if math.Abs(e.value) > largest {
				largest = math.Abs(e.value)
			}
		}
		for _, e := range entries {
			if onlyRow >= 0 && e.index != onlyRow || math.Abs(e.value) < stability*largest || largest < leastPivot {
				continue
			}
			if fill := int64(len(entries)-1) * int64(k.rows.size(e.index)-1); fill < least {
				row = e.index
				column = c
				least = fill
			}
		}
	}
	for count := int32(1); int(count) <= len(k.rowName); count++ {
		good := int64(count) * int64(count-1)
		for c := k.colBuckets.first(count); c >= 0; c = k.colBuckets.next(c) {
			consider(c, -1)
			searched++
			if least <= good || row >= 0 && searched >= searchDepth {
				return row, column
			}
		}
		// A short row may have no stable entry, pivot after pivot. A column always has one.
		for r := k.rowBuckets.first(count); r >= 0 && searched < searchDepth; r = k.rowBuckets.next(r) {
			for _, e := range k.rows.at(r) {
				if int64(k.columns.size(e.index)-1)*int64(count-1) < least {
					consider(e.index, r)
				}
			}
			searched++
			if least <= good || row >= 0 && searched >= searchDepth {
				return row, column
			}
		}
	}
	return row, column
}

func (b *builder) eliminate(r, c int32) {
	k := &b.kernel
	pivot := k.columns.remove(c, r)
	k.rows.remove(r, c)
	k.rowBuckets.remove(r)
	k.colBuckets.remove(c)
	b.openSlot(Row(k.rowName[r]), k.columnName[c], pivot)
	k.pivotColumn = append(k.pivotColumn[:0], k.columns.at(c)...)
	k.pivotRow = append(k.pivotRow[:0], k.rows.at(r)...)
	for _, e := range k.pivotColumn {
		k.multiplier[e.index] = e.value / pivot
		k.rows.remove(e.index, c)
		b.f.lowerColumns.push(entry{k.rowName[e.index], e.value / pivot})
	}
	for _, e := range k.pivotRow {
		value := k.columns.remove(e.index, r)
		b.f.upperRows.push(entry{k.columnName[e.index], value})
		if len(k.pivotColumn) > 0 {
			k.subtract(e.index, value)
		}
		k.colBuckets.remove(e.index)
		k.colBuckets.insert(e.index, k.columns.size(e.index))
	}
	for _, e := range k.pivotColumn {
		k.multiplier[e.index], k.seen[e.index] = 0, 0
		k.rowBuckets.remove(e.index)
		k.rowBuckets.insert(e.index, k.rows.size(e.index))
	}
	k.work += workPerPivot
}

// subtract takes value times the multipliers from column c.
func (k *kernel) subtract(c int32, value float64) {
	entries := k.columns.at(c)
	k.work += len(entries) + len(k.pivotColumn)
	for at := len(entries) - 1; at >= 0; at-- {
		e := &entries[at]
		if multiplier := k.multiplier[e.index]; multiplier != 0 {
			k.seen[e.index] = c + 1
			e.value -= value * multiplier
			if math.Abs(e.value) < tiny {
				k.rows.remove(e.index, c)
				*e = entries[len(entries)-1]
				entries = entries[:len(entries)-1]
				k.columns.spans[c].end--
			}
		}
	}
	for _, e := range k.pivotColumn {
		if k.seen[e.index] != c+1 {
			k.columns.add(c, entry{e.index, -value * k.multiplier[e.index]})
			k.rows.add(e.index, entry{index: c})
		}
	}
}

// buckets group the items 0 to n-1 by a count from 0 to n, in circular lists
// whose heads are the links from n on.
type buckets struct {
	links []link
	n     int32
}

type link struct{ previous, next int32 }

func (b *buckets) reset(n int) {
	b.links = zeroed(b.links, 2*n+1)
	b.n = int32(n)
	for head := b.n; int(head) < len(b.links); head++ {
		b.links[head] = link{head, head}
	}
}

func (b *buckets) insert(item, count int32) {
	head := b.n + count
	first := b.links[head].next
	b.links[item] = link{head, first}
	b.links[head].next = item
	b.links[first].previous = item
}

func (b *buckets) remove(item int32) {
	l := b.links[item]
	b.links[l.previous].next = l.next
	b.links[l.next].previous = l.previous
}

func (b *buckets) first(count int32) int32 { return b.next(b.n + count) }

func (b *buckets) next(item int32) int32 {
	if next := b.links[item].next; next < b.n {
		return next
	}
	return -1
}
