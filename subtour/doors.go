package subtour

import (
	"cmp"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
	"github.com/narrowcut/narrowcut/internal/search/space"
)

// A door is a twin at which edges from other places end. If the first and the last
// twin each take 1 of x, the path between them completes a feasible point.
type door struct {
	twin site
	load float64
}

// A gate is the doors of one place.
type gate []door

// newGate opens a middle twin for each 1 of a degree above 2.
func newGate(twins []site, degree float64) gate {
	if len(twins) == 1 {
		return gate{{twin: twins[0]}}
	}
	middle := max(0, min(len(twins)-2, int(math.Ceil(degree-2-negligible))))
	opened := append(slices.Clip(twins[:1+middle]), twins[len(twins)-1])
	doors := make(gate, 0, len(opened))
	for first := range 2 { // two in a row will end one path, and a double edge to both would close it
		for k := first; k < len(opened); k += 2 {
			doors = append(doors, door{twin: opened[k]})
		}
	}
	return doors
}

// admit returns the twin that takes an edge.
func (g gate) admit(x float64) site {
	least := &g[0]
	for k := range g {
		if g[k].load < least.load {
			least = &g[k]
		}
	}
	least.load += x
	return least.twin
}

// choices returns the twins at which an edge may have to end: the given one alone, if the loads are right.
func (g gate) choices(given site, isDouble bool) []site {
	twins := []site{given}
	if !isDouble && len(g) == 2 && math.Abs(g[0].load-1)+math.Abs(g[1].load-1) < negligible {
		return twins
	}
	for _, d := range g {
		if d.twin != given {
			twins = append(twins, d.twin)
		}
	}
	return twins
}

// spreadEdges gives each edge between places a door at either end, the heaviest first.
func (g *guide) spreadEdges(few *guide, t *space.Nesting) {
	degrees := make([]float64, few.N)
	var used []guideEdge
	for _, e := range few.edges {
		x := few.lp.Value(e.column)
		degrees[e.U] += x
		degrees[e.V] += x
		if x > 0 || few.lp.IsBasic(e.column) {
			used = append(used, e)
		} else {
			g.addEdge(space.NewPair(few.twins[e.U][0], few.twins[e.V][0]), few.lp.Cost(e.column), t)
		}
	}
	gates := make([]gate, few.N)
	for v, twins := range few.twins {
		gates[v] = newGate(twins, degrees[v])
	}
	slices.SortStableFunc(used, func(a, b guideEdge) int { return cmp.Compare(b.x, a.x) })
	passages := make([]passage, len(used))
	for k, e := range used {
		passages[k] = pass(gates[e.U], gates[e.V], few.lp.Value(e.column))
	}
	for k, e := range used {
		p := passages[k]
		for _, u := range gates[e.U].choices(p.main.U, p.isDouble()) {
			for _, v := range gates[e.V].choices(p.main.V, p.isDouble()) {
				column := g.addEdge(space.NewPair(u, v), few.lp.Cost(e.column), t)
				switch (pair{U: u, V: v}) {
				case p.main:
					g.lp.SetState(column, few.lp.State(e.column))
				case p.second:
					g.lp.SetState(column, floatlp.State{AtUpper: true})
				}
			}
		}
	}
}

// A passage has the doors of an edge and, if its x is above 1, those of a second pair that takes 1 of it.
type passage struct{ main, second pair }

func (p passage) isDouble() bool { return p.second != pair{} }

func pass(from, to gate, x float64) (p passage) {
	if x > 1+negligible {
		p.second = pair{U: from.admit(1), V: to.admit(1)}
		x--
	}
	p.main = pair{U: from.admit(x), V: to.admit(x)}
	return p
}
