package dp

import (
	"context"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// CoversOddCuts reports whether y is in the T-join polyhedron: whether it has at least 1 on each cut with an odd number of T on a side.
//
// By Padberg and Rao, the least odd cut is one of a Gomory-Hu tree's, which Gusfield's method finds.
func CoversOddCuts(ctx context.Context, y subtour.Point, isInT []bool) (bool, error) {
	var total rational.Rat
	for _, value := range y.X {
		total = total.Add(value)
	}
	l := newCutLister(y, all(y.N), total.Add(one))
	parent := make([]tsp.City, y.N)
	for v := tsp.City(1); int(v) < y.N && ctx.Err() == nil; v++ {
		other := parent[v]
		side := l.leastCut(v, other)
		for u := range tsp.City(y.N) {
			if u != v && parent[u] == other && side.has(u) {
				parent[u] = v
			}
		}
		if side.has(parent[other]) {
			parent[v], parent[other] = parent[other], v
		}
	}
	below := make([]Set, y.N)
	var t Set
	for v := range tsp.City(y.N) {
		for u := v; u != 0; u = parent[u] {
			below[u] |= only(v)
		}
		if isInT[v] {
			t |= only(v)
		}
	}
	for _, side := range below {
		if size, _ := side.Cut(y); (side&t).size()%2 == 1 && size.Cmp(one) < 0 {
			return false, ctx.Err()
		}
	}
	return true, ctx.Err()
}
