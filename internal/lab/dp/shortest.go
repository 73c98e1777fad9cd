package dp

import (
	"slices"

	"github.com/narrowcut/narrowcut/rational"
)

// A label is the cheapest way to a city at a cut, so far.
type label[T any] struct {
	cost   rational.Rat
	via    arc[T]
	before *label[T] // at the start of that arc; nil for the start of all
}

// labels are by city; nil where there is no way.
type labels[T any] [MaxCities]*label[T]

// shortestPath returns the cheapest arcs under the bounds at hand, or nil if there are none.
func (c *chainSearch[T]) shortestPath() (path []arc[T]) {
	entering := make([]labels[T], len(c.cuts)) // by cut: the city after it
	entering[0][c.from] = &label[T]{}
	var leaving labels[T]
	for j := 1; j < len(c.cuts); j++ {
		leaving = labels[T]{}
		for i, lower := range c.cuts[:j] {
			if s := c.spans[[2]Set{lower, c.cuts[j]}]; s != nil {
				s.relax(&entering[i], &leaving)
			}
		}
		entering[j] = c.cross(c.cuts[j], &leaving)
	}
	for l := leaving[c.to]; l != nil && l.before != nil; l = l.before {
		path = append(path, l.via)
	}
	slices.Reverse(path)
	return path
}

func (s *span[T]) relax(entering, leaving *labels[T]) {
	for first, u := range s.cities {
		from := entering[u]
		if from == nil {
			continue
		}
		for last, v := range s.cities {
			k := first*len(s.cities) + last
			if s.blocked[k] {
				continue
			}
			if cost := from.cost.Add(s.costs[k]); leaving[v] == nil || cost.Cmp(leaving[v].cost) < 0 {
				leaving[v] = &label[T]{cost, arc[T]{s, k}, from}
			}
		}
	}
}

// cross takes the one edge across a cut.
func (c *chainSearch[T]) cross(cut Set, leaving *labels[T]) (entering labels[T]) {
	for _, v := range cut.cities() {
		from := leaving[v]
		if from == nil {
			continue
		}
		for _, u := range (c.set &^ cut).cities() {
			if cost := from.cost.Add(c.edgeFactor.Mul(c.costs.At(v, u))); entering[u] == nil || cost.Cmp(entering[u].cost) < 0 {
				entering[u] = &label[T]{cost, from.via, from.before}
			}
		}
	}
	return entering
}
