// Package space finds near pairs of cities, and pairs of low reduced cost, without looking at all of them.
package space

import (
	"context"
	"math"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Site is a city's place in the spatial order. Neighbours in space are then neighbours in memory.
type Site int32

// A Pair is an edge between two sites.
type Pair struct{ U, V Site }

// A Geometry is an instance as a circuit problem on sites, with a k-d tree.
// A path becomes a circuit by a closing edge between its ends, of cost 0, fixed at 1.
type Geometry struct {
	Costs   *tsp.Costs
	N       int
	City    []tsp.City // by site
	Closing Pair       // smaller site first; both the start, for a circuit
	cells   []cell     // the root is 0; a cell's first child follows it
	Buckets []int32    // the cells without children
}

type cell struct {
	box    tsp.Box
	lo, hi Site
	second int32 // child, or 0
}

const bucketSize = 8

// NewGeometry returns the geometry of an instance.
func NewGeometry(in *tsp.Instance) *Geometry {
	g := &Geometry{Costs: in.Costs, N: in.N(), City: in.Costs.SpatialOrder()}
	for v, city := range g.City {
		if city == in.From {
			g.Closing.U = Site(v)
		}
		if city == in.To {
			g.Closing.V = Site(v)
		}
	}
	g.Closing = NewPair(g.Closing.U, g.Closing.V)
	g.build(0, Site(g.N))
	return g
}

// NewPair puts the smaller site first.
func NewPair(u, v Site) Pair { return Pair{min(u, v), max(u, v)} }

func (g *Geometry) build(lo, hi Site) int32 {
	at := int32(len(g.cells))
	g.cells = append(g.cells, cell{box: g.Costs.Box(g.City[lo]), lo: lo, hi: hi})
	if hi-lo <= bucketSize {
		for _, v := range g.City[lo+1 : hi] {
			g.cells[at].box = g.cells[at].box.Union(g.Costs.Box(v))
		}
		g.Buckets = append(g.Buckets, at)
		return at
	}
	g.build(lo, lo+(hi-lo)/2)
	second := g.build(lo+(hi-lo)/2, hi)
	g.cells[at].second = second
	g.cells[at].box = g.cells[at+1].box.Union(g.cells[second].box)
	return at
}

// Units returns a pair's cost in units; that of the closing edge is not 0 here.
func (g *Geometry) Units(u, v Site) int64 { return g.Costs.Units(g.City[u], g.City[v]) }

// Edge returns the cities of a pair.
func (g *Geometry) Edge(e Pair) tsp.Edge { return tsp.NewEdge(g.City[e.U], g.City[e.V]) }

// IsPath reports whether there is a closing edge.
func (g *Geometry) IsPath() bool { return g.Closing.U != g.Closing.V }

// A nearCell comes with a lower bound on the costs to its sites.
type nearCell struct {
	at    int32
	units int64
}

// nearerFirst returns a cell's children, as seen from a box.
func (g *Geometry) nearerFirst(at int32, from *tsp.Box) [2]nearCell {
	second := g.cells[at].second
	a := nearCell{at + 1, g.Costs.UnitsBetween(from, &g.cells[at+1].box)}
	b := nearCell{second, g.Costs.UnitsBetween(from, &g.cells[second].box)}
	if b.units < a.units {
		return [2]nearCell{b, a}
	}
	return [2]nearCell{a, b}
}

// forBuckets calls visit for each bucket, in parallel.
func (g *Geometry) forBuckets(ctx context.Context, visit func(k int, bucket int32)) error {
	const batch = 16
	return parallel.InBatches(ctx, len(g.Buckets), batch, g.N, func(k int) { visit(k, g.Buckets[k]) })
}

// A neighbourSearch keeps the nearest sites met so far, nearest first.
type neighbourSearch struct {
	*Geometry
	from    Site
	box     tsp.Box
	nearest []Neighbour
	left    []int32 // by cell: the sites still allowed; nil for all
	used    []bool
}

// A Neighbour is a site, and the cost of getting there.
type Neighbour struct {
	Site  Site
	Units int64
}

func (s *neighbourSearch) run(from Site) {
	s.from = from
	s.box = s.Costs.Box(s.City[from])
	for k := range s.nearest {
		s.nearest[k] = Neighbour{-1, math.MaxInt64}
	}
	s.visit(0, 0)
}

func (s *neighbourSearch) visit(at int32, bound int64) {
	c, last := &s.cells[at], len(s.nearest)-1
	if bound >= s.nearest[last].Units || s.left != nil && s.left[at] == 0 {
		return
	}
	if c.second != 0 {
		a, b := at+1, c.second
		toA := s.Costs.UnitsBetween(&s.box, &s.cells[a].box)
		toB := s.Costs.UnitsBetween(&s.box, &s.cells[b].box)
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
		if units := s.Units(s.from, v); units < s.nearest[last].Units {
			k := last
			for ; k > 0 && s.nearest[k-1].Units > units; k-- {
				s.nearest[k] = s.nearest[k-1]
			}
			s.nearest[k] = Neighbour{v, units}
		}
	}
}

// Neighbours returns the k nearest sites of each site, k at a time.
func (g *Geometry) Neighbours(ctx context.Context, k int) ([]Neighbour, error) {
	all := make([]Neighbour, k*g.N)
	err := g.forBuckets(ctx, func(_ int, bucket int32) {
		s := neighbourSearch{Geometry: g}
		for v := g.cells[bucket].lo; v < g.cells[bucket].hi; v++ {
			s.nearest = all[k*int(v):][:k]
			s.run(v)
		}
	})
	return all, err
}

// Route returns the edges of a nearest-neighbour circuit, the closing edge
// among them. An LP that has them is feasible whatever its cuts.
func (g *Geometry) Route(ctx context.Context, near []Neighbour) ([]Pair, error) {
	s := neighbourSearch{Geometry: g, nearest: make([]Neighbour, 1), used: make([]bool, g.N)}
	s.left = g.countLeft(s.used)
	use := func(v Site) {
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
	edges := make([]Pair, 0, g.N)
	at := g.Closing.U
	k := len(near) / g.N
	// Among equally near sites, the one with the fewest such ways on comes first (Warnsdorff's rule). That strands few.
	waysOn := func(w Neighbour) (count int) {
		for _, after := range near[k*int(w.Site):][:k] {
			if after.Units <= w.Units && !s.used[after.Site] {
				count++
			}
		}
		return count
	}
	use(at)
	if g.IsPath() {
		use(g.Closing.V)
		edges = append(edges, g.Closing)
	}
	for s.left[0] > 0 {
		options := near[k*int(at):][:k]
		for len(options) > 0 && s.used[options[0].Site] {
			options = options[1:]
		}
		if len(options) == 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			s.run(at)
			options = s.nearest
		}
		next := options[0]
		for _, w := range options[1:] {
			if w.Units == next.Units && !s.used[w.Site] && waysOn(w) < waysOn(next) {
				next = w
			}
		}
		edges = append(edges, NewPair(at, next.Site))
		at = next.Site
		use(at)
	}
	return append(edges, NewPair(at, g.Closing.V)), nil
}

// Cities returns the cities at some sites.
func (g *Geometry) Cities(sites []Site) []tsp.City {
	cities := make([]tsp.City, len(sites))
	for k, v := range sites {
		cities[k] = g.City[v]
	}
	return cities
}

// Scatter returns a number in [0, 1) that looks random, by the mixing steps of SplitMix64.
func (e Pair) Scatter() float64 {
	h := (uint64(e.U)<<32 | uint64(e.V)) * 0x9e3779b97f4a7c15
	h = (h ^ h>>29) * 0xbf58476d1ce4e5b9
	return float64((h^h>>32)&(1<<30-1)) / (1 << 30)
}
