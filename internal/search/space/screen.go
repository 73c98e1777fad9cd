package space

import (
	"context"
	"math"
)

// A Screen finds, among all pairs, those whose reduced cost may be negative.
// It works in integers, on duals that were rounded up and costs rounded down,
// so it misses none.
//
// The reduced cost of uv is c(uv) − reach(u) − reach(v) + 2·shared(u,v), where
// a city's reach is its own dual plus those of the sets that hold it, and
// shared sums the sets that hold both. Whole cells of the k-d tree are passed
// over by their distance, their largest reach and the sets that hold all of both.
type Screen struct {
	*Geometry
	*Nesting
	Shift uint    // duals count units·2^-Shift
	Y, Z  []int64 // by site, by set
	above []int64 // by nesting node: the sum of z from it to the root
	reach []int64 // by site
	most  []int64 // by cell: the largest reach
	top   []int32 // by cell: the lowest nesting node above all its sites
}

// ScreenShift returns the finest scale at which duals of the given total size
// cannot overflow, and false if there is none.
func ScreenShift(size float64) (uint, bool) {
	const finestShift, dualBits = 24, 57
	_, bits := math.Frexp(size + 1)
	return uint(max(0, min(finestShift, dualBits-bits))), size < 1<<(dualBits-1)
}

// NewScreen takes the duals of the sites and of the sets, in units·2^-shift.
func NewScreen(g *Geometry, t *Nesting, shift uint, y, z []int64) *Screen {
	s := &Screen{
		Geometry: g, Nesting: t, Shift: shift, Y: y, Z: z,
		above: make([]int64, len(t.nodes)), reach: make([]int64, g.N),
		most: make([]int64, len(g.cells)), top: make([]int32, len(g.cells)),
	}
	for k := 1; k < len(t.nodes); k++ {
		s.above[k] = s.above[t.nodes[k].parent] + z[t.nodes[k].set]
	}
	for v := range s.reach {
		s.reach[v] = y[v] + s.above[t.leaf[v]]
	}
	for at := len(g.cells) - 1; at >= 0; at-- {
		c := &g.cells[at]
		if c.second != 0 {
			s.most[at] = max(s.most[at+1], s.most[c.second])
			s.top[at] = t.meet(s.top[at+1], s.top[c.second])
			continue
		}
		s.most[at], s.top[at] = s.reach[c.lo], t.leaf[c.lo]
		for v := c.lo + 1; v < c.hi; v++ {
			s.most[at] = max(s.most[at], s.reach[v])
			s.top[at] = t.meet(s.top[at], t.leaf[v])
		}
	}
	return s
}

func (s *Screen) scaled(units int64) int64 {
	const costBits = 61
	return min(units, 1<<(costBits-s.Shift)) << s.Shift
}

// Run reports each pair u < v whose reduced cost may be below limit, with a
// lower bound on that cost. Buckets run in parallel; k numbers the one of u.
func (s *Screen) Run(ctx context.Context, limit int64, report func(k int, e Pair, reduced int64)) error {
	return s.forBuckets(ctx, func(k int, bucket int32) {
		q := query{Screen: s, bucket: bucket, k: k, limit: limit, report: report}
		q.visit(0)
	})
}

// A query pairs one bucket with the rest of the tree.
type query struct {
	*Screen
	bucket int32
	k      int
	limit  int64
	report func(k int, e Pair, reduced int64)
	sets   []int32
}

func (q *query) visit(at int32) {
	a, b := &q.cells[q.bucket], &q.cells[at]
	if b.hi <= a.lo {
		return
	}
	apart := q.scaled(q.Costs.UnitsBetween(&a.box, &b.box)) - q.most[at] - q.limit
	if apart >= q.most[q.bucket] {
		return
	}
	shared := 2 * q.above[q.meet(q.top[q.bucket], q.top[at])]
	if apart+shared >= q.most[q.bucket] {
		return
	}
	if b.second != 0 {
		q.visit(at + 1)
		q.visit(b.second)
		return
	}
	for u := a.lo; u < a.hi; u++ {
		if apart+shared >= q.reach[u] {
			continue
		}
		need := q.reach[u] + q.limit - 2*q.above[q.meet(q.leaf[u], q.top[at])]
		if box := q.Costs.Box(q.City[u]); q.scaled(q.Costs.UnitsBetween(&box, &b.box)) >= need+q.most[at] {
			continue
		}
		for v := max(b.lo, u+1); v < b.hi; v++ {
			if cost := q.scaled(q.Units(u, v)); cost < need+q.reach[v] {
				q.price(Pair{u, v}, cost)
			}
		}
	}
}

func (q *query) price(e Pair, cost int64) {
	reduced := cost - q.Y[e.U] - q.Y[e.V]
	q.sets = q.Crossing(q.sets[:0], e)
	for _, set := range q.sets {
		reduced -= q.Z[set]
	}
	if reduced < q.limit {
		q.report(q.k, e, reduced)
	}
}
