// Package optimal checks that no route costs less than a value, and so that a route of that cost is optimal.
// It holds the whole argument. Package tsp says what a cost is, and the other imports hold no mathematics.
//
// To read it, follow checkSearch in this file:
//
//	problem.go, route.go     which routes are meant, and what one costs
//	search.go                the witness
//	grain.go                 when a bound may be rounded up
//	cuts.go, reasons.go      each inequality holds for every circuit
//	local.go                 and so does each local cut
//	dual.go, pricing.go      weak duality
//	root.go, plain.go        which pairs a cheaper route could use
//	tree.go, leaves.go       each route belongs to a leaf, and no leaf has a cheaper one
//	others.go                the same for all routes but one
//
// screen.go is left out under --plain.
package optimal

import (
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/certify/internal/exact"
	"github.com/narrowcut/narrowcut/certify/internal/limits"
	"github.com/narrowcut/narrowcut/certify/internal/verdict"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Size is certify.SearchSize.
type Size struct {
	RootBound    *big.Rat
	Cuts, Leaves int
}

// CheckBound checks that no route is better than the bound. The route is one of the user's, and numbers
// the places in the search's sets. Under a reduction the search has an order of its own, and the route may be nil.
func CheckBound(work limits.Allowance, p Problem, route []tsp.City, search *Search, bound *big.Rat) (*Size, []verdict.Claim) {
	value := exact.Diff(p.rules.Loss(bound), p.Offset())
	switch {
	case search == nil:
		return nil, []verdict.Claim{checkOnlyRoute(p, value)}
	case p.Reduction != nil || search.Order != nil:
		route = search.Order
	default:
		route = p.image(route)
	}
	return checkSearch(work, p, route, false, search, value)
}

// fewestToSearch is the number of cities below which all routes are the same, but for their direction.
const fewestToSearch = 4

func checkOnlyRoute(p Problem, value *big.Rat) verdict.Claim {
	const id = "only-route"
	if p.N() >= fewestToSearch {
		return verdict.Reject(id, "there is more than one route, so there must be a search")
	}
	route := []tsp.City{p.From}
	for v := range tsp.City(p.N()) {
		if v != p.From && v != p.To {
			route = append(route, v)
		}
	}
	if !p.IsCircuit() {
		route = append(route, p.To)
	}
	return verdict.AtMost(id, value, p.RouteCost(route))
}

// checkSearch is the order of the proof. Call a route cheap if it costs less than the value.
//
// The cuts hold for every route. The root's dual shows that a cheap route uses
// only some live pairs. Each route belongs to a leaf of the tree, and the leaf's
// dual shows that none of its routes on the live pairs is cheap.
//
// If spares is set, all this is about the circuits other than the order itself.
func checkSearch(work limits.Allowance, p Problem, order []tsp.City, spares bool, search *Search, value *big.Rat) (*Size, []verdict.Claim) {
	if p.N() < fewestToSearch || !p.isOrder(order) {
		return nil, []verdict.Claim{verdict.Reject("cuts", "a search needs at least four cities, and an order of all of them")}
	}
	goal, grain := checkGrain(work, p, search.Grain, value)
	pool, cuts := checkPool(work, order, search)
	if !grain.Holds || !cuts.Holds {
		return nil, []verdict.Claim{grain, cuts}
	}
	if spares {
		pool.spared = successors(order)
	}
	branches := checkBranches(p, pool, search.Tree)
	root, elimination := checkRoot(work, p, pool, &search.Root, goal)
	claims := []verdict.Claim{grain, cuts, branches, elimination}
	if verdict.Failures(claims) > 0 {
		return nil, claims
	}
	size := &Size{RootBound: p.rules.Loss(exact.Sum(root.bound, p.Offset())), Cuts: len(pool.cuts), Leaves: countLeaves(search.Tree)}
	return size, append(claims, checkLeaves(work, root, pool, search.Tree, goal))
}

// isOrder reports whether a list has each city once.
func (p Problem) isOrder(order []tsp.City) bool {
	for k, v := range slices.Sorted(slices.Values(order)) {
		if v != tsp.City(k) {
			return false
		}
	}
	return len(order) == p.N()
}
