package floatlp

// A tape is a product with a sparse matrix, written out as one list of steps. The lines of a basis's factors
// have a few entries each, and a loop over each costs more in wrong guesses at its end than in arithmetic.
type tape []step

// A step takes a multiple of one coordinate from another.
type step struct {
	from, to uint32
	factor   float64
}

func (t tape) play(from, to []float64) {
	for _, s := range t {
		to[s.to] -= s.factor * from[s.from]
	}
}

// playTriples leaves the flips alone unless there are some. Most pivots have none.
func (t tape) playTriples(work []triple, hasFlips bool) {
	if hasFlips {
		for _, s := range t {
			from, to := &work[s.from], &work[s.to]
			*to = triple{to.column - s.factor*from.column, to.edge - s.factor*from.edge, to.flips - s.factor*from.flips}
		}
		return
	}
	for _, s := range t {
		from, to := &work[s.from], &work[s.to]
		to.column -= s.factor * from.column
		to.edge -= s.factor * from.edge
	}
}

// A triangle is the tape of a solve with one factor.
type triangle struct {
	tape
	spans []span // by slot: the steps from it
}

func (t *triangle) begin(slots int) {
	t.tape = t.tape[:0]
	t.spans = zeroed(t.spans, slots)
}

// record appends the steps from a slot to those that are no updates.
func (t *triangle) record(slot int32, line []entry, scale float64) {
	start := int32(len(t.tape))
	for _, e := range line {
		if int(e.index) < len(t.spans) {
			t.tape = append(t.tape, step{uint32(slot), uint32(e.index), e.value * scale})
		}
	}
	t.spans[slot] = span{start: start, end: int32(len(t.tape))}
}

// mute makes the steps from a slot do nothing.
func (t *triangle) mute(slot int32) {
	if int(slot) >= len(t.spans) {
		return
	}
	for at := t.spans[slot].start; at < t.spans[slot].end; at++ {
		t.tape[at].factor = 0
	}
}

func (t *triangle) copyFrom(from *triangle) {
	t.tape = append(t.tape[:0], from.tape...)
	t.spans = append(t.spans[:0], from.spans...)
}
