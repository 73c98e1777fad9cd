package matching

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
)

// Minimum-weight perfect matching, by Edmonds' primal-dual blossom algorithm.
//
// Each vertex and each blossom has a dual value, a blossom's at least 0. Write
// Y(v) for the sum over v and the blossoms around it. The invariant is that
// w(uv) ≥ Y(u) + Y(v) between different outermost blossoms, with equality on
// matched edges and on the cycles inside blossoms. A perfect matching that
// keeps it is of minimum weight.
//
// One alternating tree grows at a time. As a clock runs its outer blossoms'
// values rise and its inner ones' fall, until an edge becomes tight (grow,
// shrink or augment) or an inner blossom reaches 0 (expand). The values are
// stored less a "lift" that a whole outermost blossom shares, so the clock costs
// nothing. How a blossom is matched inside is settled only when it is expanded.

// An arc is an edge with a direction; a^1 is its reverse.
type arc int32

const noArc arc = -1

type matcher struct {
	tail     []int32        // by arc
	weight   []rational.Rat // by edge
	arcs     [][]arc        // by vertex
	vertices []vertex
	blossoms []blossom // the vertices first
	groups   []group   // named by a vertex
	spare    []int32
	inTree   []int32 // groups
	now      rational.Rat
	events   graph.Heap[event]
	stamp    int
}

type vertex struct {
	y           rational.Rat // Y(v) less the lift
	group, next int32        // next threads each blossom's vertices
}

type blossom struct {
	z                 rational.Rat // less the lift, while outermost
	parent, group     int32        // it shares its largest child's group
	first, last, size int32
	match, up         arc // leaving it; up leads from an inner blossom to the root
	children          []int32
	cycle             []arc // from each child to the next
	stamp             int
}

// A group is the vertices of an outermost blossom. Its lift is offset + sign·now.
type group struct {
	offset rational.Rat
	sign   int // +1 outer, -1 inner, 0 outside the tree
	top    int32
}

type event struct {
	time    rational.Rat
	arc     arc // from an outer blossom; or noArc, for
	blossom int32
}

var errImperfect = errors.New("matching: there is no perfect matching")

// matchers are reused: a campaign solves thousands of small problems a second.
var matchers = sync.Pool{New: func() any { return new(matcher) }}

func newMatcher() *matcher {
	m := matchers.Get().(*matcher)
	m.tail = m.tail[:0]
	m.weight = m.weight[:0]
	m.arcs = m.arcs[:0]
	m.spare = m.spare[:0]
	m.vertices = m.vertices[:0]
	m.blossoms = m.blossoms[:0]
	m.groups = m.groups[:0]
	return m
}

func (m *matcher) addVertex() int32 {
	v := int32(len(m.vertices))
	m.vertices = append(m.vertices, vertex{group: v})
	m.groups = append(m.groups, group{top: v})
	m.arcs = slices.Grow(m.arcs, 1)[:v+1]
	m.arcs[v] = slices.Grow(m.arcs[v][:0], 5) // a reused matcher has the room already
	m.blossoms = append(m.blossoms, blossom{parent: -1, group: v, first: v, last: v, size: 1, match: noArc})
	return v
}

// addEdge takes a weight ≥ 0, and returns the edge's arc from u.
func (m *matcher) addEdge(u, v int32, weight rational.Rat) arc {
	a := arc(len(m.tail))
	// Doubling keeps the duals whole where the weights are.
	m.tail = append(m.tail, u, v)
	m.weight = append(m.weight, weight.Add(weight))
	m.arcs[u] = append(m.arcs[u], a)
	m.arcs[v] = append(m.arcs[v], a^1)
	if weight.IsZero() && m.blossoms[u].match == noArc && m.blossoms[v].match == noArc {
		m.blossoms[u].match, m.blossoms[v].match = a, a^1
	}
	return a
}

func (m *matcher) isMatched(a arc) bool { return m.blossoms[m.tail[a]].match == a }

func (m *matcher) solve(ctx context.Context) error {
	m.events.Less = func(a, b *event) bool { return a.time.Cmp(b.time) < 0 }
	for v := range int32(len(m.vertices)) {
		if root := m.groupOf(v).top; m.blossoms[root].match == noArc {
			if err := ctx.Err(); err != nil {
				return err
			}
			if !m.search(root) {
				return errImperfect
			}
		}
	}
	var open []int32
	for v := range int32(len(m.vertices)) {
		if g := m.vertices[v].group; g == v {
			open = append(open, m.groups[g].top)
		}
	}
	for ; len(open) > 0; open = open[1:] {
		if b := open[0]; m.blossoms[b].children != nil {
			m.matchChildren(b)
			open = append(open, m.blossoms[b].children...)
		}
	}
	return nil
}

// search grows a tree from an exposed blossom, and reports whether it augmented.
func (m *matcher) search(root int32) (augmented bool) {
	m.label(root, 1)
	for !augmented && m.events.Len() > 0 {
		e := m.events.Pop()
		m.now = e.time
		if e.arc == noArc {
			b := &m.blossoms[e.blossom]
			if g := &m.groups[b.group]; b.parent < 0 && g.sign < 0 && b.children != nil && b.z.Add(m.lift(g)).IsZero() {
				m.expand(e.blossom)
			}
			continue
		}
		from := m.groupOf(m.tail[e.arc])
		to := m.groupOf(m.tail[e.arc^1])
		switch {
		case from == to || to.sign < 0 || !m.slack(e.arc).IsZero(): // out of date
		case to.sign > 0:
			m.shrink(e.arc)
		case m.blossoms[to.top].match == noArc:
			m.augment(e.arc)
			augmented = true
		default:
			m.blossoms[to.top].up = e.arc ^ 1
			m.label(to.top, -1)
			m.label(m.headOf(m.blossoms[to.top].match), 1)
		}
	}
	for _, g := range m.inTree {
		m.setSign(&m.groups[g], 0)
	}
	m.inTree = m.inTree[:0]
	m.now = rational.Rat{}
	m.events.Clear()
	return augmented
}

func (m *matcher) groupOf(v int32) *group { return &m.groups[m.vertices[v].group] }

func (m *matcher) headOf(a arc) int32 { return m.groupOf(m.tail[a^1]).top }

func (m *matcher) lift(g *group) rational.Rat {
	switch g.sign {
	case 1:
		return g.offset.Add(m.now)
	case -1:
		return g.offset.Sub(m.now)
	}
	return g.offset
}

func (m *matcher) setSign(g *group, sign int) {
	g.offset = m.lift(g).Sub(m.now.Mul(rational.Int(int64(sign))))
	g.sign = sign
}

func (m *matcher) slack(a arc) rational.Rat {
	u, v := m.tail[a], m.tail[a^1]
	return m.weight[a/2].Sub(m.vertices[u].y).Sub(m.vertices[v].y).Sub(m.lift(m.groupOf(u))).Sub(m.lift(m.groupOf(v)))
}

// label puts an outermost blossom in the tree, as outer (+1) or inner (-1).
func (m *matcher) label(b int32, sign int) {
	g := &m.groups[m.blossoms[b].group]
	m.setSign(g, sign)
	m.inTree = append(m.inTree, m.blossoms[b].group)
	if sign > 0 {
		m.schedule(b)
	} else if m.blossoms[b].children != nil {
		m.events.Push(event{m.now.Add(m.blossoms[b].z).Add(m.lift(g)), noArc, b})
	}
}

// schedule notes when the edges at b's vertices will become tight. They are outer, or outside the tree.
func (m *matcher) schedule(b int32) {
	for v, left := m.blossoms[b].first, m.blossoms[b].size; left > 0; v, left = m.vertices[v].next, left-1 {
		here := m.groupOf(v)
		for _, a := range m.arcs[v] {
			switch there := m.groupOf(m.tail[a^1]); {
			case here == there || here.sign+there.sign <= 0:
			case here.sign+there.sign == 2:
				m.events.Push(event{time: m.now.Add(m.slack(a).Quo(rational.Int(2))), arc: a})
			case here.sign > 0:
				m.events.Push(event{time: m.now.Add(m.slack(a)), arc: a})
			default:
				m.events.Push(event{time: m.now.Add(m.slack(a)), arc: a ^ 1})
			}
		}
	}
}

// augment matches a, and flips the path from its tail to the root.
func (m *matcher) augment(a arc) {
	for {
		outer := &m.blossoms[m.headOf(a^1)]
		old := outer.match
		outer.match, m.blossoms[m.headOf(a)].match = a, a^1
		if old == noArc {
			return
		}
		a = m.blossoms[m.headOf(old)].up ^ 1
	}
}

// shrink makes a blossom of the odd cycle that a closes in the tree.
func (m *matcher) shrink(a arc) {
	base := m.meet(m.headOf(a^1), m.headOf(a))
	down := m.climb(m.headOf(a^1), base)
	up := m.climb(m.headOf(a), base)
	b := blossom{parent: -1, match: m.blossoms[base].match, first: m.blossoms[base].first}
	for _, step := range slices.Backward(down) {
		b.cycle = append(b.cycle, step^1)
	}
	b.cycle = append(append(b.cycle, a), up...)
	for _, step := range b.cycle {
		b.children = append(b.children, m.headOf(step^1))
	}
	b.group = m.blossoms[slices.MaxFunc(b.children, func(c, d int32) int { return int(m.blossoms[c].size - m.blossoms[d].size) })].group
	name := int32(len(m.blossoms))
	if last := len(m.spare) - 1; last >= 0 {
		name, m.spare = m.spare[last], m.spare[:last]
	} else {
		m.blossoms = append(m.blossoms, blossom{})
	}
	kept := &m.groups[b.group]
	var wereInner []int32
	for k, c := range b.children {
		child := &m.blossoms[c]
		g := &m.groups[child.group]
		if g.sign < 0 {
			wereInner = append(wereInner, c)
		}
		child.parent = name
		child.z = child.z.Add(m.lift(g))
		if g != kept {
			m.regroup(c, b.group, m.lift(g).Sub(m.lift(kept)))
		}
		if k > 0 {
			m.vertices[b.last].next = child.first
		}
		b.last, b.size = child.last, b.size+child.size
	}
	m.setSign(kept, 1)
	b.z, kept.top = m.lift(kept).Neg(), name
	m.blossoms[name] = b
	for _, c := range wereInner {
		m.schedule(c)
	}
}

// meet returns the outer blossom where the paths from two outer blossoms to the root join.
func (m *matcher) meet(a, b int32) int32 {
	m.stamp++
	for ; ; a, b = b, a {
		if a < 0 {
			continue
		}
		at := &m.blossoms[a]
		if at.stamp == m.stamp {
			return a
		}
		at.stamp, a = m.stamp, -1
		if at.match != noArc {
			a = m.headOf(m.blossoms[m.headOf(at.match)].up)
		}
	}
}

// climb returns the arcs from an outer blossom up to one above it.
func (m *matcher) climb(b, top int32) (path []arc) {
	for b != top {
		match := m.blossoms[b].match
		up := m.blossoms[m.headOf(match)].up
		path = append(path, match, up)
		b = m.headOf(up)
	}
	return path
}

func (m *matcher) regroup(b, group int32, shift rational.Rat) {
	for v, left := m.blossoms[b].first, m.blossoms[b].size; left > 0; v, left = m.vertices[v].next, left-1 {
		m.vertices[v].group = group
		m.vertices[v].y = m.vertices[v].y.Add(shift)
	}
}

// expand dissolves an inner blossom of value 0. The even side of its cycle,
// from where the tree enters to where the matching leaves, stays in the tree.
func (m *matcher) expand(name int32) {
	b := m.blossoms[name]
	at := m.childAt(name, b.up)
	base := m.matchChildren(name)
	size := len(b.children)
	lift := m.lift(&m.groups[b.group])
	for _, c := range b.children {
		child := &m.blossoms[c]
		child.parent = -1
		child.z = child.z.Sub(lift)
		m.groups[child.group] = group{offset: lift, top: c}
		if child.group != b.group {
			m.regroup(c, child.group, rational.Rat{})
		}
	}
	m.blossoms[name].children = nil
	m.spare = append(m.spare, name)
	step := 1
	if (at-base+size)%size%2 == 0 {
		step = size - 1
	}
	var outer []int32
	for up := b.up; ; {
		m.blossoms[b.children[at]].up = up
		m.label(b.children[at], -1)
		if at == base {
			break
		}
		mate := (at + step) % size
		at = (mate + step) % size
		outer = append(outer, b.children[mate])
		if step == 1 {
			up = b.cycle[mate] ^ 1
		} else {
			up = b.cycle[at]
		}
	}
	for _, c := range outer {
		m.label(c, 1)
	}
	for _, c := range b.children {
		if m.groups[m.blossoms[c].group].sign == 0 {
			m.schedule(c)
		}
	}
}

// matchChildren gives b's match to the child that it leaves from, pairs the
// others around the cycle, and returns that child's place.
func (m *matcher) matchChildren(name int32) int {
	b := &m.blossoms[name]
	base := m.childAt(name, b.match)
	size := len(b.children)
	m.blossoms[b.children[base]].match = b.match
	for k := base + 1; k < base+size; k += 2 {
		a := b.cycle[k%size]
		m.blossoms[b.children[k%size]].match = a
		m.blossoms[b.children[(k+1)%size]].match = a ^ 1
	}
	return base
}

// childAt returns the place of the child of b that holds a's tail.
func (m *matcher) childAt(b int32, a arc) int {
	c := m.tail[a]
	for m.blossoms[c].parent != b {
		c = m.blossoms[c].parent
	}
	return slices.Index(m.blossoms[b].children, c)
}
