package tangle

import "math/bits"

// A state is what the edges that are decided leave to know: for each slot of the frontier a node's degree, and its class.
// The nodes of a class are joined. Each has four bits for a slot.
type state struct{ degrees, classes uint64 }

// A class is one more than its first slot, or one of these.
const (
	alone   = 0
	outside = 15 // joined to node 0
)

const eachSlot = (1<<(4*mostSlots) - 1) / 15

func maskOf(slot int) uint64 { return 15 << (4 * slot) }

func (s state) degree(slot int) int { return int(s.degrees >> (4 * slot) & 15) }

func (s state) class(slot int) uint64 { return s.classes >> (4 * slot) & 15 }

// joinedTo returns the mask of a slot's class.
func (s state) joinedTo(slot int) uint64 {
	if s.class(slot) == alone {
		return maskOf(slot)
	}
	differs := s.classes ^ s.class(slot)*eachSlot
	return eachSlot &^ (differs | differs>>1 | differs>>2 | differs>>3) * 15
}

// join makes one class of the slots in a mask.
func (s *state) join(mask uint64, isOutside bool) {
	first := bits.TrailingZeros64(mask) / 4
	class := uint64(first + 1)
	if isOutside {
		class = outside
	} else if mask == maskOf(first) {
		class = alone
	}
	s.classes = s.classes&^mask | class*eachSlot&mask
}

func (s *state) vacate(slot int) {
	s.degrees &^= maskOf(slot)
	s.classes &^= maskOf(slot)
}

// A rule returns the state after a move that uses its edge so many times, and whether a tour may do that.
type rule func(s state, m move, times int) (state, bool)

// tangled is the rule of all tangled tours, but for some that double an edge without need. Degrees are modulo 2.
func (s state) tangled(m move, times int) (state, bool) {
	own, isOutside := s.joinedTo(m.a), s.class(m.a) == outside
	if m.isLast {
		if s.degree(m.a) != times%2 || times == 2 && isOutside {
			return s, false
		}
		isOutside = isOutside || times > 0
		rest := own &^ maskOf(m.a)
		s.vacate(m.a)
		s.join(rest, isOutside)
		return s, isOutside || rest != 0
	}
	if times == 0 {
		return s, true
	}
	other := s.joinedTo(m.b)
	s.degrees ^= uint64(times%2) * (1<<(4*m.a) | 1<<(4*m.b))
	s.join(own|other, isOutside || s.class(m.b) == outside)
	return s, times == 1 || own != other
}

// simple is the rule of the tours that visit each node but the outside once, and use the edges at 1. A class is the two ends of a path.
func (s state) simple(m move, times int) (state, bool) {
	own := s.joinedTo(m.a)
	if m.isLast {
		isComplete := s.degree(m.a)+times == 2
		s.classes &^= own
		s.vacate(m.a)
		return s, isComplete
	}
	if times == 0 {
		return s, !m.isWhole
	}
	other := s.joinedTo(m.b)
	if times == 2 || s.degree(m.a) == 2 || s.degree(m.b) == 2 || own == other {
		return s, false
	}
	ends := own | other
	s.classes &^= ends
	for _, slot := range [...]int{m.a, m.b} {
		s.degrees += 1 << (4 * slot)
		if s.degree(slot) == 2 {
			ends &^= maskOf(slot)
		}
	}
	s.join(ends, false)
	return s, true
}
