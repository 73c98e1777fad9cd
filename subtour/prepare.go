package subtour

import (
	"cmp"
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/rational"
)

// A neck is a branch of the spanning tree with so many cities, that at most so many near pairs leave, and so many edges in all.
const neckCities, neckPairs, neckEdges = 30, 14, 40

const (
	gapPairs = 8 // near pairs, at most, that leave a smaller branch that needs ways around too
	skipped  = 2 // cities, at most, below a neck
)

// prepare gives the guide what nearest neighbours alone would take it many rounds to find:
// the edges between clusters, a dual, and the nested cuts along whatever is long and thin.
func (s *search) prepare(ctx context.Context, near []space.Neighbour, start *basis) error {
	bridges, err := s.Bridges(ctx, near)
	if err != nil {
		return err
	}
	nearPairs := start.edges
	slices.SortFunc(bridges, comparePairs)
	isOnRoute := s.onRoute()
	k := len(near) / s.N
	isListed := func(u, v site) bool {
		return slices.ContainsFunc(near[k*int(u):][:k], func(w space.Neighbour) bool { return w.Site == v })
	}
	for _, e := range slices.Compact(bridges) {
		if !isOnRoute(e) && !isListed(e.U, e.V) && !isListed(e.V, e.U) {
			start.edges = append(start.edges, e)
		}
	}
	s.floor = make([]int64, s.N)
	for v := range s.floor {
		if !s.isPlace(site(v)) {
			s.floor[v] = near[k*v].Units
		}
	}

	s.tree = space.NewTree(s.Geometry, start.edges)
	// Where many bridges lead around a neck, it binds nothing, and their columns would fill the LP.
	isUnbridged := map[int]bool{}
	for _, neck := range s.tree.Necks(start.edges, neckCities, neckEdges) {
		isUnbridged[s.tree.Start(neck)] = true
	}
	start.cuts = slices.DeleteFunc(s.tree.Necks(nearPairs, neckCities, neckPairs), func(neck []site) bool { return !isUnbridged[s.tree.Start(neck)] })
	gaps := s.tree.Necks(nearPairs, skipped+1, gapPairs)
	start.edges = append(start.edges, s.waysAround(slices.Concat(start.cuts, gaps), start.edges)...)
	return nil
}

// waysAround returns the pairs that skip a few cities of the tree at a neck, and are not among the edges.
// A route passes a neck twice, and so needs these even where they are no near pairs.
func (s *search) waysAround(necks [][]site, edges []pair) (pairs []pair) {
	if len(necks) == 0 {
		return nil
	}
	known := make([][]site, s.N)
	for _, e := range edges {
		known[e.U] = append(known[e.U], e.V)
	}
	for _, neck := range necks {
		above := s.tree.Parent(neck[0])
		for _, u := range neck[:skipped+1] {
			for _, v := range []site{above, s.tree.Parent(above)} {
				if e := space.NewPair(u, v); !slices.Contains(known[e.U], e.V) {
					known[e.U] = append(known[e.U], e.V)
					pairs = append(pairs, e)
				}
			}
		}
	}
	return pairs
}

func comparePairs(a, b pair) int { return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V)) }

// onRoute returns the test for an edge of the first route.
func (s *search) onRoute() func(pair) bool {
	ends := slices.Repeat([][2]site{{-1, -1}}, s.N)
	for _, e := range s.route {
		ends[e.U] = [2]site{e.V, ends[e.U][0]}
	}
	return func(e pair) bool { return ends[e.U][0] == e.V || ends[e.U][1] == e.V }
}

// floorOf returns the dual that a site starts from, in units.
func (s *search) floorOf(v site) float64 {
	if s.floor == nil {
		return 0
	}
	return float64(s.floor[v]) / 2
}

func (s *search) exactFloorOf(v site) rational.Rat {
	if s.floor == nil {
		return rational.Rat{}
	}
	return rational.New(s.floor[v], 2).Mul(s.unit)
}
