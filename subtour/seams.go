package subtour

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/space"
)

// Regions are solved side by side. Their bases together are a basis of the whole, in which
// each column that is basic in one region and has terms in another is replaced by an artificial
// one without those. Artificials are fixed at 0, so the dual simplex mends the seams as it drives them out.

// An outcome is the last basis of a region.
type outcome struct {
	space.Region
	edges   []solvedEdge
	degrees []floatlp.State
	cuts    []solvedCut
	left    [][]site // cuts that it did not take
}

type solvedEdge struct {
	pair
	cost  float64
	state floatlp.State
}

type solvedCut struct {
	set   []site
	state floatlp.State
}

// regions returns nil where they do not pay. They depend on the instance alone, as the result must.
func (s *search) regions() []space.Region {
	const fewest, most = 200, 10_000 // sites of the whole, and of a region
	if s.N < fewest || s.Costs.Metric() == "" {
		return nil
	}
	return s.Regions(min(s.N-1, most))
}

func (s *search) guideByRegions(ctx context.Context, regions []space.Region, start basis) (*guide, error) {
	edges := space.PairsByRegion(regions, start.edges)
	nearPairs := space.PairsByRegion(regions, s.nearPairs)
	cuts := make([][][]site, len(regions))
	for _, set := range start.cuts {
		k := space.RegionOf(regions, set[0])
		cuts[k] = append(cuts[k], set)
	}
	widths := s.tree.Widths(s.nearPairs)
	outcomes := make([]outcome, len(regions))
	s.report("cutting planes")
	err := parallel.For(ctx, len(regions), s.N, func(k int) {
		r, left := s.newRegion(share{regions[k], edges[k], nearPairs[k], cuts[k]}, widths)
		_ = r.roughly(ctx) // any basis will do
		outcomes[k] = r.outcome()
		outcomes[k].left = left
	})
	if err != nil {
		return nil, err
	}
	return s.join(outcomes), nil
}

func (s *search) join(outcomes []outcome) *guide {
	var cuts, left [][]site
	edges := 0
	for _, o := range outcomes {
		for _, cut := range o.cuts {
			cuts = append(cuts, cut.set)
		}
		left = append(left, o.left...)
		edges += len(o.edges)
	}
	g := s.emptyGuide(edges, s.usualNoise())
	cuts = append(cuts, left...)
	g.addCuts(cuts)
	t := s.nest(cuts)
	first := 0
	for _, o := range outcomes {
		for v, state := range o.degrees {
			g.lp.SetState(g.lp.Logical(floatlp.Row(o.Lo)+floatlp.Row(v)), state)
		}
		for k, cut := range o.cuts {
			g.lp.SetState(g.lp.Logical(g.cuts[first+k].row), cut.state)
		}
		g.takeEdges(o, t, int32(first), int32(len(cuts)-len(left)))
		first += len(o.cuts)
	}
	const citiesPerCut = 30 // in the first round of the whole
	g.lastFound = s.N / citiesPerCut
	g.lp.Reserve(g.lastFound)
	return g
}

// takeEdges needs where the region's cuts start, and where those of all regions end.
func (g *guide) takeEdges(o outcome, t *space.Nesting, first, taken int32) {
	isOwn := func(cut int32) bool { return first <= cut && cut < first+int32(len(o.cuts)) }
	isForeign := func(cut int32) bool { return cut < taken && !isOwn(cut) }
	for _, e := range o.edges {
		g.crossed = t.Crossing(g.crossed[:0], e.pair)
		if o.Holds(e.U) && o.Holds(e.V) && !slices.ContainsFunc(g.crossed, isForeign) {
			g.lp.SetState(g.addCrossing(e.pair, e.cost, g.crossed), e.state)
			continue
		}
		if o.Holds(e.U) {
			g.addCrossing(e.pair, g.costOf(e.pair)+g.toll(g.crossed), g.crossed)
		}
		if !e.state.Basic {
			continue
		}
		g.terms = g.terms[:0]
		for _, v := range []site{e.U, e.V} {
			if o.Holds(v) {
				g.terms = append(g.terms, term(v))
			}
		}
		for _, cut := range g.crossed {
			if isOwn(cut) {
				g.terms = append(g.terms, term(g.cuts[cut].row))
			}
		}
		g.lp.AddArtificial(e.cost, g.terms, e.state)
	}
}
