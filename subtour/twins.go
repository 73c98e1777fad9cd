package subtour

import (
	"context"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
	"github.com/narrowcut/narrowcut/internal/search/space"
)

// Cities at one place tie in every pair, and each of their duals can be traded against the
// others'. The guide would price those ties for many rounds. So it first solves the problem with
// one city for each such place, which may be visited once for each of its twins. That
// basis is then spread over all cities, whose own duals are 0, with a cut around each place.

// hasManyTwins is a quick look at the nearest neighbours, before all places are listed.
func hasManyTwins(near []space.Neighbour, n int) bool {
	const oneIn = 10
	count, k := 0, len(near)/n
	for v := range n {
		if near[k*v+space.FewestTwins-2].Units == 0 {
			count++
		}
	}
	return count > n/oneIn
}

// guideByPlaces returns the guide on all cities, at the optimum of the problem on their places; or nil, if few cities share one.
func (s *search) guideByPlaces(ctx context.Context, near []space.Neighbour) (*guide, error) {
	if s.N < fewestToPrepare || !hasManyTwins(near, s.N) {
		return nil, nil
	}
	in, places := s.Places()
	if places == nil {
		return nil, nil
	}
	small := newSearch(in, Options{})
	small.twins = make([][]site, small.N)
	for v, city := range small.City {
		small.twins[v] = places[city]
	}
	near, err := small.findNeighbours(ctx)
	if err != nil {
		return nil, err
	}
	few, err := small.newGuide(ctx, near)
	if err != nil {
		return nil, err
	}
	if err := few.run(ctx); err != nil {
		return nil, err
	}
	return s.spread(few), nil
}

// isPlace reports whether a site stands for several cities.
func (s *search) isPlace(v site) bool { return s.twins != nil && len(s.twins[v]) > 1 }

func (s *search) spread(few *guide) *guide {
	g := s.emptyGuide(len(few.edges)+2*s.N, few.noise)
	s.spreadStart(few)
	var cuts [][]site
	for _, cut := range few.cuts {
		if few.lp.IsTight(cut.row) {
			cuts = append(cuts, s.spreadSet(few, cut.set))
		}
	}
	for v, twins := range few.twins {
		isTight := few.lp.IsTight(floatlp.Row(v))
		if isTight && len(twins) > 1 {
			cuts = append(cuts, twins)
		}
		for _, twin := range twins {
			g.lp.SetState(g.lp.Logical(floatlp.Row(twin)), floatlp.State{Basic: !isTight && len(twins) == 1})
		}
	}
	g.addCuts(cuts)
	for _, cut := range g.cuts {
		g.lp.SetState(g.lp.Logical(cut.row), floatlp.State{AtUpper: true})
	}
	t := s.nest(cuts)
	g.spreadEdges(few, t)
	for _, twins := range few.twins {
		for k := 1; k < len(twins); k++ {
			g.lp.SetState(g.addEdge(pair{U: twins[k-1], V: twins[k]}, 0, t), floatlp.State{Basic: true})
		}
		if len(twins) > 1 {
			g.lp.SetState(g.addEdge(pair{U: twins[0], V: twins[2]}, 0, t), floatlp.State{Basic: true})
		}
	}
	g.addEdges(slices.DeleteFunc(slices.Clone(s.route), g.knows), t)
	return g
}

// spreadStart carries over what prepare found. Necks then stay necks, which are quick to
// price and to find, and a degree row that is basic keeps its dual, which is its floor.
func (s *search) spreadStart(few *guide) {
	if few.tree == nil {
		return
	}
	s.tree = few.tree.Expand(s.N, few.twins)
	s.floor = make([]int64, s.N)
	for v, twins := range few.twins {
		s.floor[twins[0]] = few.floor[v] // 0 for a place
	}
	for _, e := range few.nearPairs {
		s.nearPairs = append(s.nearPairs, space.NewPair(few.twins[e.U][0], few.twins[e.V][0]))
	}
}

func (s *search) spreadSet(few *guide, set []site) (spread []site) {
	if few.tree.IsBranch(set) {
		return s.tree.BranchOf(few.twins[set[0]][0])
	}
	for _, v := range set {
		spread = append(spread, few.twins[v]...)
	}
	return spread
}

// spreadEdges joins the first twins of two places and, if the edge is in use, also their last, and the middle ones of a place with more visits.
func (g *guide) spreadEdges(few *guide, t *space.Nesting) {
	degrees := make([]float64, few.N)
	for _, e := range few.edges {
		degrees[e.U] += few.lp.Value(e.column)
		degrees[e.V] += few.lp.Value(e.column)
	}
	doors := func(v site, isUsed bool) []site {
		twins := few.twins[v]
		if len(twins) == 1 || !isUsed {
			return twins[:1]
		}
		extra := min(len(twins)-2, int(math.Ceil(degrees[v]-2-negligible)))
		return append(slices.Clip(twins[:1+max(0, extra)]), twins[len(twins)-1])
	}
	for _, e := range few.edges {
		state := few.lp.State(e.column)
		isUsed := state.Basic || few.lp.Value(e.column) > 0
		cost := few.lp.Cost(e.column)
		for _, u := range doors(e.U, isUsed) {
			for _, v := range doors(e.V, isUsed) {
				g.lp.SetState(g.addEdge(space.NewPair(u, v), cost, t), state)
				state = floatlp.State{}
			}
		}
	}
}
