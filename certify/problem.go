package certify

import (
	"context"
	"fmt"
	"strings"

	"github.com/narrowcut/narrowcut/tsp"
)

// A problem is the instance that a statement speaks of, and so its LP: minimise
// c(x) over x ≥ 0 on all pairs, where each city has its degree and each cut meets its demand.
type problem struct {
	*tsp.Instance
	free bool // the last city was added, and stands for any ends
}

// pose gives an instance the statement's ends, closure and free ends.
func pose(ctx context.Context, given *tsp.Instance, s Statement) (problem, error) {
	in := *given
	in.From, in.To = s.From, s.To
	if s.Closure {
		closed, err := in.Costs.Closure(ctx)
		if err != nil {
			return problem{}, err
		}
		in.Costs = closed
	}
	if s.Free {
		return problem{in.WithFreeEnds(), true}, nil
	}
	return problem{&in, false}, nil
}

// degree returns the right side of v's degree constraint.
func (p problem) degree(v tsp.City) int64 {
	if p.N() == 1 {
		return 0
	}
	return demand(v == p.From, v == p.To)
}

// demand returns the right side of the cut constraint of a set that holds the ends or not.
func demand(holdsFrom, holdsTo bool) int64 {
	if holdsFrom != holdsTo {
		return 1
	}
	return 2
}

// upperBound returns the most that x(e) can be: the cut around e's ends is
// their degrees less 2x(e), and meets its demand unless they are all cities.
func (p problem) upperBound(e tsp.Edge) int64 {
	if p.N() == 2 {
		return p.degree(e.U)
	}
	holdsFrom := e.U == p.From || e.V == p.From
	holdsTo := e.U == p.To || e.V == p.To
	return (p.degree(e.U) + p.degree(e.V) - demand(holdsFrom, holdsTo)) / 2
}

// isPair reports whether e is two cities, the smaller first.
func (p problem) isPair(e tsp.Edge) bool { return p.Has(e.U) && p.Has(e.V) && e.U < e.V }

func (e EdgeValue) edge() tsp.Edge { return tsp.Edge{U: e.U, V: e.V} }

func (p problem) cities() []tsp.City {
	cities := make([]tsp.City, p.N())
	for v := range cities {
		cities[v] = tsp.City(v)
	}
	return cities
}

// name writes some cities as the instance's file numbers them.
func (p problem) name(cities ...tsp.City) string {
	const shown = 12
	var numbers []string
	for _, v := range cities[:min(len(cities), shown)] {
		numbers = append(numbers, fmt.Sprint(p.Number(v)))
	}
	text := strings.Join(numbers, ", ")
	if len(cities) > shown {
		text += fmt.Sprintf(" and %d more", len(cities)-shown)
	}
	return "{" + text + "}"
}
