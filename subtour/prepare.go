package subtour

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/space"
)

// A neck is a branch of the spanning tree with so many cities, that at most so many near pairs leave, and so many edges in all.
const neckCities, neckPairs, neckEdges = 30, 14, 40

const (
	gapPairs   = 8    // near pairs, at most, that leave a smaller branch that needs ways around too
	manyCities = 4000 // below which a few necks cost more as rows than they save in rounds
	skipped    = 2    // cities, at most, below a neck
)

// prepare gives the guide what nearest neighbours alone would take it many rounds to find:
// the edges between clusters and the cuts around them, the nested cuts along whatever is long and thin, and a dual.
func (s *search) prepare(ctx context.Context, near []space.Neighbour, start *basis) error {
	bridges, err := s.Bridges(ctx, near)
	if err != nil {
		return err
	}
	first := start.edges
	k := len(near) / s.N
	lists := func(u, v site) bool {
		return slices.ContainsFunc(near[k*int(u):][:k], func(w space.Neighbour) bool { return w.Site == v })
	}
	isFar := func(e pair) bool { return !lists(e.U, e.V) && !lists(e.V, e.U) }
	s.nearPairs = slices.DeleteFunc(slices.Clone(first), isFar)
	links, err := s.Connect(ctx, s.nearPairs) // or the tree would take the route's ways across gaps, however long
	if err != nil {
		return err
	}
	bridges = append(s.Spread(bridges), links...)
	start.edges = slices.Concat(first, lacking(bridges, first))
	links = slices.Clone(start.edges)
	s.SortByCost(links)
	links = space.Forest(s.N, links)
	s.tree = space.NewTree(links)
	clusters := s.Clusters(links)
	between, err := s.ClusterNeighbours(ctx, clusters, k)
	if err != nil {
		return err
	}
	start.edges = append(start.edges, lacking(between, start.edges)...)
	s.addNecks(first, start)
	for _, c := range clusters {
		if len(c.Sites) > 2 { // the cut around two is their edge's bound
			start.cuts = append(start.cuts, c.Sites)
		}
	}
	s.setFloor(ctx, near, start)
	return nil
}

// lacking returns the pairs that are not among the edges, each once.
func lacking(pairs, edges []pair) []pair {
	if len(pairs) == 0 {
		return nil
	}
	isLacking := make(map[pair]bool, len(pairs))
	for _, e := range pairs {
		isLacking[e] = true
	}
	for _, e := range edges {
		delete(isLacking, e)
	}
	return slices.SortedFunc(maps.Keys(isLacking), comparePairs)
}

// addNecks takes the edges that there were before the bridges.
func (s *search) addNecks(first []pair, start *basis) {
	// Where many bridges lead around a neck, it binds nothing, and their columns would fill the LP.
	isUnbridged := map[int]bool{}
	for _, neck := range s.tree.Necks(start.edges, neckCities, neckEdges) {
		isUnbridged[s.tree.Start(neck)] = true
	}
	necks := slices.DeleteFunc(s.tree.Necks(first, neckCities, neckPairs), func(neck []site) bool { return !isUnbridged[s.tree.Start(neck)] })
	gaps := s.tree.Necks(first, skipped+1, gapPairs)
	start.edges = append(start.edges, s.waysAround(slices.Concat(necks, gaps), start.edges)...)
	if s.N >= manyCities || 2*len(necks) >= s.N {
		start.cuts = necks
	}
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
