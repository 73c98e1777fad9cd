package certify

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/narrowcut/narrowcut/tsp"
)

// A dual is a dual solution of the LP, in integers over one denominator.
type dual struct {
	*nesting
	objective *big.Int
	pairs     map[tsp.Edge]*big.Int // the multipliers of the upper bounds
}

// checkDual checks that the dual has the stated value, and is feasible on all
// pairs of cities. By weak duality no point of the LP then costs less.
func checkDual(id string, work allowance, p problem, witness *Dual, value *big.Rat) Claim {
	d, err := readDual(p, witness)
	if err != nil {
		return reject(id, "%v", err)
	}
	claim := equal(id, over(d.objective, d.den), value).orElse("the dual's value is not the stated one")
	if !claim.Holds {
		return claim
	}
	var load, left, right big.Int
	for e := range doubtfulPairs(work, p.Costs, d.nesting) {
		cost := p.Costs.At(e.U, e.V)
		d.load(&load, e)
		if left.Mul(&load, cost.Denom()).Cmp(right.Mul(cost.Num(), d.den)) > 0 {
			return atMost(id, over(&load, d.den), cost).
				at([]tsp.City{e.U, e.V}, "the dual exceeds the cost of the pair %s", p.name(e.U, e.V))
		}
	}
	return claim
}

// load sets z to the left side of e's dual constraint: the values of its ends
// and of the sets that separate them, less its own.
func (d *dual) load(z *big.Int, e tsp.Edge) {
	shared := d.above[d.meet(d.owner[e.U], d.owner[e.V])]
	z.Add(d.reach[e.U], d.reach[e.V])
	subtractFrom(z, shared)
	subtractFrom(z, shared)
	if own := d.pairs[e]; own != nil {
		subtractFrom(z, own)
	}
}

func readDual(p problem, witness *Dual) (*dual, error) {
	n := p.N()
	if witness == nil || len(witness.Cities) != n || len(witness.Sets) > 2*n {
		return nil, errors.New("there must be a dual, with a value for each city and at most twice as many sets")
	}
	values, err := readVector(witness.numbers())
	if err != nil {
		return nil, err
	}
	ofCities := values.num[:n]
	ofSets := values.num[n : n+len(witness.Sets)]
	ofPairs := values.num[n+len(witness.Sets):]

	parent, owner, err := readSets(p, witness.Sets, ofSets)
	if err != nil {
		return nil, err
	}
	demands, err := setDemands(p, parent, owner)
	if err != nil {
		return nil, err
	}
	pairs, err := readPairs(p, witness.Pairs, ofPairs)
	if err != nil {
		return nil, err
	}

	objective := new(big.Int)
	for v, y := range ofCities {
		addTimes(objective, p.degree(tsp.City(v)), y)
	}
	for k, z := range ofSets {
		addTimes(objective, demands[k], z)
	}
	for k, w := range ofPairs {
		addTimes(objective, -p.upperBound(witness.Pairs[k].edge()), w)
	}
	return &dual{newNesting(parent, owner, ofSets, ofCities, values.den), objective, pairs}, nil
}

// readSets returns the sets as a tree, in which node 0 is all cities and node k+1 is set k.
func readSets(p problem, sets []Set, values []*big.Int) (parent, owner []int, err error) {
	parent = make([]int, len(sets)+1)
	owner = make([]int, p.N())
	for k, set := range sets {
		if set.Parent < -1 || set.Parent >= k || isNotPositive(values[k]) {
			return nil, nil, fmt.Errorf("set %d of the dual must have an earlier parent and a positive value", k)
		}
		parent[k+1] = set.Parent + 1
		for _, v := range set.Cities {
			if !p.Has(v) || owner[v] != 0 {
				return nil, nil, fmt.Errorf("set %d of the dual has a city that is repeated or does not exist", k)
			}
			owner[v] = k + 1
		}
	}
	return parent, owner, nil
}

// setDemands returns the right side of each set's cut constraint.
func setDemands(p problem, parent, owner []int) ([]int64, error) {
	size := make([]int, len(parent))
	for _, node := range owner {
		size[node]++
	}
	holdsFrom := make([]bool, len(parent))
	holdsTo := make([]bool, len(parent))
	holdsFrom[owner[p.From]] = true
	holdsTo[owner[p.To]] = true
	demands := make([]int64, len(parent)-1)
	for node := len(parent) - 1; node > 0; node-- {
		if size[node] == 0 || size[node] == p.N() {
			return nil, fmt.Errorf("set %d of the dual holds no city or all of them, so it has no cut", node-1)
		}
		demands[node-1] = demand(holdsFrom[node], holdsTo[node])
		up := parent[node]
		size[up] += size[node]
		holdsFrom[up] = holdsFrom[up] || holdsFrom[node]
		holdsTo[up] = holdsTo[up] || holdsTo[node]
	}
	return demands, nil
}

func readPairs(p problem, entries []EdgeValue, values []*big.Int) (map[tsp.Edge]*big.Int, error) {
	pairs := make(map[tsp.Edge]*big.Int, len(entries))
	for k, entry := range entries {
		e := entry.edge()
		if !p.isPair(e) || pairs[e] != nil || isNotPositive(values[k]) {
			return nil, fmt.Errorf("pair %d of the dual is repeated, not on two cities u < v, or not positive", k)
		}
		pairs[e] = values[k]
	}
	return pairs, nil
}
