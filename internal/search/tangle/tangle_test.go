package tangle

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
)

// meanOf returns that of some permutations, each taken as the edges from a node to its image.
func meanOf(nodes int, images ...[]int) (edges []Edge) {
	x := make([]float64, nodes*nodes)
	for _, image := range images {
		for u, v := range image {
			x[min(u, v)*nodes+max(u, v)] += 1 / float64(len(images))
		}
	}
	for k, value := range x {
		if value > 0 && k/nodes != k%nodes {
			edges = append(edges, Edge{k / nodes, k % nodes, value})
		}
	}
	return edges
}

// cycles returns a permutation of two cycles, or of one if the first has all nodes.
func cycles(r *rand.Rand, nodes, first int) []int {
	order, image := r.Perm(nodes), make([]int, nodes)
	for _, cycle := range [][]int{order[:first], order[first:]} {
		for at, v := range cycle {
			image[v] = cycle[(at+1)%len(cycle)]
		}
	}
	return image
}

// shortestByExhaustion takes each edge up to twice.
func shortestByExhaustion(nodes int, edges []Edge, lengths []int) int {
	least := math.MaxInt
	for choice := range int(math.Pow(3, float64(len(edges)))) {
		length, odd, parts := 0, 0, nodes
		joined := graph.NewComponents[int32](nodes)
		for k, e := range edges {
			times := choice % 3
			choice /= 3
			length += times * lengths[k]
			odd ^= times % 2 * (1<<e.U | 1<<e.V)
			if u, v := joined.Find(int32(e.U)), joined.Find(int32(e.V)); times > 0 && u != v {
				joined.Absorb(u, v)
				parts--
			}
		}
		if odd == 0 && parts == 1 {
			least = min(least, length)
		}
	}
	return least
}

func TestTheDiagramHasTheShortestTangledTour(t *testing.T) {
	const nodes, mostEdges = 7, 10
	r := rand.New(rand.NewPCG(1, 0))
	var s Separator
	for range 40 {
		edges := meanOf(nodes, cycles(r, nodes, nodes), cycles(r, nodes, 3))
		for len(edges) > mostEdges {
			edges = meanOf(nodes, cycles(r, nodes, nodes), cycles(r, nodes, 3))
		}
		whole, lengths, tour := make([]int, len(edges)), make([]float64, len(edges)), make([]float64, len(edges))
		for k := range edges {
			whole[k] = r.IntN(5) * r.IntN(5)
			lengths[k] = float64(whole[k])
		}
		require.True(t, s.plan.make(nodes, edges))
		require.True(t, s.diagram.build(s.plan.moves, state.tangled))
		least := s.diagram.shortest(lengths, tour)
		require.Equal(t, shortestByExhaustion(nodes, edges, whole), int(least))
		for k, times := range tour {
			least -= times * lengths[k]
		}
		require.Zero(t, least)
	}
}

func TestAMeanOfCircuitsIsNotCutOff(t *testing.T) {
	const nodes = 10
	r := rand.New(rand.NewPCG(2, 0))
	var s Separator
	for range 50 {
		require.Nil(t, s.Separate(nodes, meanOf(nodes, cycles(r, nodes, nodes), cycles(r, nodes, nodes))))
		require.Greater(t, s.packing.value, 0.999)
	}
}

func TestThePrismOfHalvesIsCutOffByAComb(t *testing.T) {
	edges := []Edge{{0, 1, 0.5}, {0, 2, 0.5}, {1, 2, 0.5}, {3, 4, 0.5}, {3, 5, 0.5}, {4, 5, 0.5}, {0, 3, 1}, {1, 4, 1}, {2, 5, 1}}
	require.Equal(t, &Inequality{Lengths: []int{2, 2, 2, 2, 2, 2, 1, 1, 1}, Least: 10}, new(Separator).Separate(6, edges))
}

func TestAGraphThatIsTooWideIsPassedOver(t *testing.T) {
	const nodes = 2 * mostSlots
	var edges []Edge
	for v := range nodes {
		for u := range v {
			edges = append(edges, Edge{u, v, 2.0 / (nodes - 1)})
		}
	}
	require.Nil(t, new(Separator).Separate(nodes, edges))
}
