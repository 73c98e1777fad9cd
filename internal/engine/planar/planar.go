// Package planar draws simple graphs in the plane, by the left-right test of
// de Fraysseix and Rosenstiehl as Brandes describes it.
//
// A depth-first search directs the edges. Each back edge must then return to
// the left or to the right of its tree path. The test keeps a stack of pairs of
// intervals of back edges that must be on opposite sides, and fails when one
// would have to be on both.
package planar

import "slices"

// An Edge joins two nodes, which count from 0.
type Edge struct{ U, V int32 }

const none = -1

// A Tester keeps its memory from one graph to the next. The zero value is ready.
type Tester struct {
	nodes []node
	edges []edge
	lists []int32
	stack []conflict
}

type node struct {
	height, parent int32
	all, out       []int32 // edges
	left, right    int32   // half-edges, while drawing
}

type edge struct {
	from, to      int32
	isDirected    bool
	low, low2     int32 // the two lowest heights that it returns to
	depth         int32 // of nesting
	ref, side     int32 // it is on the side of ref, or opposite if side is -1
	lowest, stack int32 // the back edge that reaches low, and the stack's size before it
}

type interval struct{ low, high int32 }

type conflict struct{ left, right interval }

var empty = interval{none, none}

// IsPlanar reports whether the graph can be drawn without a crossing.
func (t *Tester) IsPlanar(n int, edges []Edge) bool {
	t.load(n, edges)
	for v := range int32(n) {
		if t.nodes[v].height == none {
			t.nodes[v].height = 0
			t.direct(v)
		}
	}
	t.sortByDepth()
	for v := range int32(n) {
		t.stack = t.stack[:0]
		if t.nodes[v].parent == none && !t.test(v) {
			return false
		}
	}
	return true
}

// Subgraph returns the indices of a maximal planar subgraph, which prefers earlier edges.
func (t *Tester) Subgraph(n int, edges []Edge) (kept []int) {
	var drawn []Edge
	var add func(lo, hi int, isKnownToFail bool)
	add = func(lo, hi int, isKnownToFail bool) {
		if !isKnownToFail && t.IsPlanar(n, append(drawn, edges[lo:hi]...)) {
			drawn = append(drawn, edges[lo:hi]...)
			for k := lo; k < hi; k++ {
				kept = append(kept, k)
			}
		} else if hi-lo > 1 {
			middle := (lo + hi) / 2
			before := len(kept)
			add(lo, middle, false)
			add(middle, hi, len(kept)-before == middle-lo)
		}
	}
	add(0, len(edges), false)
	return kept
}

func (t *Tester) load(n int, edges []Edge) {
	t.nodes = slices.Grow(t.nodes[:0], n)[:n]
	t.edges = t.edges[:0]
	t.lists = slices.Grow(t.lists[:0], 4*len(edges))[:4*len(edges)]
	clear(t.nodes)
	for _, e := range edges {
		t.nodes[e.U].height++ // the degree, for now
		t.nodes[e.V].height++
	}
	free := t.lists
	for v := range t.nodes {
		degree := t.nodes[v].height
		t.nodes[v] = node{height: none, parent: none, all: free[:0:degree], out: free[degree:][:0:degree]}
		free = free[2*degree:]
	}
	for k, e := range edges {
		t.edges = append(t.edges, edge{from: e.U, to: e.V, ref: none, side: 1})
		t.nodes[e.U].all = append(t.nodes[e.U].all, int32(k))
		t.nodes[e.V].all = append(t.nodes[e.V].all, int32(k))
	}
}

func (t *Tester) direct(v int32) {
	at := &t.nodes[v]
	for _, k := range at.all {
		e := &t.edges[k]
		if e.isDirected {
			continue
		}
		e.isDirected = true
		e.from, e.to = v, e.from+e.to-v
		e.low, e.low2 = at.height, at.height
		at.out = append(at.out, k)
		if next := &t.nodes[e.to]; next.height == none {
			next.parent = k
			next.height = at.height + 1
			t.direct(e.to)
		} else {
			e.low = next.height
		}
		e.depth = 2 * e.low
		if e.low2 < at.height {
			e.depth++
		}
		if at.parent != none {
			t.edges[at.parent].inherit(e)
		}
	}
}

func (e *edge) inherit(child *edge) {
	switch {
	case child.low < e.low:
		e.low2 = min(e.low, child.low2)
		e.low = child.low
	case child.low > e.low:
		e.low2 = min(e.low2, child.low)
	default:
		e.low2 = min(e.low2, child.low2)
	}
}

func (t *Tester) sortByDepth() {
	for v := range t.nodes {
		if out := t.nodes[v].out; len(out) > 1 {
			slices.SortFunc(out, func(a, b int32) int { return int(t.edges[a].depth - t.edges[b].depth) })
		}
	}
}

func (t *Tester) test(v int32) bool {
	at := &t.nodes[v]
	for i, k := range at.out {
		e := &t.edges[k]
		e.stack = int32(len(t.stack))
		if t.nodes[e.to].parent != k {
			e.lowest = k
			t.stack = append(t.stack, conflict{empty, interval{k, k}})
		} else if !t.test(e.to) {
			return false
		}
		switch {
		case e.low >= at.height:
		case i == 0:
			t.edges[at.parent].lowest = e.lowest
		case !t.constrain(e, &t.edges[at.parent]):
			return false
		}
	}
	if at.parent != none {
		t.leave(&t.edges[at.parent])
	}
	return true
}

func (t *Tester) pop() conflict {
	top := t.stack[len(t.stack)-1]
	t.stack = t.stack[:len(t.stack)-1]
	return top
}

// isAbove reports whether an interval returns higher than e, and so cannot be on its side.
func (t *Tester) isAbove(i interval, e *edge) bool {
	return i.high != none && t.edges[i.high].low > e.low
}

// chain puts an interval below another, on the same side.
func (t *Tester) chain(upper *interval, lower interval) {
	switch {
	case lower.high == none:
	case upper.high == none:
		*upper = lower
	default:
		t.edges[upper.low].ref = lower.high
		upper.low = lower.low
	}
}

// constrain puts the back edges of e on one side, and those of its earlier siblings that return higher on the other.
func (t *Tester) constrain(e, parent *edge) bool {
	merged := conflict{empty, empty}
	for len(t.stack) > int(e.stack) {
		q := t.pop()
		if q.left.high != none {
			q.left, q.right = q.right, q.left
		}
		if q.left.high != none {
			return false
		}
		if t.edges[q.right.low].low > parent.low {
			t.chain(&merged.right, q.right)
		} else {
			t.edges[q.right.low].ref = parent.lowest
		}
	}
	for len(t.stack) > 0 && (t.isAbove(t.stack[len(t.stack)-1].left, e) || t.isAbove(t.stack[len(t.stack)-1].right, e)) {
		q := t.pop()
		if t.isAbove(q.right, e) {
			q.left, q.right = q.right, q.left
		}
		if t.isAbove(q.right, e) {
			return false
		}
		t.chain(&merged.right, q.right)
		t.chain(&merged.left, q.left)
	}
	if merged.left.high != none || merged.right.high != none {
		t.stack = append(t.stack, merged)
	}
	return true
}

// leave drops the back edges that end where a tree edge starts, and gives it the side of its highest one.
func (t *Tester) leave(e *edge) {
	height := t.nodes[e.from].height
	for len(t.stack) > 0 && t.lowest(t.stack[len(t.stack)-1]) == height {
		if q := t.pop(); q.left.low != none {
			t.edges[q.left.low].side = -1
		}
	}
	if len(t.stack) == 0 {
		return
	}
	top := &t.stack[len(t.stack)-1]
	t.trim(&top.left, top.right, e.from)
	t.trim(&top.right, top.left, e.from)
	if e.low < height {
		e.ref = top.right.high
		if left := top.left.high; left != none && (e.ref == none || t.edges[left].low > t.edges[e.ref].low) {
			e.ref = left
		}
	}
}

func (t *Tester) lowest(q conflict) int32 {
	switch {
	case q.left.low == none:
		return t.edges[q.right.low].low
	case q.right.low == none:
		return t.edges[q.left.low].low
	}
	return min(t.edges[q.left.low].low, t.edges[q.right.low].low)
}

func (t *Tester) trim(i *interval, other interval, end int32) {
	for i.high != none && t.edges[i.high].to == end {
		i.high = t.edges[i.high].ref
	}
	if i.high == none && i.low != none {
		t.edges[i.low].ref = other.low
		t.edges[i.low].side = -1
		i.low = none
	}
}
