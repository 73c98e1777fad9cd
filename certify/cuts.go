package certify

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"

	"github.com/narrowcut/narrowcut/tsp"
)

// A pool is sets and cuts that have been checked.
type pool struct {
	order []tsp.City // all cities
	sets  [][]int    // as places in the order
	cuts  []Cut
}

// maxTeeth is the most teeth or dominoes in a cut: each has a bit in a word.
const maxTeeth = 63

// checkPool checks that every circuit meets every cut.
func checkPool(work allowance, order []tsp.City, search *Search) (*pool, Claim) {
	const id = "cuts"
	p := &pool{order: order, sets: search.Sets}
	for k, places := range p.sets {
		if !isRising(places, len(order)+1) || len(places)%2 != 0 {
			return &pool{}, reject(id, "set %d is no rising list of places that start and end its stretches", k)
		}
	}
	labels := p.newLabels()
	for k, cut := range search.Cuts {
		if err := p.validate(cut, labels); err != nil {
			return &pool{}, reject(id, "cut %d: %v", k, err)
		}
		if !work.spend(p.extent(cut)) {
			break
		}
		p.cuts = append(p.cuts, cut)
	}
	return p, accept(id, fmt.Sprintf("each of %d holds for every route", len(p.cuts)))
}

// isRising reports whether the indices rise, from at least 0 to below the limit.
func isRising(indices []int, limit int) bool {
	previous := -1
	for _, k := range indices {
		if k <= previous {
			return false
		}
		previous = k
	}
	return previous < limit
}

// validate checks a cut's reason, and that its right side follows from that.
func (p *pool) validate(cut Cut, labels *labels) error {
	teeth := len(cut.Teeth) + len(cut.Dominoes)
	for set := range cut.sets() {
		if set < 0 || set >= len(p.sets) {
			return errors.New("it names a set that does not exist")
		}
	}
	switch {
	case len(cut.Teeth) > 0 && len(cut.Dominoes) > 0 || teeth > maxTeeth:
		return fmt.Errorf("it must have either teeth or dominoes, and at most %d", maxTeeth)
	case teeth > 0 && teeth%2 == 0:
		return errors.New("it has an even number of teeth or dominoes")
	case teeth == 0 && !p.isProper(cut.Handle):
		return errors.New("its set holds no city or all of them")
	case cut.AtLeast > max(2, 3*teeth+1):
		return fmt.Errorf("its right side is %d, and its reason gives only %d", cut.AtLeast, max(2, 3*teeth+1))
	case cut.AtLeast < 0:
		return errors.New("its right side is negative")
	}
	labels.load(cut)
	if len(cut.Teeth) > 0 && labels.teethMeet() {
		return errors.New("two of its teeth meet")
	}
	return labels.validateDominoes(teeth)
}

// sets yields the sets that a cut names.
func (c Cut) sets() iter.Seq[int] {
	return func(yield func(int) bool) {
		more := yield(c.Handle)
		for _, tooth := range c.Teeth {
			more = more && yield(tooth)
		}
		for _, d := range c.Dominoes {
			more = more && yield(d.A) && yield(d.B)
		}
	}
}

// members yields the cities of a set.
func (p *pool) members(set int) iter.Seq[tsp.City] {
	return func(yield func(tsp.City) bool) {
		for places := p.sets[set]; len(places) > 0; places = places[2:] {
			for _, v := range p.order[places[0]:places[1]] {
				if !yield(v) {
					return
				}
			}
		}
	}
}

func (p *pool) size(set int) (size int) {
	for places := p.sets[set]; len(places) > 0; places = places[2:] {
		size += places[1] - places[0]
	}
	return size
}

// extent sums the sizes of a cut's sets.
func (p *pool) extent(cut Cut) (cities int) {
	for set := range cut.sets() {
		cities += p.size(set)
	}
	return cities
}

// isProper reports whether a set exists, and has cities both in it and outside.
func (p *pool) isProper(set int) bool {
	return 0 <= set && set < len(p.sets) && 0 < p.size(set) && p.size(set) < len(p.order)
}

// A label says which sets of one cut hold a city. Bit i is for domino i.
// A comb's tooth T is the domino (T ∩ H, T ∖ H).
type label struct {
	handle int // 0 or 1
	a, b   uint64
}

// coefficient returns that of an edge between two labels: the number of dominoes
// in which its ends lie in different ones of A, B and the rest; and 1 more if it
// is in an odd number of δ(H) and the E(A:B). For a comb this is the number of
// its sets that the edge crosses, and so too for a subtour constraint.
//
// A circuit crosses between the three parts of a domino at least three times, so
// with p dominoes its left side is at least 3p. And an edge's coefficient is as
// odd as the number of the sets H, A and B that it crosses, while a circuit
// crosses each set an even number of times. So for odd p it is at least 3p+1.
func (l label) coefficient(m label) int {
	crossesA := l.a ^ m.a
	crossesB := l.b ^ m.b
	isOdd := ((l.handle ^ m.handle) + bits.OnesCount64(crossesA&crossesB)) % 2
	return bits.OnesCount64(crossesA|crossesB) + isOdd
}

// labels holds those of one cut at a time.
type labels struct {
	*pool
	of      []label    // by city
	touched []tsp.City // those whose label is not empty
}

func (p *pool) newLabels() *labels { return &labels{pool: p, of: make([]label, len(p.order))} }

func (l *labels) load(cut Cut) {
	for _, v := range l.touched {
		l.of[v] = label{}
	}
	l.touched = l.touched[:0]
	for v := range l.members(cut.Handle) {
		l.touch(v).handle = 1
	}
	for i, tooth := range cut.Teeth {
		for v := range l.members(tooth) {
			if l.of[v].handle == 1 {
				l.touch(v).a |= 1 << i
			} else {
				l.touch(v).b |= 1 << i
			}
		}
	}
	for i, d := range cut.Dominoes {
		for v := range l.members(d.A) {
			l.touch(v).a |= 1 << i
		}
		for v := range l.members(d.B) {
			l.touch(v).b |= 1 << i
		}
	}
}

func (l *labels) touch(v tsp.City) *label {
	if l.of[v] == (label{}) {
		l.touched = append(l.touched, v)
	}
	return &l.of[v]
}

func (l *labels) teethMeet() bool {
	for _, v := range l.touched {
		if bits.OnesCount64(l.of[v].a|l.of[v].b) > 1 {
			return true
		}
	}
	return false
}

// validateDominoes checks that each domino splits the cities into three parts, none of them empty.
func (l *labels) validateDominoes(count int) error {
	all := uint64(1)<<count - 1
	var inA, inB, inBoth, inNeither uint64
	if len(l.touched) < len(l.of) {
		inNeither = all
	}
	for _, v := range l.touched {
		at := l.of[v]
		inA |= at.a
		inB |= at.b
		inBoth |= at.a & at.b
		inNeither |= all &^ (at.a | at.b)
	}
	if inBoth != 0 || inA&inB&inNeither != all {
		return errors.New("a tooth or a domino does not split the cities into three parts")
	}
	return nil
}
