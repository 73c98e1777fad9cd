package space

import (
	"context"
	"slices"
)

// A Cluster is a set of sites that single linkage forms.
type Cluster struct {
	Sites []Site
	Moat  int64 // the link that joins it to the rest, over its longest link inside; rounded down
}

// Clusters returns those with at most half of all sites and a moat of at least 2. Each comes before those that hold it.
// The links are a cheapest spanning tree, shortest first.
func (g *Geometry) Clusters(links []Pair) (clusters []Cluster) {
	type group struct {
		sites   []Site
		longest int64
	}
	groups := make([]group, g.N)
	groupOf := make([]Site, g.N)
	alone := make([]Site, g.N)
	for v := range Site(g.N) {
		groupOf[v] = v
		alone[v] = v
		groups[v].sites = slices.Clip(alone[v : v+1])
	}
	for _, e := range links {
		units := g.Units(e.U, e.V)
		large, small := &groups[groupOf[e.U]], &groups[groupOf[e.V]]
		if len(large.sites) < len(small.sites) {
			large, small = small, large
		}
		for _, c := range []*group{large, small} {
			if moat := units / max(1, c.longest); moat >= 2 && len(c.sites) > 1 && 2*len(c.sites) <= g.N {
				clusters = append(clusters, Cluster{slices.Clip(c.sites), moat})
			}
		}
		for _, v := range small.sites {
			groupOf[v] = groupOf[large.sites[0]]
		}
		large.sites = append(large.sites, small.sites...)
		large.longest = units
		small.sites = nil
	}
	return clusters
}

// ClusterNeighbours returns pairs from each small cluster with a wide moat, and each site in none, to the k nearest such.
// A site's own neighbours are mostly in its cluster. If that is so for few sites, there are no pairs.
func (g *Geometry) ClusterNeighbours(ctx context.Context, clusters []Cluster, k int) ([]Pair, error) {
	const leastHidden, twice = 30, 2 // per cent of the sites; so many nearest clusters may be visited both before and after
	members := g.smallClusters(clusters)
	isHidden := make([]bool, g.N) // behind the first site of its cluster
	hidden := 0
	for v, sites := range members {
		if sites[0] != Site(v) {
			isHidden[v] = true
			hidden++
		}
	}
	if 100*hidden < leastHidden*g.N || g.N-hidden <= k {
		return nil, nil
	}
	left := g.countLeft(isHidden)
	found := make([][]Pair, len(g.Buckets))
	err := g.forBuckets(ctx, func(b int, bucket int32) {
		s := neighbourSearch{Geometry: g, nearest: make([]Neighbour, k), left: left, used: isHidden}
		for v := g.cells[bucket].lo; v < g.cells[bucket].hi; v++ {
			if isHidden[v] {
				continue
			}
			s.run(v)
			for rank, w := range s.nearest {
				ways := g.waysBetween(members[min(v, w.Site)], members[max(v, w.Site)])
				found[b] = append(found[b], ways[0])
				if rank < twice {
					found[b] = append(found[b], ways[1:]...)
				}
			}
		}
	})
	return slices.Concat(found...), err
}

// smallClusters returns, by site, the largest small cluster with a wide moat that holds it, or else the site alone.
func (g *Geometry) smallClusters(clusters []Cluster) [][]Site {
	const mostSites, wide = 100, 3
	members := make([][]Site, g.N)
	for _, c := range slices.Backward(clusters) {
		if len(c.Sites) <= mostSites && c.Moat >= wide && members[c.Sites[0]] == nil {
			for _, v := range c.Sites {
				members[v] = c.Sites
			}
		}
	}
	alone := make([]Site, g.N)
	for v := range Site(g.N) {
		if members[v] == nil {
			alone[v] = v
			members[v] = alone[v : v+1]
		}
	}
	return members
}

// countLeft returns, by cell, how many of its sites are not used.
func (g *Geometry) countLeft(used []bool) []int32 {
	left := make([]int32, len(g.cells))
	for at, c := range slices.Backward(g.cells) {
		if c.second != 0 {
			left[at] = left[at+1] + left[c.second]
			continue
		}
		for _, isUsed := range used[c.lo:c.hi] {
			if !isUsed {
				left[at]++
			}
		}
	}
	return left
}

// waysBetween returns the pairs between the two sites of each cluster that face the other, about the shortest first. They may repeat.
func (g *Geometry) waysBetween(a, b []Site) [4]Pair {
	u, nextU := g.nearestTwo(a, b[0])
	v, nextV := g.nearestTwo(b, u)
	return [4]Pair{NewPair(u, v), NewPair(nextU, v), NewPair(u, nextV), NewPair(nextU, nextV)}
}

// nearestTwo returns a single site twice.
func (g *Geometry) nearestTwo(sites []Site, to Site) (first, second Site) {
	first, second = sites[0], sites[0]
	for _, v := range sites[1:] {
		switch units := g.Units(v, to); {
		case units < g.Units(first, to):
			first, second = v, first
		case second == first || units < g.Units(second, to):
			second = v
		}
	}
	return first, second
}
