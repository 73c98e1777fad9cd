package tangle

import "math/bits"

// An index numbers the states of one layer. With a map, that is most of the time of building a diagram.
type index struct {
	places []int32 // one more than a state's place, by its hash
	states []state
}

// begin empties it, and leaves room for so many states.
func (x *index) begin(most int) {
	x.places = zeroed(x.places, 2<<bits.Len(uint(most)))
	x.states = x.states[:0]
}

// place adds a state, unless it is there.
func (x *index) place(s state) int32 {
	const spread = 0x9e3779b97f4a7c15
	mask := uint64(len(x.places) - 1)
	for at := (s.degrees*spread + s.classes) * spread >> 40; ; at++ {
		place := &x.places[at&mask]
		if *place == 0 {
			x.states = append(x.states, s)
			*place = int32(len(x.states))
		}
		if x.states[*place-1] == s {
			return *place - 1
		}
	}
}
