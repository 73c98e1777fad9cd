package subtour

import (
	"context"
	"math"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/tsp"
)

// A geometry is an instance as a circuit problem on sites, with a k-d tree.
// A path becomes a circuit by a closing edge between its ends, of cost 0, fixed at 1.
type geometry struct {
	costs   *tsp.Costs
	n       int
	city    []tsp.City // by site
	closing pair       // smaller site first; both the start, for a circuit
	cells   []cell     // the root is 0; a cell's first child follows it
	buckets []int32    // the cells without children
}

type cell struct {
	box    tsp.Box
	lo, hi site
	second int32 // child, or 0
}

const bucketSize = 8

func newGeometry(in *tsp.Instance) *geometry {
	g := &geometry{costs: in.Costs, n: in.N(), city: in.Costs.SpatialOrder()}
	for v, city := range g.city {
		if city == in.From {
			g.closing.u = site(v)
		}
		if city == in.To {
			g.closing.v = site(v)
		}
	}
	g.closing = newPair(g.closing.u, g.closing.v)
	g.build(0, site(g.n))
	return g
}

func newPair(u, v site) pair { return pair{min(u, v), max(u, v)} }

func (g *geometry) build(lo, hi site) int32 {
	at := int32(len(g.cells))
	g.cells = append(g.cells, cell{box: g.costs.Box(g.city[lo]), lo: lo, hi: hi})
	if hi-lo <= bucketSize {
		for _, v := range g.city[lo+1 : hi] {
			g.cells[at].box = g.cells[at].box.Union(g.costs.Box(v))
		}
		g.buckets = append(g.buckets, at)
		return at
	}
	g.build(lo, lo+(hi-lo)/2)
	second := g.build(lo+(hi-lo)/2, hi)
	g.cells[at].second = second
g.cells[at].box = g.cells[at+1].box.Union(g.cells[second].box)
	return at
}

func (g *geometry) units(u, v site) int64 { return g.costs.Units(g.city[u], g.city[v]) }

func (g *geometry) edge(e pair) tsp.Edge { return tsp.NewEdge(g.city[e.u], g.city[e.v]) }

func (g *geometry) isPath() bool { return g.closing.u != g.closing.v }

// forBuckets calls visit for each bucket, in parallel.
func (g *geometry) forBuckets(ctx context.Context, visit func(k int, bucket int32)) error {
	const batch = 16
	return parallel.For(ctx, (len(g.buckets)+batch-1)/batch, g.n, func(task int) {
		for k := task * batch; k < min(len(g.buckets), (task+1)*batch); k++ {
			visit(k, g.buckets[k])
		}
	})
}

// A neighbourSearch keeps the nearest sites met so far, nearest first.
type neighbourSearch struct {
	*geometry
	from    site
	box     tsp.Box
	nearest []neighbour
	left    []int32 // by cell: the sites still allowed; nil for all
	used    []bool
}

type neighbour struct {
	site  site
	units int64
}

func (s *neighbourSearch) run(from site) {
	s.from = from
s.box = s.costs.Box(s.city[from])
	for k := range s.nearest {
		s.nearest[k] = neighbour{-1, math.MaxInt64}
	}
	s.visit(0, 0)
}

func (s *neighbourSearch) visit(at int32, bound int64) {
	c, last := &s.cells[at], len(s.nearest)-1
	if bound >= s.nearest[last].units || s.left != nil && s.left[at] == 0 {
		return
	}
	if c.second != 0 {
		a, b := at+1, c.second
		toA := s.costs.UnitsBetween(&s.box, &s.cells[a].box)
		toB := s.costs.UnitsBetween(&s.box, &s.cells[b].box)
		if toB < toA || toB == toA && s.from >= s.cells[b].lo { // among equals, spread the choices
			a, b = b, a
toA, toB = toB, toA
		}
		s.visit(a, toA)
		s.visit(b, toB)
		return
	}
	for v := c.lo; v < c.hi; v++ {
		if v == s.from || s.used != nil && s.used[v] {
			continue
		}
		if units := s.units(s.from, v); units < s.nearest[last].units {
			k := last
			for ; k > 0 && s.nearest[k-1].units > units; k-- {
				s.nearest[k] = s.nearest[k-1]
			}
			s.nearest[k] = neighbour{v, units}
		}
	}
}

// neighbours returns the k nearest sites of each site, k at a time.
func (g *geometry) neighbours(ctx context.Context, k int) ([]neighbour, error) {
	all := make([]neighbour, k*g.n)
	err := g.forBuckets(ctx, func(_ int, bucket int32) {
		s := neighbourSearch{geometry: g}
		for v := g.cells[bucket].lo; v < g.cells[bucket].hi; v++ {
			s.nearest = all[k*int(v):][:k]
			s.run(v)
		}
	})
	return all, err
}

// route returns the edges of a nearest-neighbour circuit, the closing edge
// among them. An LP that has them is feasible whatever its cuts.
func (g *geometry) route(ctx context.Context, near []neighbour) ([]pair, error) {
	s := neighbourSearch{geometry: g, nearest: make([]neighbour, 1), left: make([]int32, len(g.cells)), used: make([]bool, g.n)}
	for at, c := range g.cells {
		s.left[at] = int32(c.hi - c.lo)
	}
	use := func(v site) {
		s.used[v] = true
		for at := int32(0); ; {
			s.left[at]--
			switch second := g.cells[at].second; {
			case second == 0:
				return
			case v >= g.cells[second].lo:
				at = second
			default:
				at++
			}
		}
	}
	edges := make([]pair, 0, g.n)
	at := g.closing.u
	k := len(near) / g.n
	use(at)
	if g.isPath() {
		use(g.closing.v)
		edges = append(edges, g.closing)
	}
	for s.left[0] > 0 {
		options := near[k*int(at):][:k]
		for len(options) > 0 && s.used[options[0].site] {
			options = options[1:]
		}
		if len(options) == 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			s.run(at)
			options = s.nearest
		}
		edges = append(edges, newPair(at, options[0].site))
		at = options[0].site
		use(at)
	}
	return append(edges, newPair(at, g.closing.v)), nil
}
