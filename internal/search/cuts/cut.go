// Package cuts finds inequalities that every circuit meets and a point does not.
//
// Beyond subtours they are Letchford's domino-parity inequalities, of which
// blossoms and combs are the simplest, stars, and local cuts. Floats find them;
// whether one is valid does not depend on the point, and is for the checker to say.
package cuts

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/space"
)

type site = space.Site

// A Cut has a handle and an odd number of dominoes. With none it is the handle's subtour constraint.
type Cut struct {
	Handle   []site
	Dominoes []Domino
	Star     *Star  // in place of both
	Local    *Local // or this

	// Spared, in place of all those, is a circuit T. The cut is −x(T) ≥ 2 − N, which every other circuit meets.
	Spared []site
}

// A Domino is two disjoint sets, neither empty, that leave some site out.
type Domino struct{ A, B []site }

// maxDominoes is the checker's limit, and lets each have a bit in a word.
const maxDominoes = 63

// RightSide returns the least that the left side is on a circuit.
func (c *Cut) RightSide() int {
	if c.Local != nil {
		return c.Local.Least
	}
	if c.Spared != nil {
		return 2 - len(c.Spared)
	}
	if c.Star != nil {
		return c.Star.rightSide()
	}
	return max(2, 3*len(c.Dominoes)+1)
}

// Sets yields some, each with a weight. An edge's coefficient is at most the sum of those that it crosses.
func (c *Cut) Sets() iter.Seq2[[]space.Site, int] {
	var sets [][]site
	var weights []int
	switch {
	case c.Local != nil:
		sets, weights = c.Local.Atoms[1:], c.Local.Lengths[0][1:]
	case c.Star != nil:
		sets, weights = c.Star.sets()
	case c.Spared == nil:
		sets = [][]site{c.Handle}
		for _, d := range c.Dominoes {
			sets = append(sets, d.A, d.B)
		}
		weights = slices.Repeat([]int{1}, len(sets))
	}
	return func(yield func([]site, int) bool) {
		for k := 0; k < len(sets) && yield(sets[k], weights[k]); {
			k++
		}
	}
}

// Hash is the same for cuts that differ only in the order of things.
func (c *Cut) Hash() uint64 {
	if c.Local != nil {
		return c.Local.hash()
	}
	if c.Star != nil {
		return c.Star.hash()
	}
	hash := hashOf(c.Handle)
	for at, v := range c.Spared {
		hash += mix(hashOf([]site{v, c.Spared[(at+1)%len(c.Spared)]}))
	}
	for _, d := range c.Dominoes {
		hash += mix(mix(hashOf(d.A)) + mix(hashOf(d.B)))
	}
	return hash
}

// FirstTime notes a cut's hash, and reports whether it is new.
func FirstTime(seen map[uint64]bool, hash uint64) bool {
	isFirst := !seen[hash]
	seen[hash] = true
	return isFirst
}

func hashOf(set []site) (hash uint64) {
	for _, v := range set {
		hash += mix(uint64(v) + 1)
	}
	return hash
}

// mix is the last step of SplitMix64.
func mix(h uint64) uint64 {
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

// A label says which sets of a cut hold a site. Bit i of a and b is for domino
// i, and the top bit of a is for the handle.
type label struct{ a, b uint64 }

const inHandle = 1 << maxDominoes

// coefficient returns that of an edge between two labels: the number of dominoes
// whose parts it joins, and 1 more if it is in an odd number of δ(H) and the E(A:B).
func (l label) coefficient(m label) int {
	a := l.a ^ m.a
	b := l.b ^ m.b
	return bits.OnesCount64((a|b)&^inHandle) + bits.OnesCount64(a&(b|inHandle))&1
}

// Labels hold one cut at a time, so that each coefficient takes constant time.
type Labels struct {
	of       []label
	touched  []site // every site whose label is not empty, once
	listed   []bool
	dominoes int
	star     *Star  // if the cut is one; a label then holds a place
	local    *Local // likewise; a label holds an atom
	spares   bool   // a label holds the place on the spared circuit, from 1
}

// NewLabels returns empty ones for n sites.
func NewLabels(n int) *Labels { return &Labels{of: make([]label, n), listed: make([]bool, n)} }

func (l *Labels) reset(dominoes int) {
	for _, v := range l.touched {
		l.of[v] = label{}
		l.listed[v] = false
	}
	l.touched = l.touched[:0]
	l.dominoes = dominoes
	l.star = nil
	l.local = nil
	l.spares = false
}

func (l *Labels) touch(v site) *label {
	if !l.listed[v] {
		l.listed[v] = true
		l.touched = append(l.touched, v)
	}
	return &l.of[v]
}

// Load replaces the cut.
func (l *Labels) Load(c *Cut) {
	l.reset(len(c.Dominoes))
	if c.Star != nil {
		l.star = c.Star
		for _, m := range c.Star.members {
			*l.touch(m.site) = label{uint64(m.level), uint64(m.tooth)}
		}
	}
	if c.Local != nil {
		l.local = c.Local
		for i, atom := range c.Local.Atoms {
			for _, v := range atom {
				l.touch(v).a = uint64(i)
			}
		}
	}
	l.spares = c.Spared != nil
	for at, v := range c.Spared {
		l.touch(v).a = uint64(at + 1)
	}
	for _, v := range c.Handle {
		l.touch(v).a |= inHandle
	}
	for i, d := range c.Dominoes {
		for _, v := range d.A {
			l.touch(v).a |= 1 << i
		}
		for _, v := range d.B {
			l.touch(v).b |= 1 << i
		}
	}
}

// Coefficient returns that of the edge uv.
func (l *Labels) Coefficient(u, v site) int { return l.between(l.of[u], l.of[v]) }

func (l *Labels) between(p, q label) int {
	if l.local != nil {
		return l.local.Lengths[p.a][q.a]
	}
	if l.star != nil {
		return l.star.coefficient(place{int8(p.a), int8(p.b)}, place{int8(q.a), int8(q.b)})
	}
	if !l.spares {
		return p.coefficient(q)
	}
	if apart := int(max(p.a, q.a) - min(p.a, q.a)); apart == 1 || apart == len(l.of)-1 {
		return -1
	}
	return 0
}

// IsComb reports whether the dominoes are disjoint, and the handle holds just one half of each.
func (l *Labels) IsComb() bool {
	var inside, outside label // the halves that have a node in the handle, and out of it
	for _, v := range l.touched {
		at := l.of[v]
		if bits.OnesCount64((at.a|at.b)&^inHandle) > 1 {
			return false
		}
		if at.a&inHandle != 0 {
			inside = label{inside.a | at.a, inside.b | at.b}
		} else {
			outside = label{outside.a | at.a, outside.b | at.b}
		}
	}
	return inside.a&outside.a|inside.b&outside.b|inside.a&inside.b|outside.a&outside.b == 0
}

// Touched returns sites among which each edge with a coefficient has an end.
func (l *Labels) Touched() []space.Site { return l.touched }

// IsTouched reports whether v is one of them.
func (l *Labels) IsTouched(v site) bool { return l.listed[v] }

// partSizes are the weights of the halves of each domino.
type partSizes struct{ a, b [maxDominoes]int }

func (s *partSizes) add(l label, weight int) {
	for rest := l.a &^ inHandle; rest != 0; rest &= rest - 1 {
		s.a[bits.TrailingZeros64(rest)] += weight
	}
	for rest := l.b; rest != 0; rest &= rest - 1 {
		s.b[bits.TrailingZeros64(rest)] += weight
	}
}

// normalise rewrites the cut with the smallest sets that give the same
// coefficients, and reports whether its dominoes are such. A domino (A, B) may
// become (C, B), where C is the rest, if the handle H becomes H △ B.
func (l *Labels) normalise(g *Graph) bool {
	var sizes partSizes
	for _, v := range l.touched {
		sizes.add(l.of[v], g.weight(v))
	}
	var dropA, dropB uint64
	for i := range l.dominoes {
		a, b := sizes.a[i], sizes.b[i]
		switch rest := g.total - a - b; {
		case min(a, b, rest) == 0:
			return false
		case a > rest && a >= b:
			dropA |= 1 << i
		case b > rest:
			dropB |= 1 << i
		}
	}
	for v := site(0); dropA|dropB != 0 && int(v) < g.N; v++ {
		at := l.touch(v)
		rest := ^(at.a | at.b)
		flips := bits.OnesCount64(at.b&dropA | at.a&dropB)
		at.a = (at.a&^dropA | rest&dropA) ^ uint64(flips)<<maxDominoes
		at.b = at.b&^dropB | rest&dropB
	}
	handle := 0
	for _, v := range l.touched {
		handle += g.weight(v) * int(l.of[v].a>>maxDominoes)
	}
	for v := site(0); 2*handle > g.total && int(v) < g.N; v++ {
		l.touch(v).a ^= inHandle
	}
	return true
}

// cut returns the loaded cut on the sites that the graph's nodes stand for, or nil if it is none.
func (l *Labels) cut(g *Graph) *Cut {
	if !l.normalise(g) {
		return nil
	}
	var sizes partSizes
	handle := 0
	for _, v := range l.touched {
		sizes.add(l.of[v], g.weight(v))
		handle += g.weight(v) * int(l.of[v].a>>maxDominoes)
	}
	if l.dominoes == 0 && handle == 0 {
		return nil
	}
	c := &Cut{Handle: make([]site, 0, handle), Dominoes: make([]Domino, l.dominoes)}
	for i := range c.Dominoes {
		room := make([]site, sizes.a[i]+sizes.b[i])
		c.Dominoes[i] = Domino{slices.Clip(room[:sizes.a[i]])[:0], room[sizes.a[i]:][:0]}
	}
	for _, v := range l.touched {
		at := l.of[v]
		if at.a&inHandle != 0 {
			c.Handle = g.expand(c.Handle, v)
		}
		for rest := at.a &^ inHandle; rest != 0; rest &= rest - 1 {
			d := &c.Dominoes[bits.TrailingZeros64(rest)]
			d.A = g.expand(d.A, v)
		}
		for rest := at.b; rest != 0; rest &= rest - 1 {
			d := &c.Dominoes[bits.TrailingZeros64(rest)]
			d.B = g.expand(d.B, v)
		}
	}
	return c
}

// Spread returns the cut with some sites in the place of each of its own.
func (c *Cut) Spread(groups space.Groups) *Cut {
	wide := &Cut{Handle: groups.Spread(c.Handle)}
	for _, d := range c.Dominoes {
		wide.Dominoes = append(wide.Dominoes, Domino{groups.Spread(d.A), groups.Spread(d.B)})
	}
	if c.Star != nil {
		wide.Star = &Star{handles: c.Star.handles, weights: c.Star.weights}
		for _, m := range c.Star.members {
			for _, v := range groups[m.site] {
				wide.Star.members = append(wide.Star.members, member{v, m.place})
			}
		}
	}
	if c.Local != nil {
		wide.Local = &Local{Lengths: c.Local.Lengths, Least: c.Local.Least}
		for _, atom := range c.Local.Atoms {
			wide.Local.Atoms = append(wide.Local.Atoms, groups.Spread(atom))
		}
	}
	return wide
}
