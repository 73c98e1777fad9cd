package planar

import "slices"

// Faces returns the two faces beside each edge of a planar graph, and how many
// there are. Each component has an outer face of its own. It returns nil if the graph is not planar.
func (t *Tester) Faces(n int, edges []Edge) (beside []Edge, faces int) {
	if !t.IsPlanar(n, edges) {
		return nil, 0
	}
	for k := range t.edges {
		t.edges[k].depth *= t.sideOf(int32(k))
	}
	t.sortByDepth()
	r := rotation{make([]int32, 2*len(edges)), make([]int32, 2*len(edges))}
	for _, at := range t.nodes {
		previous := int32(none)
		for _, k := range at.out {
			r.insertAfter(previous, 2*k)
			previous = 2 * k
		}
	}
	for v := range int32(n) {
		if t.nodes[v].parent == none {
			t.draw(v, r)
		}
	}
	face := slices.Repeat([]int32{none}, 2*len(edges))
	for start := range face {
		if face[start] != none {
			continue
		}
		for half := int32(start); face[half] == none; half = r.next[half^1] {
			face[half] = int32(faces)
		}
		faces++
	}
	beside = make([]Edge, len(edges))
	for k := range beside {
		beside[k] = Edge{face[2*k], face[2*k+1]}
	}
	return beside, faces
}

func (t *Tester) sideOf(k int32) int32 {
	e := &t.edges[k]
	if e.ref != none {
		e.side *= t.sideOf(e.ref)
		e.ref = none
	}
	return e.side
}

// A rotation is the cyclic order of the half-edges at each node. Edge k has 2k at its tail, and 2k+1 at its head.
type rotation struct{ next, previous []int32 }

func (r rotation) insertAfter(before, half int32) {
	if before == none {
		r.next[half], r.previous[half] = half, half
		return
	}
	after := r.next[before]
	r.next[before], r.previous[half] = half, before
	r.next[half], r.previous[after] = after, half
}

// draw puts in the heads of the edges below v.
func (t *Tester) draw(v int32, r rotation) {
	for _, k := range t.nodes[v].out {
		head := &t.nodes[t.edges[k].to]
		switch {
		case head.parent == k:
			last := int32(none)
			if len(head.out) > 0 {
				last = 2 * head.out[len(head.out)-1]
			}
			r.insertAfter(last, 2*k+1)
			t.nodes[v].left, t.nodes[v].right = 2*k, 2*k
			t.draw(t.edges[k].to, r)
		case t.edges[k].side == 1:
			r.insertAfter(head.right, 2*k+1)
		default:
			r.insertAfter(r.previous[head.left], 2*k+1)
			head.left = 2*k + 1
		}
	}
}
