package graph

import (
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// Costs reads an instance's costs as the prover's rationals, without math/big where it can.
type Costs struct {
	costs *tsp.Costs
	unit  rational.Rat
}

// NewCosts wraps costs.
func NewCosts(costs *tsp.Costs) Costs { return Costs{costs, rational.FromBig(costs.Unit())} }

// At returns the exact cost between u and v.
func (c Costs) At(u, v tsp.City) rational.Rat {
	if c.costs.UnitsAreExact() {
		return rational.Int(c.costs.Units(u, v)).Mul(c.unit)
	}
	return rational.FromBig(c.costs.At(u, v))
}

// Of returns the cost of each edge.
func (c Costs) Of(edges []tsp.Edge) []rational.Rat {
	costs := make([]rational.Rat, len(edges))
	for k, e := range edges {
		costs[k] = c.At(e.U, e.V)
	}
	return costs
}

// Sum returns the cost of all the edges.
func (c Costs) Sum(edges []tsp.Edge) (sum rational.Rat) {
	for _, e := range edges {
		sum = sum.Add(c.At(e.U, e.V))
	}
	return sum
}

// Cities returns 0 to n-1.
func Cities(n int) []tsp.City {
	cities := make([]tsp.City, n)
	for v := range cities {
		cities[v] = tsp.City(v)
	}
	return cities
}
