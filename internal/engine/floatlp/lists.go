package floatlp

import "slices"

type entry struct {
	index int32
	value float64
}

// lists are growable lists of entries in one array, which is reused.
type lists[E entry | cell] struct {
	spans []span
	data  []E
}

type span struct{ start, end, limit int32 }

// reset leaves no list, and room for so many lists and entries.
func (l *lists[E]) reset(lists, entries int) {
	l.spans = slices.Grow(l.spans[:0], lists)
	l.data = slices.Grow(l.data[:0], entries)
}

func (l *lists[E]) at(k int32) []E { return l.data[l.spans[k].start:l.spans[k].end] }

func (l *lists[E]) size(k int32) int32 { return l.spans[k].end - l.spans[k].start }

// open starts the next list, with room for some entries.
func (l *lists[E]) open(room int) {
	start := l.extend(room)
	l.spans = append(l.spans, span{start, start, int32(len(l.data))})
}

// extend returns where so many more entries start.
func (l *lists[E]) extend(room int) int32 {
	const doubledUpTo = 1 << 20 // append's own steps would copy a small array five times over
	start := len(l.data)
	if start+room > cap(l.data) {
		l.data = slices.Grow(l.data, max(room, min(start, doubledUpTo)))
	}
	l.data = l.data[:start+room]
	return int32(start)
}

func (l *lists[E]) add(k int32, e E) {
	s := &l.spans[k]
	if s.end == s.limit {
		l.relocate(s)
	}
	l.data[s.end] = e
	s.end++
}

func (l *lists[E]) relocate(s *span) {
	size := s.end - s.start
	start := l.extend(int(2*size + 2))
	copy(l.data[start:], l.data[s.start:s.end])
	*s = span{start, start + size, int32(len(l.data))}
}

// push adds an entry to the last list, which must have been opened with no room.
func (l *lists[E]) push(e E) {
	l.data = append(l.data, e)
	s := &l.spans[len(l.spans)-1]
	s.end++
	s.limit++
}

// transpose makes l the transpose of the square matrix that was pushed into from.
func transpose(l, from *lists[entry]) {
	l.reset(cap(from.spans), cap(from.data))
	l.spans = zeroed(l.spans, len(from.spans))
	for _, e := range from.data {
		l.spans[e.index].limit++
	}
	start := int32(0)
	for k := range l.spans {
		l.spans[k] = span{start, start, start + l.spans[k].limit}
		start = l.spans[k].limit
	}
	l.data = l.data[:len(from.data)]
	for k := range int32(len(from.spans)) {
		for _, e := range from.at(k) {
			s := &l.spans[e.index]
			l.data[s.end] = entry{k, e.value}
			s.end++
		}
	}
}

// zeroed returns n zero values, in s's array if that is large enough.
func zeroed[T any](s []T, n int) []T {
	s = withLength(s, n)
	clear(s)
	return s
}

// withLength is zeroed, but the values are any.
func withLength[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
