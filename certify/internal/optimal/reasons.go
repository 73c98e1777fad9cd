package optimal

import (
	"errors"
	"math/bits"

	"github.com/narrowcut/narrowcut/tsp"
)

// A label says which sets of one cut hold a city.
type label struct {
	handles int    // how many
	teeth   uint64 // bit i is for tooth i
	a, b    uint64 // bit i is for the halves of domino i
	atom    int    // from 1, or 0 for none
}

// labels holds those of one cut at a time.
type labels struct {
	*pool
	of      []label    // by city
	touched []tsp.City // those whose label is not empty
	form
}

// A form is what a cut's coefficients depend on, beside the labels.
type form struct {
	weights []int   // by tooth
	lengths *metric // of a local cut
}

func (p *pool) newLabels() *labels { return &labels{pool: p, of: make([]label, len(p.order))} }

func (l *labels) load(cut Cut) {
	for _, v := range l.touched {
		l.of[v] = label{}
	}
	l.touched = l.touched[:0]
	l.form = form{}
	if len(cut.Atoms) > 0 {
		l.lengths = cut.metric()
	}
	for i, atom := range cut.atoms() {
		for v := range l.members(atom) {
			l.touch(v).atom = i + 1
		}
	}
	for _, handle := range append([]int{cut.Handle}, cut.Inner...) {
		for v := range l.members(handle) {
			l.touch(v).handles++
		}
	}
	for i, tooth := range cut.Teeth {
		for v := range l.members(tooth) {
			l.touch(v).teeth |= 1 << i
		}
		l.weights = append(l.weights, longestStep(l.levels(tooth)))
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

// levels has bit k set if some city of the tooth lies in just k handles.
func (l *labels) levels(tooth int) (levels uint64) {
	for v := range l.members(tooth) {
		levels |= 1 << l.of[v].handles
	}
	return levels
}

// longestStep is a tooth's weight: the most handles that part it in the same way.
func longestStep(levels uint64) (longest int) {
	for levels > 1 {
		step := bits.TrailingZeros64(levels &^ 1)
		longest = max(longest, step)
		levels >>= step
	}
	return longest
}

// coefficient returns that of an edge in a cut, by the labels of its ends.
//
// In a local cut it is the length between their atoms. In a star it is the number of handles
// that the edge crosses, plus the weights of the teeth that it crosses.
// Otherwise it is the number of dominoes in which
// its ends lie in different ones of A, B and the rest; and 1 more if it is in an
// odd number of δ(H) and the E(A:B).
func (f form) coefficient(p, q label) int {
	if f.lengths != nil {
		return int(f.lengths[p.atom][q.atom])
	}
	crossed := max(p.handles-q.handles, q.handles-p.handles)
	if len(f.weights) > 0 {
		for teeth := p.teeth ^ q.teeth; teeth != 0; teeth &= teeth - 1 {
			crossed += f.weights[bits.TrailingZeros64(teeth)]
		}
		return crossed
	}
	crossesA := p.a ^ q.a
	crossesB := p.b ^ q.b
	return bits.OnesCount64(crossesA|crossesB) + (crossed+bits.OnesCount64(crossesA&crossesB))%2
}

// starSide returns the least left side of a star with h handles and an odd number
// t of teeth: h(t+1) plus twice the weights. For a comb that is 3t+1.
//
// A circuit that crosses a handle within all but u teeth crosses it at least
// t+1−2u times: for u = 0 because it does so an even number of times. If it
// crosses a tooth of weight w 2+2k times, it meets the tooth in k+1 paths, and so
// fails to cross at most kw handles within it. The tooth's 2kw pays for those.
func (l *labels) starSide(cut Cut) (int, error) {
	handles := 1 + len(cut.Inner)
	if len(cut.Teeth) < 3 {
		return 0, errors.New("it has fewer than three teeth")
	}
	for k, handle := range append([]int{cut.Handle}, cut.Inner...) {
		if !l.isLevel(handle, k+1) {
			return 0, errors.New("its handles do not each lie within the last")
		}
	}
	for _, v := range l.touched {
		if bits.OnesCount64(l.of[v].teeth) > 1 {
			return 0, errors.New("two of its teeth meet")
		}
	}
	side := handles * (len(cut.Teeth) + 1)
	for i, tooth := range cut.Teeth {
		if levels := l.levels(tooth); levels&1 == 0 || levels>>handles == 0 {
			return 0, errors.New("a tooth lacks a city in all handles, or one in none")
		}
		side += 2 * l.weights[i]
	}
	return side, nil
}

// isLevel reports whether a set is just the cities that lie in at least so many handles.
func (l *labels) isLevel(set, handles int) bool {
	count := 0
	for _, v := range l.touched {
		if l.of[v].handles >= handles {
			count++
		}
	}
	for v := range l.members(set) {
		if l.of[v].handles < handles {
			return false
		}
	}
	return count == l.size(set)
}

// dominoSide returns the least left side with an odd number p of dominoes: 3p+1.
//
// A circuit crosses between the three parts of a domino at least three times, so
// the left side is at least 3p. And an edge's coefficient is as odd as the number
// of the sets H, A and B that it crosses, while a circuit crosses each set an
// even number of times. So the left side is even.
func (l *labels) dominoSide(cut Cut) (int, error) {
	all := uint64(1)<<len(cut.Dominoes) - 1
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
		return 0, errors.New("a domino does not split the cities into three parts")
	}
	return 3*len(cut.Dominoes) + 1, nil
}
