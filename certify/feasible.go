package certify

import (
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

const feasibleID = "lp-feasible"

// checkFeasible checks that x meets every constraint of the LP, and that c(x) is the stated value.
func checkFeasible(work allowance, p problem, support []EdgeValue, value *big.Rat) (*point, Claim) {
	x, err := readPoint(p, support)
	if err != nil {
		return nil, reject(feasibleID, "%v", err)
	}
	if claim := checkDegrees(x); !claim.Holds {
		return nil, claim
	}
	if claim := checkCuts(work, x); !claim.Holds {
		return nil, claim
	}
	return x, equal(feasibleID, x.cost.dot(x.x), value).orElse("c(x) is not the stated value")
}

// checkDegrees checks that x has degree 1 at s and t, and 2 elsewhere.
func checkDegrees(p *point) Claim {
	degree := zeros(p.N())
	for k, e := range p.edges {
		addTo(degree[e.U], p.x.num[k])
		addTo(degree[e.V], p.x.num[k])
	}
	multiples := [...]*big.Int{new(big.Int), p.x.den, times(2, p.x.den)}
	for v := range tsp.City(p.N()) {
		want := p.degree(v)
		if degree[v].Cmp(multiples[want]) != 0 {
			return equal(feasibleID, over(degree[v], p.x.den), whole(want)).
				at([]tsp.City{v}, "the degree constraint of city %d is violated", p.Number(v))
		}
	}
	return accept(feasibleID, "")
}

// checkCuts checks that every cut meets its demand: with an s-t edge of value 1 added, each must be 2.
func checkCuts(work allowance, p *point) Claim {
	edges, capacity := p.edges, p.x.num
	if !p.IsCircuit() {
		edges = append(slices.Clip(edges), tsp.Edge{U: p.From, V: p.To})
		capacity = append(slices.Clip(capacity), p.x.den)
	}
	net := newNetwork(work, p.Costs, edges, capacity)
	side := net.separation(p.cities(), func(tsp.City) bool { return true }, times(2, p.x.den))
	if side == nil {
		return accept(feasibleID, "")
	}
	side, size := p.cut(side)
	need := demand(slices.Contains(side, p.From), slices.Contains(side, p.To))
	return below(feasibleID, size, whole(need)).at(side, "the subtour constraint of %s is violated", p.name(side...))
}
