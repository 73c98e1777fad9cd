package tsplib

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/internal/graph"
	"github.com/narrowcut/narrowcut/tsp"
)

// shortestPaths returns the costs that a connected graph stands for.
func shortestPaths(n int, edges []tsp.Edge, lengths *numbers, name func(tsp.City) string) (*tsp.Costs, error) {
	if n > tsp.MaxMatrixCities {
		return nil, fmt.Errorf("the graph has %d cities, and the limit is %d", n, tsp.MaxMatrixCities)
	}
	components := graph.NewComponents(n)
	for _, e := range edges {
		components.Join(e)
	}
	for v := range tsp.City(n) {
		if components.Find(v) != components.Find(0) {
			return nil, fmt.Errorf("the graph is not connected: no path leads from %s to %s", name(0), name(v))
		}
	}
	words, denominator := inWords(lengths)
	if words == nil {
		return wideShortestPaths(n, edges, lengths)
	}
	arcs, source := graph.Adjacency(n, edges), tsp.City(-1)
	var distance []int64
	between := func(u, v tsp.City) int64 { // a matrix is filled row by row
		if u != source {
			source, distance = u, dijkstra(arcs, words, u)
		}
		return distance[v]
	}
	if denominator == 1 {
		return tsp.FromIntegers(n, between)
	}
	return tsp.FromRationals(n, func(u, v tsp.City) *big.Rat { return big.NewRat(between(u, v), denominator) })
}

// inWords returns the lengths over their common denominator, or nil if a path could then overflow.
func inWords(lengths *numbers) (words []int64, denominator int64) {
	common := big.NewRat(1, 1)
	for k := range lengths.exact {
		scaled := new(big.Rat).Mul(common, lengths.at(k))
		if common.Mul(common, new(big.Rat).SetInt(scaled.Denom())); common.Num().BitLen() > 48 {
			return nil, 0
		}
	}
	words = make([]int64, lengths.len())
	for k := range words {
		scaled := new(big.Rat).Mul(common, lengths.at(k)).Num()
		if scaled.BitLen() > 48 {
			return nil, 0
		}
		words[k] = scaled.Int64()
	}
	return words, common.Num().Int64()
}

func dijkstra(arcs [][]graph.Arc, lengths []int64, source tsp.City) []int64 {
	type label struct {
		city     tsp.City
		distance int64
	}
	distance := slices.Repeat([]int64{math.MaxInt64}, len(arcs))
	heap := graph.Heap[label]{Less: func(a, b *label) bool { return a.distance < b.distance }}
	distance[source] = 0
	for heap.Push(label{source, 0}); heap.Len() > 0; {
		top := heap.Pop()
		if top.distance > distance[top.city] {
			continue
		}
		for _, a := range arcs[top.city] {
			if d := top.distance + lengths[a.Edge]; d < distance[a.To] {
				distance[a.To] = d
				heap.Push(label{a.To, d})
			}
		}
	}
	return distance
}

// wideShortestPaths takes the closure, with the total length for each missing edge.
func wideShortestPaths(n int, edges []tsp.Edge, lengths *numbers) (*tsp.Costs, error) {
	const limit = 200
	if n > limit {
		return nil, fmt.Errorf("the graph has %d cities, and the limit for lengths of over 14 digits is %d", n, limit)
	}
	total, shortest := new(big.Rat), map[tsp.Edge]*big.Rat{}
	for k, e := range edges {
		total.Add(total, lengths.at(k))
		if e = tsp.NewEdge(e.U, e.V); shortest[e] == nil || lengths.at(k).Cmp(shortest[e]) < 0 {
			shortest[e] = lengths.at(k)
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
