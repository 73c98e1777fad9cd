package dp

import (
	"cmp"
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// CutsBelow lists a point's s-t cuts below a limit, among the sets of some cities.
//
// It fixes one city after another to a side, and goes on only while a maximum flow
// between the sides stays below the limit. So each cut takes at most n flows.
func CutsBelow(ctx context.Context, x subtour.Point, within Set, from, to tsp.City, limit rational.Rat) ([]Set, error) {
	l := newCutLister(x, within, limit)
	l.list(ctx, only(from), only(to), flow{on: make([]rational.Rat, len(x.Edges))})
	slices.SortFunc(l.found, bySize)
	return l.found, ctx.Err()
}

func bySize(a, b Set) int { return cmp.Or(a.size()-b.size(), cmp.Compare(a, b)) }

type cutLister struct {
	x      subtour.Point
	within Set
	limit  rational.Rat
	at     [][]int // by city: its edges
	found  []Set
}

func newCutLister(x subtour.Point, within Set, limit rational.Rat) *cutLister {
	l := &cutLister{x: x, within: within, limit: limit, at: make([][]int, x.N)}
	for k, e := range x.Edges {
		l.at[e.U] = append(l.at[e.U], k)
		l.at[e.V] = append(l.at[e.V], k)
	}
	return l
}

// leastCut returns the side of u, of a minimum cut between u and v. The limit must be above it.
func (l *cutLister) leastCut(u, v tsp.City) Set {
	return l.fill(only(u), only(v), &flow{on: make([]rational.Rat, len(l.x.Edges))})
}

// fill raises a flow to the limit and returns 0, or to its maximum and returns the near side of a minimum cut.
func (l *cutLister) fill(near, far Set, f *flow) (side Set) {
	for side == 0 && f.value.Cmp(l.limit) < 0 {
		side = l.augment(near, far, f)
	}
	return side
}

// A flow stays one when a side gains a city.
type flow struct {
	on    []rational.Rat // by edge, from U to V
	value rational.Rat
}

func (l *cutLister) list(ctx context.Context, near, far Set, f flow) {
	f.on = slices.Clone(f.on)
	if l.fill(near, far, &f) == 0 || ctx.Err() != nil {
		return
	}
	open := (l.within &^ near &^ far).cities()
	if len(open) == 0 {
		l.found = append(l.found, near)
		return
	}
	l.list(ctx, near|only(open[0]), far, f)
	l.list(ctx, near, far|only(open[0]), f)
}

// augment fills a shortest path that has room, or else returns the cities that one can reach.
func (l *cutLister) augment(near, far Set, f *flow) Set {
	var via [MaxCities]int
	var room [MaxCities]rational.Rat
	queue, seen := near.cities(), near
	for _, v := range queue {
		room[v] = l.limit
	}
	for ; len(queue) > 0 && !far.has(queue[0]); queue = queue[1:] {
		u := queue[0]
		for _, k := range l.at[u] {
			v := l.x.Edges[k].Other(u)
			if left := l.x.X[k].Sub(l.towards(k, v, f.on[k])); !seen.has(v) && left.Sign() > 0 {
				seen |= only(v)
				via[v] = k
				room[v] = rational.Min(room[u], left)
				queue = append(queue, v)
			}
		}
	}
	if len(queue) == 0 {
		return seen
	}
	amount := room[queue[0]]
	for v := queue[0]; !near.has(v); v = l.x.Edges[via[v]].Other(v) {
		f.on[via[v]] = f.on[via[v]].Add(l.towards(via[v], v, amount))
	}
	f.value = f.value.Add(amount)
	return 0
}

// towards turns an amount from an edge's U to its V into one towards v, or back.
func (l *cutLister) towards(edge int, v tsp.City, amount rational.Rat) rational.Rat {
	if l.x.Edges[edge].V == v {
		return amount
	}
	return amount.Neg()
}
