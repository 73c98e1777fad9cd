// Package tangle separates a point on a small graph from the tangled tours: the closed walks that visit every node. That gives the local
// cuts of Applegate, Bixby, Chvátal and Cook, "TSP cuts which do not conform to the template paradigm".
//
// A linear program packs tours into the point, and a dynamic program finds the tours. Where less than one fits, the dual is a facet.
// So there is no lifting and no tilting. The tours that visit each node once are far fewer, and are tried first: they fit if any do.
package tangle

import "math"

// An Edge joins two nodes, U < V, and has the point's value. Node 0 stands for all that is outside. The others have degree 2.
type Edge struct {
	U, V int
	X    float64
}

// An Inequality gives the edges lengths, and the length of the shortest tangled tour.
type Inequality struct {
	Lengths []int
	Least   int
}

// A Separator has the memory for one graph at a time. The zero value is ready.
type Separator struct {
	plan    plan
	diagram diagram
	packing packing
}

// Separate takes under 64 nodes, and returns a violated inequality. It returns nil if there is none, or the graph is too wide, or the lengths would be too large.
func (s *Separator) Separate(nodes int, edges []Edge) *Inequality {
	if !s.plan.make(nodes, edges) {
		return nil
	}
	s.packing.begin(edges)
	for _, tours := range []rule{state.simple, state.tangled} {
		if !s.diagram.build(s.plan.moves, tours) || !s.fallsShort(edges) {
			return nil
		}
	}
	whole := wholeMultiple(s.packing.dual)
	if whole == nil {
		return nil
	}
	q := &Inequality{Least: int(s.diagram.shortest(whole, make([]float64, len(edges))))}
	for _, length := range whole {
		q.Lengths = append(q.Lengths, int(length))
	}
	return q
}

// fallsShort packs the diagram's tours into the point, and reports whether less than one fits.
func (s *Separator) fallsShort(edges []Edge) bool {
	const pivotsPerEdge, leastShortfall = 30, 1e-3
	p := &s.packing
	pricer := newPricer(&s.diagram, edges)
	for range pivotsPerEdge * len(edges) {
		if p.value > 1-leastShortfall {
			return false
		}
		if p.releaseEdge() {
			continue
		}
		tour, gain := pricer.next(p.dual)
		if tour == nil {
			return true
		}
		if !p.enter(tour, gain) {
			return false
		}
	}
	return false
}

// mostLeast is the largest right side.
const mostLeast = 400

// wholeMultiple returns the least one of some lengths, or nil.
func wholeMultiple(lengths []float64) []float64 {
	const rounding = 1e-5
	whole := make([]float64, len(lengths))
	for factor := 1.0; factor <= mostLeast; factor++ {
		furthest := 0.0
		for k, length := range lengths {
			whole[k] = math.Round(factor * length)
			furthest = max(furthest, math.Abs(whole[k]-factor*length))
		}
		if furthest < rounding {
			return whole
		}
	}
	return nil
}
