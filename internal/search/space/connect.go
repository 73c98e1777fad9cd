package space

import (
	"context"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

const mixed = -1 // the part of a cell whose sites are in several

// A partSearch finds the shortest pair that leaves each part.
type partSearch struct {
	*Geometry
	partOf []Site // by site: one site of its part
	inCell []Site // by cell: the part of all its sites
	exits  []exit // by part
	from   Site
	box    tsp.Box
}

type exit struct {
	Pair
	units int64
}

// Connect returns the shortest pairs that join the parts of a graph into one, by Borůvka's method.
// Without coordinates there are none.
func (g *Geometry) Connect(ctx context.Context, edges []Pair) (links []Pair, err error) {
	if g.Costs.Metric() == "" {
		return nil, nil
	}
	parts := NewParts(g.N)
	count := g.N
	for _, e := range edges {
		if parts.Join(e) {
			count--
		}
	}
	for count > 1 {
		exits, err := g.exits(ctx, parts)
		if err != nil {
			return nil, err
		}
		for _, e := range exits {
			if parts.Join(e.Pair) {
				links = append(links, e.Pair)
				count--
			}
		}
	}
	return links, nil
}

// exits has one for each part but the largest, which has the most sites to search from. The rest are loops.
func (g *Geometry) exits(ctx context.Context, parts Parts) ([]exit, error) {
	const betweenLooks = 1024
	s := partSearch{Geometry: g, partOf: make([]Site, g.N), exits: slices.Repeat([]exit{{units: math.MaxInt64}}, g.N)}
	sizes := make([]int32, g.N)
	for v := range s.partOf {
		s.partOf[v] = parts.Find(Site(v))
		sizes[s.partOf[v]]++
	}
	s.labelCells()
	largest := Site(slices.Index(sizes, slices.Max(sizes)))
	for s.from = range Site(g.N) {
		if s.from%betweenLooks == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if s.partOf[s.from] != largest {
			s.box = g.Costs.Box(g.City[s.from])
			s.visit(0, 0)
		}
	}
	return s.exits, nil
}

func (s *partSearch) labelCells() {
	s.inCell = make([]Site, len(s.cells))
	common := func(parts ...Site) Site {
		if slices.Min(parts) != slices.Max(parts) {
			return mixed
		}
		return parts[0]
	}
	for at, c := range slices.Backward(s.cells) {
		if c.second != 0 {
			s.inCell[at] = common(s.inCell[at+1], s.inCell[c.second])
		} else {
			s.inCell[at] = common(s.partOf[c.lo:c.hi]...)
		}
	}
}

func (s *partSearch) visit(at int32, bound int64) {
	const slack = 16 // it may miss a pair that is shorter by one part in so many
	part, c := s.partOf[s.from], &s.cells[at]
	best := &s.exits[part]
	if s.inCell[at] == part || bound+bound/slack >= best.units {
		return
	}
	if c.second == 0 {
		for v := c.lo; v < c.hi; v++ {
			if s.partOf[v] != part && s.Units(s.from, v) < best.units {
				*best = exit{NewPair(s.from, v), s.Units(s.from, v)}
			}
		}
		return
	}
	for _, child := range s.nearerFirst(at, &s.box) {
		s.visit(child.at, child.units)
	}
}
