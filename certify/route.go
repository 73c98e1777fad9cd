package certify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// checkRoute checks a route that comes with no guarantee, only with its distance from the bound.
func checkRoute(id string, p problem, s statement, route *Route) (*RouteCost, Claim) {
	cost, err := readRoute(p, s, route)
	if err != nil {
		return nil, reject(id, "%v", err)
	}
	if s.kind == TheoremOnPoint {
		return cost, accept(id, "it is a route; a given point bounds nothing")
	}
	return cost, atMost(id, s.value, cost.Cost)
}

// readRoute checks that a route is one, and that all it says of itself is true.
func readRoute(p problem, s statement, route *Route) (*RouteCost, error) {
	if route == nil {
		return nil, errors.New("there is no route")
	}
	cost, err := p.given.CostOf(route.Cities, p.free, p.anyStart)
	if err != nil {
		return nil, err
	}
	r := &RouteCost{Cost: cost}
	var ratio Number
	if s.value.Sign() > 0 {
		r.Ratio = quo(r.Cost, s.value)
		ratio = spell(r.Ratio)
	}
	// With integer costs no route costs less than the bound rounded up.
	excess := diff(r.Cost, s.value)
	meetsBound := excess.Sign() == 0 || excess.Cmp(whole(1)) < 0 && p.given.HasIntegerCosts()
	r.Optimal = meetsBound && s.kind != TheoremOnPoint
	if route.Cost != spell(r.Cost) || route.Ratio != ratio || route.Optimal && !r.Optimal {
		return nil, fmt.Errorf("it costs %.40s, and its stated cost, ratio or optimality does not follow", spell(r.Cost))
	}
	return r, nil
}

// complete adds to a route the city that stands for free ends, if there is one.
func (p problem) complete(route []tsp.City) []tsp.City {
	if p.free {
		return append(slices.Clip(route), p.To)
	}
	return route
}
