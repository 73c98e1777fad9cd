package cuts

import (
	"math/bits"
)

// A tightener lowers a cut's left side by moving single nodes between its sets.
// Where no move helps it tries some that change nothing, which often lead on.
type tightener struct {
	*Labels
	g      *Graph
	sizes  partSizes
	queue  []site
	level  []site // nodes with a move that changes nothing
	queued []bool
	moved  []bool
	log    []relabelling
}

type relabelling struct {
	v   site
	was label
}

func newTightener(g *Graph) *tightener {
	return &tightener{Labels: NewLabels(g.N), g: g, queued: make([]bool, g.N), moved: make([]bool, g.N)}
}

// levelMoves is how many in a row may change nothing.
const levelMoves = 30

// tighten returns how much the loaded cut's left side fell.
func (t *tightener) tighten() (fall float64) {
	t.sizes = partSizes{}
	t.level = t.level[:0]
	t.log = t.log[:0]
	for _, u := range t.touched {
		t.sizes.add(t.of[u], 1)
		for _, a := range t.g.Arcs[u] {
			if t.of[a.To] != t.of[u] {
				t.wake(u)
				t.wake(a.To)
			}
		}
	}
	useful := 0 // moves up to the last that helped
	for {
		for len(t.queue) > 0 {
			v := t.queue[len(t.queue)-1]
			t.queue = t.queue[:len(t.queue)-1]
			t.queued[v] = false
			if to, gain := t.bestMove(v); gain > negligible {
				t.move(v, to)
				fall += gain
				useful = len(t.log)
			} else if gain > -negligible && !t.moved[v] {
				t.level = append(t.level, v)
			}
		}
		if len(t.log)-useful >= levelMoves || !t.moveLevel() {
			break
		}
	}
	for k := len(t.log) - 1; k >= 0; k-- {
		t.moved[t.log[k].v] = false
		if k >= useful {
			t.of[t.log[k].v] = t.log[k].was
		}
	}
	return fall
}

func (t *tightener) moveLevel() bool {
	for len(t.level) > 0 {
		v := t.level[len(t.level)-1]
		t.level = t.level[:len(t.level)-1]
		if t.moved[v] {
			continue
		}
		if to, gain := t.bestMove(v); gain > -negligible {
			t.move(v, to)
			return true
		}
	}
	return false
}

func (t *tightener) wake(v site) {
	if !t.queued[v] {
		t.queued[v] = true
		t.queue = append(t.queue, v)
	}
}

func (t *tightener) move(v site, to label) {
	at := t.touch(v)
	t.log = append(t.log, relabelling{v, *at})
	t.sizes.add(*at, -1)
	t.sizes.add(to, 1)
	*at = to
	t.moved[v] = true
	t.wake(v)
	for _, a := range t.g.Arcs[v] {
		t.wake(a.To)
	}
}

// bestMove tries each neighbour's label, and each part of one.
func (t *tightener) bestMove(v site) (best label, gain float64) {
	own := t.of[v]
	now := t.load(v, own)
	gain = -1
	try := func(to label) {
		if g := now - t.load(v, to); g > gain+negligible && t.keepsParts(own, to) {
			best, gain = to, g
		}
	}
	for _, a := range t.g.Arcs[v] {
		other := t.of[a.To]
		if other == own {
			continue
		}
		try(other)
		differ := (own.a ^ other.a) | (own.b ^ other.b)
		for rest := differ; rest != 0 && differ&(differ-1) != 0; rest &= rest - 1 {
			bit := rest & -rest
			to := label{own.a&^bit | other.a&bit, own.b&^bit | other.b&bit}
			try(to)
			if bit != inHandle && differ != bit|inHandle {
				try(label{to.a ^ inHandle, to.b})
			}
		}
	}
	return best, gain
}

// load returns what v's edges would add to the left side under a label.
func (t *tightener) load(v site, l label) (sum float64) {
	for _, a := range t.g.Arcs[v] {
		sum += t.g.X[a.Edge] * float64(l.coefficient(t.of[a.To]))
	}
	return sum
}

// keepsParts reports whether each domino still has three parts after a node's move.
func (t *tightener) keepsParts(from, to label) bool {
	for rest := ((from.a ^ to.a) | (from.b ^ to.b)) &^ inHandle; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		left := t.g.N - t.sizes.a[i] - t.sizes.b[i]
		if from.a>>i&1 != 0 {
			left = t.sizes.a[i]
		} else if from.b>>i&1 != 0 {
			left = t.sizes.b[i]
		}
		if left == 1 {
			return false
		}
	}
	return true
}
