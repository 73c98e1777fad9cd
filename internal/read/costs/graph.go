package costs

import (
	"container/heap"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// FromGraph returns the costs that a connected graph stands for.
func FromGraph(n int, edges []tsp.Edge, lengths *source.Numbers, name func(tsp.City) string) (*tsp.Costs, error) {
	if n > tsp.MaxMatrixCities {
		return nil, fmt.Errorf("the graph has %d cities, and the limit is %d", n, tsp.MaxMatrixCities)
	}
	arcs := make([][]arc, n)
	for k, e := range edges {
		arcs[e.U] = append(arcs[e.U], arc{e.V, k})
		arcs[e.V] = append(arcs[e.V], arc{e.U, k})
	}
	if v := slices.Index(dijkstra(arcs, make([]int64, len(edges)), 0), math.MaxInt64); v >= 0 {
		return nil, fmt.Errorf("the graph is not connected: no path leads from %s to %s", name(0), name(tsp.City(v)))
	}
	words, denominator := inWords(lengths)
	if words == nil {
		return wideShortestPaths(n, edges, lengths)
	}
	row := tsp.City(-1)
	var distance []int64
	between := func(u, v tsp.City) int64 { // a matrix is filled row by row
		if u != row {
			row = u
			distance = dijkstra(arcs, words, u)
		}
		return distance[v]
	}
	if denominator == 1 {
		return tsp.FromIntegers(n, between)
	}
	return tsp.FromRationals(n, func(u, v tsp.City) *big.Rat { return big.NewRat(between(u, v), denominator) })
}

// lengthBits leaves room in a word for a path through the most cities of a matrix.
const lengthBits = 48

// inWords returns the lengths over their common denominator, or nil if a path could then overflow.
func inWords(lengths *source.Numbers) (words []int64, denominator int64) {
	common := big.NewRat(1, 1)
	for k := 0; k < lengths.Len() && lengths.Words() == nil; k++ {
		scaled := new(big.Rat).Mul(common, lengths.At(k))
		common.Mul(common, new(big.Rat).SetInt(scaled.Denom()))
		if common.Num().BitLen() > lengthBits {
			return nil, 0
		}
	}
	words = make([]int64, lengths.Len())
	for k := range words {
		scaled := new(big.Rat).Mul(common, lengths.At(k)).Num()
		if scaled.BitLen() > lengthBits {
			return nil, 0
		}
		words[k] = scaled.Int64()
	}
	return words, common.Num().Int64()
}

type arc struct {
	to   tsp.City
	edge int
}

type label struct {
	city     tsp.City
	distance int64
}

// labels is a heap.Interface.
type labels []label

func (h labels) Len() int           { return len(h) }
func (h labels) Less(i, j int) bool { return h[i].distance < h[j].distance }
func (h labels) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *labels) Push(x any)        { *h = append(*h, x.(label)) }

// Pop returns nothing, which spares an allocation: the top is read before.
func (h *labels) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

func dijkstra(arcs [][]arc, lengths []int64, from tsp.City) []int64 {
	distance := slices.Repeat([]int64{math.MaxInt64}, len(arcs))
	distance[from] = 0
	for open := (labels{{from, 0}}); len(open) > 0; {
		top := open[0]
		heap.Pop(&open)
		if top.distance > distance[top.city] {
			continue
		}
		for _, a := range arcs[top.city] {
			if d := top.distance + lengths[a.edge]; d < distance[a.to] {
				distance[a.to] = d
				heap.Push(&open, label{a.to, d})
			}
		}
	}
	return distance
}

// wideShortestPaths takes the closure, with the total length for each missing edge.
func wideShortestPaths(n int, edges []tsp.Edge, lengths *source.Numbers) (*tsp.Costs, error) {
	const limit = 200
	if n > limit {
		return nil, fmt.Errorf("the graph has %d cities, and the limit for lengths of over 14 digits is %d", n, limit)
	}
	total := new(big.Rat)
	shortest := map[tsp.Edge]*big.Rat{}
	for k, e := range edges {
		total.Add(total, lengths.At(k))
		e = tsp.NewEdge(e.U, e.V)
		if shortest[e] == nil || lengths.At(k).Cmp(shortest[e]) < 0 {
			shortest[e] = lengths.At(k)
		}
	}
	costs, err := tsp.FromRationals(n, func(u, v tsp.City) *big.Rat {
		if length := shortest[tsp.NewEdge(u, v)]; length != nil {
			return length
		}
		return total
	})
	if err != nil {
		return nil, err
	}
	return costs.Closure(context.Background())
}
