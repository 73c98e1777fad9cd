package certify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// checkRoutes checks the routes that come with no guarantee, only with their distance from the bound.
func (c *checker) checkRoutes() {
	check := func(id string, route *Route) *RouteCost {
		cost, err := c.readRoute(route)
		if err != nil {
			c.record(reject(id, "%v", err))
			return nil
		}
		if c.cert.Statement.Kind == TheoremOnPoint { // c(x) bounds nothing
			c.record(equal(id, cost.Cost, c.in.RouteCost(route.Cities)))
		} else {
			c.record(atMost(id, c.value, cost.Cost))
		}
		return cost
	}
	if c.cert.Path != nil && !c.provesTheorem() {
		c.report.Path = check("route", c.cert.Path)
	}
	if c.cert.Tour != nil {
		c.report.Tour = check("tour", c.cert.Tour)
	}
}

// readRoute checks that a route is one, and that all it says of itself is true.
func (c *checker) readRoute(route *Route) (*RouteCost, error) {
	if route == nil {
		return nil, errors.New("there is no route")
	}
	cities := route.Cities
	if c.cert.Statement.Free {
		cities = append(slices.Clip(cities), c.in.To)
	}
	visited := make([]bool, c.in.N())
	for _, v := range cities {
		if !c.in.Has(v) {
			return nil, fmt.Errorf("it visits %d, which is no city", c.in.Number(v))
		} else if visited[v] {
			return nil, fmt.Errorf("it visits city %d twice", c.in.Number(v))
		}
		visited[v] = true
	}
	if v := slices.Index(visited, false); v >= 0 {
		return nil, fmt.Errorf("it never visits city %d", c.in.Number(tsp.City(v)))
	}
	if first, last := cities[0], cities[len(cities)-1]; !c.in.IsCircuit() && (first != c.in.From || last != c.in.To) {
		return nil, fmt.Errorf("it runs from %d to %d, but the ends are %d and %d",
			c.in.Number(first), c.in.Number(last), c.in.Number(c.in.From), c.in.Number(c.in.To))
	}
	r, ratio := &RouteCost{Cost: c.in.RouteCost(cities)}, Number("")
	if c.value.Sign() > 0 {
		r.Ratio = quo(r.Cost, c.value)
		ratio = Number(r.Ratio.RatString())
	}
	// With integer costs no route costs less than the bound rounded up.
	above := diff(r.Cost, c.value)
	r.Optimal = c.cert.Dual != nil && (above.Sign() == 0 || above.Cmp(whole(1)) < 0 && c.in.Costs.AreIntegers())
	if route.Cost != Number(r.Cost.RatString()) || route.Ratio != ratio || route.Optimal && !r.Optimal {
		return nil, fmt.Errorf("it costs %.40s, and its stated cost, ratio or optimality does not follow", r.Cost.RatString())
	}
	return r, nil
}

// checkShortcut checks that the path is a route that costs at most (3+γ)/2 · c(x).
func (c *checker) checkShortcut() Claim {
	const id = "shortcut"
	var err error
	if c.report.Path, err = c.readRoute(c.cert.Path); err != nil {
		return reject(id, "%v", err)
	}
	claim := atMost(id, c.report.Path.Cost, mul(c.ratio, c.value))
	if claim.Holds && len(c.cert.Trail) > 0 {
		return reject(id, "there is a trail, which only a path that misses the bound has")
	}
	if !claim.Holds && c.isBestWalk(c.cert.Trail) {
		if t := c.brokenTriangle(); t != nil {
			c.report.Triangle = t
			cost := func(a, b int) *big.Rat { return c.in.Costs.At(t[a], t[b]) }
			return claim.at(t, "the costs are not metric: from %d to %d costs %.40s, but by way of %d only %.40s",
				c.in.Number(t[0]), c.in.Number(t[2]), cost(0, 2).RatString(), c.in.Number(t[1]), sum(cost(0, 1), cost(1, 2)).RatString())
		}
	}
	return claim
}

// isBestWalk reports whether a trail runs from s to t over exactly the best walk's edges.
func (c *checker) isBestWalk(trail []tsp.City) bool {
	left := map[tsp.Edge]int{}
	edges := slices.Concat(c.bestLayer().walk()...)
	for _, k := range edges {
		left[c.edges[k]]++
	}
	for at := 1; at < len(trail); at++ {
		e := tsp.NewEdge(trail[at-1], trail[at])
		if left[e]--; left[e] < 0 {
			return false
		}
	}
	return len(trail) == len(edges)+1 && trail[0] == c.in.From && trail[len(trail)-1] == c.in.To
}

// brokenTriangle follows the path along the trail. If the path is a shortcut of
// it, the triangles that it cuts off account for all of the difference in
// cost; the one that is broken worst is returned. Else the result is nil.
func (c *checker) brokenTriangle() (worst []tsp.City) {
	path, trail, most := c.cert.Path.Cities, c.cert.Trail, new(big.Rat)
	if c.in.IsCircuit() {
		path = append(slices.Clip(path), path[0])
	}
	next := 1
	for at := 1; at < len(trail) && path[0] == trail[0]; at++ {
		last := at == len(trail)-1
		if trail[at] == path[next] && last == (next == len(path)-1) {
			next++
		} else if !last {
			a, b, d := path[next-1], trail[at], trail[at+1]
			if gain := diff(c.in.Costs.At(a, d), sum(c.in.Costs.At(a, b), c.in.Costs.At(b, d))); gain.Cmp(most) > 0 {
				worst, most = []tsp.City{a, b, d}, gain
			}
		}
	}
	if next != len(path) {
		return nil
	}
	return worst
}
