package floatlp

import "math"

// lines are a kernel's rows, or its columns.
type lines struct {
	lists[cell]
	across *lines
	names  []int32
	bySize buckets

	met    []entry   // the lines that cross the pivot's, each with its factor
	factor []float64 // the same, by line
	seen   []int32   // by line: one more than the last line across that was found to share a cell with it
}

// A cell is an entry of a line. The line across has it too, at the twin's place.
type cell struct {
	index, twin int32
	value       float64
}

// begin leaves no line, and room for so many lines and cells.
func (l *lines) begin(across *lines, count, cells int) {
	l.reset(count, cells)
	l.across = across
	l.names = l.names[:0]
	l.bySize.reset(count)
	l.factor = zeroed(l.factor, count)
	l.seen = zeroed(l.seen, count)
}

func (l *lines) addLine(name int32, room int) int32 {
	l.names = append(l.names, name)
	l.open(room)
	return int32(len(l.names) - 1)
}

func (l *lines) insert(k, index int32, value float64) {
	here, there := l.size(k), l.across.size(index)
	l.add(k, cell{index, there, value})
	l.across.add(index, cell{k, here, value})
}

func (l *lines) twinOf(c cell) *cell { return &l.across.data[l.across.spans[c.index].start+c.twin] }

// remove takes a cell out of both its lines.
func (l *lines) remove(k, at int32) {
	c := l.at(k)[at]
	l.unlink(k, at)
	l.across.unlink(c.index, c.twin)
}

// unlink moves a line's last cell into the place of another.
func (l *lines) unlink(k, at int32) {
	s := &l.spans[k]
	s.end--
	if s.start+at < s.end {
		last := l.data[s.end]
		l.data[s.start+at] = last
		l.twinOf(last).twin = at
	}
}

// retire takes out the pivot's line, whose values over a divisor become the factors of the lines
// that it meets. It returns how many cells those have left.
func (l *lines) retire(k int32, divisor float64) (cells int) {
	across := l.across
	l.bySize.remove(k)
	across.met = across.met[:0]
	for _, c := range l.at(k) {
		across.unlink(c.index, c.twin)
		across.factor[c.index] = c.value / divisor
		across.met = append(across.met, entry{c.index, c.value / divisor})
		cells += int(across.size(c.index))
	}
	return cells
}

// subtractProducts lowers each cell by the product of its lines' factors.
func (l *lines) subtractProducts() {
	if len(l.across.met) == 0 {
		return
	}
	for _, line := range l.met {
		l.subtract(line.index, line.value)
	}
}

func (l *lines) subtract(k int32, own float64) {
	across := l.across
	cells := l.at(k)
	for at := len(cells) - 1; at >= 0; at-- {
		c := &cells[at]
		if other := across.factor[c.index]; other != 0 {
			across.seen[c.index] = k + 1
			c.value -= own * other
			l.twinOf(*c).value = c.value
			if math.Abs(c.value) < tiny {
				l.remove(k, int32(at))
			}
		}
	}
	for _, e := range across.met {
		if across.seen[e.index] != k+1 {
			l.insert(k, e.index, -own*e.value)
		}
	}
}

// settle ends a pivot.
func (l *lines) settle() {
	for _, e := range l.met {
		l.factor[e.index] = 0
		l.seen[e.index] = 0
		l.bySize.remove(e.index)
		l.bySize.insert(e.index, l.size(e.index))
	}
}
