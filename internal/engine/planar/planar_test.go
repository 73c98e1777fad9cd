package planar

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestKuratowskisGraphsAreNotPlanar(t *testing.T) {
	var complete, bipartite []Edge
	for u := range int32(6) {
		for v := range u {
			if u < 5 {
				complete = append(complete, Edge{u, v})
			}
			if u >= 3 && v < 3 {
				bipartite = append(bipartite, Edge{u, v})
			}
		}
	}
	var tester Tester
	for _, edges := range [][]Edge{complete, bipartite} {
		require.False(t, tester.IsPlanar(6, edges))
		require.Len(t, tester.Subgraph(6, edges), len(edges)-1)
	}
}

// A maximal planar graph has 3n − 6 edges, so no test said no wrongly; and by
// Euler's formula a drawing with m − n + 2 faces is plane, so none said yes wrongly.
func TestASubgraphOfTheCompleteGraphIsATriangulation(t *testing.T) {
	var tester Tester
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 3 + r.IntN(25)
		var edges, kept []Edge
		for u := range int32(n) {
			for v := range u {
				edges = append(edges, Edge{u, v})
			}
		}
		r.Shuffle(len(edges), func(a, b int) { edges[a], edges[b] = edges[b], edges[a] })
		for _, k := range tester.Subgraph(n, edges) {
			kept = append(kept, edges[k])
		}
		require.Len(t, kept, 3*n-6, "seed %d", seed)
		_, faces := tester.Faces(n, kept)
		require.Equal(t, len(kept)-n+2, faces, "seed %d", seed)
		_, faces = tester.Faces(n, kept[:len(kept)-2]) // still connected, unless it was a triangle
		require.True(t, n == 3 || faces == len(kept)-n, "seed %d", seed)
	}
}
