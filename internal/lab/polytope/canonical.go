package polytope

import (
	"bytes"
	"cmp"
	"slices"
)

// maxLabelled is the most cities that a point given to Paths may have.
const maxLabelled = 18

// A coloured graph has a small number on each pair, 0 for no edge, and on each node, on the diagonal.
type coloured struct {
	n  int
	at [maxLabelled][maxLabelled]uint8
}

func (g *coloured) set(u, v int, colour uint8) { g.at[u][v], g.at[v][u] = colour, colour }

// canonical returns a code that two graphs share just if they are isomorphic,
// and the order of the nodes that gives it. The code is the least matrix over
// all the orders that refining and singling out nodes can reach. The hashes only
// steer that, the same way in isomorphic graphs, so a collision costs time alone.
func (g *coloured) canonical() (code []byte, order []uint8) {
	var search func(class [maxLabelled]uint64)
	search = func(class [maxLabelled]uint64) {
		nodes := g.refine(&class)
		for k := 1; k < g.n; k++ {
			if class[nodes[k]] != class[nodes[k-1]] {
				continue
			}
			for at := k - 1; at < g.n && class[nodes[at]] == class[nodes[k]]; at++ {
				if v := nodes[at]; !slices.ContainsFunc(nodes[k-1:at], func(u uint8) bool { return g.areTwins(u, v) }) {
					singled := class
					singled[v] = scramble(class[v] + 1)
					search(singled)
				}
			}
			return
		}
		matrix := make([]byte, 0, g.n*(g.n+1)/2)
		for k, u := range nodes {
			for _, v := range nodes[:k+1] {
				matrix = append(matrix, g.at[u][v])
			}
		}
		if code == nil || bytes.Compare(matrix, code) < 0 {
			code, order = matrix, nodes
		}
	}
	var class [maxLabelled]uint64
	for v := range g.n {
		class[v] = uint64(g.at[v][v])
	}
	search(class)
	return code, order
}

// refine splits classes by their neighbours' classes until none splits, and returns the nodes by class.
func (g *coloured) refine(class *[maxLabelled]uint64) []uint8 {
	nodes := make([]uint8, g.n)
	for v := range nodes {
		nodes[v] = uint8(v)
	}
	for before := 0; ; {
		old := *class
		for u := range g.n {
			class[u] = scramble(old[u])
			for v, colour := range g.at[u][:g.n] {
				if colour != 0 && u != v {
					class[u] += scramble(old[v] + uint64(colour)<<32)
				}
			}
		}
		slices.SortFunc(nodes, func(a, b uint8) int { return cmp.Compare(class[a], class[b]) })
		count := 1
		for k := 1; k < g.n; k++ {
			if class[nodes[k]] != class[nodes[k-1]] {
				count++
			}
		}
		if count <= before || count == g.n {
			return nodes
		}
		before = count
	}
}

// areTwins reports whether swapping two nodes leaves the graph as it is.
func (g *coloured) areTwins(u, v uint8) bool {
	for w := range uint8(g.n) {
		if w != u && w != v && g.at[u][w] != g.at[v][w] {
			return false
		}
	}
	return g.at[u][u] == g.at[v][v]
}

func scramble(h uint64) uint64 {
	h = (h + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	return (h ^ h>>29) * 0x94d049bb133111eb
}
