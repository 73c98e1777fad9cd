// Package tsp describes an instance of the s-t path travelling salesman
// problem: cities, exact costs, ends and routes.
//
// The checker trusts this package, so it imports the standard library alone.
package tsp

import (
	"errors"
	"fmt"
	"math/big"
)

// A City is an index from 0, whatever number the city has in its file.
type City int

// An Edge is an unordered pair of cities.
type Edge struct{ U, V City }

// NewEdge returns the edge between u and v, with the smaller city first.
func NewEdge(u, v City) Edge { return Edge{min(u, v), max(u, v)} }

// Other returns the end of e that is not v.
func (e Edge) Other(v City) City { return e.U + e.V - v }

// A Share is the value x(e) of a point of the LP on one edge.
type Share struct {
	Edge
	X *big.Rat
}

// An Instance asks for the cheapest route from From to To through all cities.
// If From equals To, the route is a circuit.
type Instance struct {
	Name     string
	Costs    *Costs
	From, To City

	First   int        // the number that City 0 has in its file
	Names   []string   // of the cities, or nil
	Display []Location // where to draw the cities, or nil
}

// NewInstance returns the instance from the first city to the last, numbered from 1.
// Without costs it returns one that Validate refuses, and whose other methods panic.
func NewInstance(name string, costs *Costs) *Instance {
	if costs == nil {
		return &Instance{Name: name, First: 1}
	}
	return &Instance{Name: name, Costs: costs, To: City(costs.N() - 1), First: 1}
}

// N returns the number of cities.
func (in *Instance) N() int { return in.Costs.N() }

// IsCircuit reports whether the two ends are one city.
func (in *Instance) IsCircuit() bool { return in.From == in.To }

// Number returns the number that v has in its file.
func (in *Instance) Number(v City) int { return int(v) + in.First }

// Has reports whether v is one of the cities.
func (in *Instance) Has(v City) bool { return v >= 0 && int(v) < in.N() }

// Validate reports an instance that lacks costs, or whose ends are no cities.
func (in *Instance) Validate() error {
	if in == nil || in.Costs == nil || in.N() == 0 {
		return errors.New("the instance has no costs")
	}
	for _, end := range []City{in.From, in.To} {
		if !in.Has(end) {
			return fmt.Errorf("the end %d is no city: they are numbered %d to %d",
				in.Number(end), in.First, in.First+in.N()-1)
		}
	}
	return nil
}

// RouteCost returns the cost of visiting the cities in order and, in a circuit,
// of returning to the first. It does not check that they are a route.
func (in *Instance) RouteCost(route []City) *big.Rat {
	edges := make([]Edge, 0, len(route))
	for i := 1; i < len(route); i++ {
		edges = append(edges, Edge{route[i-1], route[i]})
	}
	if in.IsCircuit() && len(route) > 1 {
		edges = append(edges, Edge{route[len(route)-1], route[0]})
	}
	return in.Costs.sum(edges)
}

// WithFreeEnds returns the circuit problem with one more city, the last, at
// cost 0 from all. Its circuits, less that city, are the paths with any ends.
func (in *Instance) WithFreeEnds() *Instance {
	costs := *in.Costs
	costs.n = costs.n + 1
	costs.hub = true
	costs.closure = new(closureMemo)
	hub := City(in.N())
	return &Instance{Name: in.Name, Costs: &costs, From: hub, To: hub, First: in.First}
}
