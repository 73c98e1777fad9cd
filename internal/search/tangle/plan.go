package tangle

import (
	"iter"
	"math"
	"math/bits"
)

// mostSlots is the widest frontier: the nodes of which some edges are decided and some are not.
const mostSlots = 10

// A plan decides the edges in an order that keeps the frontier narrow.
type plan struct{ moves []move }

// A move decides an edge between two slots or, as the last of a node, its edge to the outside.
type move struct {
	edge    int // or -1, if a node has none to the outside
	a, b    int
	isLast  bool
	isWhole bool // the point has the edge at 1
}

// A nodeSet has a bit for each.
type nodeSet uint64

func (s nodeSet) size() int { return bits.OnesCount64(uint64(s)) }

func (s nodeSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := uint64(s); rest != 0 && yield(bits.TrailingZeros64(rest)); {
			rest &= rest - 1
		}
	}
}

// make reports whether it found one within mostSlots.
func (p *plan) make(nodes int, edges []Edge) bool {
	open := make([]nodeSet, nodes)      // the neighbours but the outside, until the edge is decided
	between := make([]int, nodes*nodes) // one more than the edge
	for k, e := range edges {
		between[e.U*nodes+e.V] = k + 1
		between[e.V*nodes+e.U] = k + 1
		if e.U > 0 {
			open[e.U] |= 1 << e.V
			open[e.V] |= 1 << e.U
		}
	}
	p.moves = p.moves[:0]
	slot := make([]int, nodes)
	var placed nodeSet
	var taken uint64
	retire := func(v int) {
		if open[v] == 0 {
			p.moves = append(p.moves, move{edge: between[v] - 1, a: slot[v], isLast: true})
			taken &^= 1 << slot[v]
		}
	}
	for _, v := range narrowOrder(open, between[:nodes]) {
		slot[v] = bits.TrailingZeros64(^taken)
		if slot[v] >= mostSlots {
			return false
		}
		taken |= 1 << slot[v]
		for u := range (open[v] & placed).all() {
			edge := between[u*nodes+v] - 1
			p.moves = append(p.moves, move{edge: edge, a: slot[u], b: slot[v], isWhole: edges[edge].X > 1-tolerance})
			open[u] &^= 1 << v
			open[v] &^= 1 << u
			retire(u)
		}
		placed |= 1 << v
		retire(v)
	}
	return true
}

// narrowOrder returns the best of the sweeps from node 1 and from those with an edge to the outside.
func narrowOrder(neighbours []nodeSet, toOutside []int) (order []int) {
	least := math.Inf(1)
	for first := 1; first < len(neighbours); first++ {
		if first > 1 && toOutside[first] == 0 {
			continue
		}
		s := sweep{neighbours: neighbours}
		for v := first; v > 0 && s.states < least; v = s.next() {
			s.place(v)
		}
		if s.states < least {
			order, least = s.order, s.states
		}
	}
	return order
}

// A sweep places one node after another.
type sweep struct {
	neighbours                []nodeSet
	order                     []int
	placed, frontier, reached nodeSet
	states                    float64 // about how many its diagram has
}

func (s *sweep) place(v int) {
	s.order = append(s.order, v)
	s.frontier = s.frontierAfter(v)
	s.placed |= 1 << v
	s.reached |= s.neighbours[v]
	s.states += float64(uint64(1) << min(63, 2*s.frontier.size()))
}

func (s *sweep) frontierAfter(v int) nodeSet {
	frontier := s.frontier | 1<<v
	for u := range (frontier & (s.neighbours[v] | 1<<v)).all() {
		if s.neighbours[u]&^(s.placed|1<<v) == 0 {
			frontier &^= 1 << u
		}
	}
	return frontier
}

// next returns the node that leaves the narrowest frontier, or 0 if all are placed. A tie goes to the one that is most closed in.
func (s *sweep) next() (best int) {
	const perSlot, perDecided = 8, 2
	choices := s.reached &^ s.placed
	if choices == 0 {
		choices = (1<<len(s.neighbours) - 2) &^ s.placed
	}
	least := math.MaxInt
	for v := range choices.all() {
		unreached, decided := s.neighbours[v]&^(s.placed|s.reached), s.neighbours[v]&s.placed
		if score := perSlot*s.frontierAfter(v).size() + unreached.size() - perDecided*decided.size(); score < least {
			best, least = v, score
		}
	}
	return best
}
