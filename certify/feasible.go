package certify

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// checkFeasible checks that x meets every constraint of the LP, and costs what
// the statement says. With an s-t edge of value 1 added, every cut must be 2.
func (c *checker) checkFeasible() Claim {
	const id = "lp-feasible"
	if err := c.readPoint(); err != nil {
		return reject(id, "%v", err)
	}
	degree := zeros(c.in.N())
	for k, e := range c.edges {
		degree[e.U].Add(degree[e.U], c.x.num[k])
		degree[e.V].Add(degree[e.V], c.x.num[k])
	}
	multiples := [...]*big.Int{new(big.Int), c.x.den, times(2, c.x.den)}
	for v := range tsp.City(c.in.N()) {
		if want := c.degree(v); degree[v].Cmp(multiples[want]) != 0 {
			return equal(id, over(degree[v], c.x.den), whole(want)).at([]tsp.City{v}, "the degree constraint of city %d is violated", c.in.Number(v))
		}
	}
	edges, capacity := c.edges, c.x.num
	if !c.in.IsCircuit() {
		edges, capacity = append(slices.Clip(edges), tsp.Edge{U: c.in.From, V: c.in.To}), append(slices.Clip(capacity), c.x.den)
	}
	cities := make([]tsp.City, c.in.N())
	for v := range cities {
		cities[v] = tsp.City(v)
	}
	net := newNetwork(c.ctx, c.in.N(), edges, capacity)
	if side := net.separation(cities, func(tsp.City) bool { return true }, multiples[2]); side != nil {
		side, size := c.cut(side)
		need := c.demand(slices.Contains(side, c.in.From), slices.Contains(side, c.in.To))
		claim := atMost(id, whole(need), size)
		claim.Holds = false
		return claim.at(side, "the subtour constraint of %s is violated", c.name(side...))
	}
	if cost := c.cost.dot(c.x); cost.Cmp(c.value) != 0 {
		return equal(id, cost, c.value).at(nil, "c(x) is not the stated value")
	}
	return atMost(id, whole(2), whole(2)) // all cuts reach 2, and the degrees show that some are no more
}

// degree returns the right side of v's degree constraint.
func (c *checker) degree(v tsp.City) int64 {
	if c.in.N() == 1 {
		return 0
	}
	return c.demand(v == c.in.From, v == c.in.To)
}

// demand returns the right side of the cut constraint of a set that holds the ends or not.
func (c *checker) demand(holdsFrom, holdsTo bool) int64 {
	if holdsFrom != holdsTo {
		return 1
	}
	return 2
}

// cut returns the smaller side of a cut, sorted, and its size under x.
func (c *checker) cut(side []tsp.City) (smaller []tsp.City, size *big.Rat) {
	inside := make([]bool, c.in.N())
	for _, v := range side {
		inside[v] = true
	}
	for v, in := range inside {
		if in == (2*len(side) <= len(inside)) {
			smaller = append(smaller, tsp.City(v))
		}
	}
	crossing := slices.DeleteFunc(slices.Clone(c.all), func(k int) bool { return inside[c.edges[k].U] == inside[c.edges[k].V] })
	return smaller, c.x.sum(crossing)
}

func (c *checker) readPoint() (err error) {
	point := c.cert.Point
	if c.x, err = readVector(len(point), func(k int) Number { return point[k].Value }); err != nil {
		return err
	}
	costs := make([]*big.Rat, len(point))
	c.edges, c.all, c.ones = make([]tsp.Edge, len(point)), make([]int, len(point)), slices.Repeat([]*big.Int{big.NewInt(1)}, len(point))
	for k, e := range point {
		switch {
		case !c.isPair(e):
			return fmt.Errorf("entry %d of the point is not on two cities u < v", k)
		case k > 0 && (e.U < point[k-1].U || e.U == point[k-1].U && e.V <= point[k-1].V):
			return fmt.Errorf("the edge %s is repeated or out of order", c.name(e.U, e.V))
		case c.x.num[k].Sign() <= 0:
			return fmt.Errorf("x is %.40s on %s, and must be positive on its support", e.Value, c.name(e.U, e.V))
		}
		c.edges[k], c.all[k], costs[k] = tsp.Edge{U: e.U, V: e.V}, k, c.in.Costs.At(e.U, e.V)
	}
	c.cost, err = commonDenominator(costs, len(costs))
	c.x.at, c.cost.at = c.all, c.all
	return err
}

func (c *checker) isPair(e EdgeValue) bool { return c.in.Has(e.U) && c.in.Has(e.V) && e.U < e.V }
