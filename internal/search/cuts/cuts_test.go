package cuts

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/search/mincut"
	"github.com/narrowcut/narrowcut/internal/search/space"
)

// threePaths is two triangles of halves, joined by three paths of four whole edges.
// Each path may give a share of its value to the edge between its ends.
func threePaths(share float64) *Graph {
	const length = 4
	var edges []space.Pair
	var x []float64
	add := func(u, v int, value float64) {
		if value > 0 {
			edges = append(edges, space.NewPair(site(u), site(v)))
			x = append(x, value)
		}
	}
	for k := range 3 {
		first, next := k*(length+1), (k+1)%3*(length+1)
		add(first, next, (1-share)/2)
		add(first+length, next+length, (1-share)/2)
		add(first, first+length, share)
		for v := first; v < first+length; v++ {
			add(v, v+1, 1)
		}
	}
	return NewGraph(3*(length+1), edges, x)
}

func mostViolation(t *testing.T, g *Graph, found []Found) (most float64) {
	labels := NewLabels(g.N)
	for _, f := range found {
		labels.Load(f.Cut)
		require.InDelta(t, float64(f.RightSide())-g.LeftSide(labels), f.Violation, 1e-6)
		most = max(most, f.Violation)
	}
	return most
}

func TestEachSeparatorFindsItsCut(t *testing.T) {
	g := threePaths(0)
	assert.Empty(t, Subtours(g, new(mincut.Separator[mincut.Fixed])))
	assert.InDelta(t, 1, mostViolation(t, g, Blossoms(g)), 1e-6)
	assert.InDelta(t, 1, mostViolation(t, g, DominoParity(t.Context(), g, Effort{Window: 100, Drawings: 1}, 1)), 1e-6)

	loose := &Cut{Handle: []site{0, 5, 10}, Dominoes: []Domino{{[]site{0}, []site{1}}, {[]site{5}, []site{6}}, {[]site{10}, []site{11, 12, 13, 14, 9}}}}
	assert.InDelta(t, 1, mostViolation(t, g, Tighten(t.Context(), g, []*Cut{loose})), 1e-6)

	apart := threePaths(0.25)
	assert.InDelta(t, 0.5, mostViolation(t, apart, Subtours(apart, new(mincut.Separator[mincut.Fixed]))), 1e-6)
}

func TestAStarGrowsAlongItsPaths(t *testing.T) {
	g := threePaths(0)
	comb := &Cut{Handle: []site{0, 5, 10}, Dominoes: []Domino{{[]site{0}, []site{1}}, {[]site{5}, []site{6}}, {[]site{10}, []site{11}}}}
	found := Stars(t.Context(), g, []*Cut{comb})
	require.Len(t, found, 1)
	assert.GreaterOrEqual(t, mostViolation(t, g, found), 4.0)
}

func TestALocalCutIsFoundWithNoTemplateAndSurvivesSpreading(t *testing.T) {
	g := threePaths(0)
	found := LocalCuts(t.Context(), g, 30, 1)
	assert.InDelta(t, 1, mostViolation(t, g, found), 1e-6)
	assert.Equal(t, 10, found[0].RightSide())

	doubled := make(space.Groups, g.N)
	for v := range site(g.N) {
		doubled[v] = []site{2 * v, 2*v + 1}
	}
	narrow, wide := NewLabels(g.N), NewLabels(2*g.N)
	narrow.Load(found[0].Cut)
	wide.Load(found[0].Spread(doubled))
	for _, e := range g.Edges {
		assert.Equal(t, narrow.Coefficient(e.U, e.V), wide.Coefficient(2*e.U, 2*e.V+1))
	}
}
