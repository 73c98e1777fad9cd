package certify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// checkRouteBound checks that no route costs less than the statement's value.
// The report says nothing of the route until that is shown. Under a reduction there may be none.
func checkRouteBound(work allowance, r *Report, p problem, s statement, cert *Certificate) {
	var path *RouteCost
	if cert.Path != nil || p.reduction == nil {
		var claim Claim
		path, claim = checkRoute("route", p, s, cert.Path)
		if !r.record(claim) {
			return
		}
	}
	value := diff(s.value, p.offset())
	var claims []Claim
	var size *SearchSize
	if cert.Search == nil {
		claims = []Claim{checkOnlyRoute(p, value)}
	} else {
		size, claims = checkSearch(work, p, p.order(cert), cert.Search, value)
	}
	if r.record(claims...) {
		r.Value = s.value
		r.Path = path
		r.Search = size
	}
}

// fewestToSearch is the number of cities below which all routes are the same, but for their direction.
const fewestToSearch = 4

func checkOnlyRoute(p problem, value *big.Rat) Claim {
	const id = "only-route"
	if p.N() >= fewestToSearch {
		return reject(id, "there is more than one route, so there must be a search")
	}
	route := []tsp.City{p.From}
	for _, v := range p.cities() {
		if v != p.From && v != p.To {
			route = append(route, v)
		}
	}
	if !p.IsCircuit() {
		route = append(route, p.To)
	}
	return atMost(id, value, p.RouteCost(route))
}

func (p problem) order(cert *Certificate) []tsp.City {
	if p.reduction != nil || cert.Search.Order != nil {
		return cert.Search.Order
	}
	return p.complete(cert.Path.Cities)
}

// checkSearch is the order of the proof. Call a route cheap if it costs less than the value.
//
// The cuts hold for every route. The root's dual shows that a cheap route uses
// only some live pairs. Each route belongs to a leaf of the tree, and the leaf's
// dual shows that none of its routes on the live pairs is cheap.
func checkSearch(work allowance, p problem, order []tsp.City, search *Search, value *big.Rat) (*SearchSize, []Claim) {
	if p.N() < fewestToSearch || !slices.Equal(slices.Sorted(slices.Values(order)), p.cities()) {
		return nil, []Claim{reject("cuts", "a search needs at least four cities, and an order of all of them")}
	}
	goal, grain := checkGrain(work, p, search.Grain, value)
	pool, cuts := checkPool(work, order, search)
	if !grain.Holds || !cuts.Holds {
		return nil, []Claim{grain, cuts}
	}
	leaves, branches := checkBranches(p, pool, search.Tree)
	root, elimination := checkRoot(work, p, pool, &search.Root, goal)
	claims := []Claim{grain, cuts, branches, elimination}
	if failures(claims) > 0 {
		return nil, claims
	}
	size := &SearchSize{RootBound: sum(root.bound, p.offset()), Cuts: len(pool.cuts), Leaves: max(1, len(leaves))}
	return size, append(claims, checkLeaves(work, root, pool, leaves, goal))
}

// A goal is the value that no route may be below.
type goal struct {
	value *big.Rat
	limit *big.Rat // the value, less the grain if there is one: the most that a cheap route can cost
}

// isMetBy reports whether a route that costs at least bound cannot be cheap.
func (g goal) isMetBy(bound *big.Rat) bool {
	return bound.Cmp(g.limit) > 0 || bound.Cmp(g.value) >= 0
}

// claim is isMetBy, with its sides.
func (g goal) claim(id string, bound *big.Rat) Claim {
	if g.limit.Cmp(g.value) == 0 {
		return atMost(id, g.value, bound)
	}
	return less(id, g.limit, bound)
}

// checkGrain checks that the value and all costs are multiples of the grain.
// So is every route's cost, and a cheap one is a whole grain below the value.
func checkGrain(work allowance, p problem, stated Number, value *big.Rat) (goal, Claim) {
	const id = "grain"
	if stated == "" {
		return goal{value, value}, accept(id, "none is stated, and no bound is rounded")
	}
	grain, err := stated.Rat()
	if err == nil && (grain.Sign() <= 0 || !quo(value, grain).IsInt()) {
		err = errors.New("it must be positive, and the value a multiple of it")
	}
	if err == nil {
		err = p.divides(work, grain)
	}
	if err != nil {
		return goal{}, reject(id, "%v", err)
	}
	return goal{value, diff(value, grain)}, accept(id, fmt.Sprintf("every cost is a multiple of %.40s", stated))
}

// divides checks that every cost is a multiple of the grain.
func (p problem) divides(work allowance, grain *big.Rat) error {
	if p.Costs.UnitsAreExact() && quo(p.Costs.Unit(), grain).IsInt() {
		return nil
	}
	for u := range tsp.City(p.N()) {
		for v := range u {
			if !quo(p.Costs.At(u, v), grain).IsInt() {
				return fmt.Errorf("the cost of the pair %s is no multiple of it", p.name(v, u))
			}
		}
		if !work.spend(int(u) * stepsPerFraction) {
			break
		}
	}
	return nil
}

const stepsPerFraction = 16
