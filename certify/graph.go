package certify

import (
	"context"
	"math/big"

	"github.com/narrowcut/narrowcut/tsp"
)

// components is a union-find structure that counts its sets.
type components struct {
	parent []tsp.City
	count  int
}

func newComponents(n int) *components {
	c := &components{make([]tsp.City, n), n}
	for v := range c.parent {
		c.parent[v] = tsp.City(v)
	}
	return c
}

func (c *components) find(v tsp.City) tsp.City {
	for c.parent[v] != v {
		c.parent[v] = c.parent[c.parent[v]]
		v = c.parent[v]
	}
	return v
}

// join reports whether e's ends were apart.
func (c *components) join(e tsp.Edge) bool {
	u, v := c.find(e.U), c.find(e.V)
	if u != v {
		c.parent[max(u, v)] = min(u, v)
		c.count--
	}
	return u != v
}

// A network finds flows by shortest augmenting paths. Arcs 2k and 2k+1 are the
// two directions of edge k.
type network struct {
	ctx            context.Context
	arcs           [][]int // leaving each city
	head           []tsp.City
	base, residual []*big.Int
	changed        []int // edges whose residual may differ from base
	sink           []bool
	via, seen      []int // the arc that reached a city, in the search numbered seen
	searches       int
	queue          []tsp.City
	left, step     big.Int
}

func newNetwork(ctx context.Context, n int, edges []tsp.Edge, capacity []*big.Int) *network {
	net := &network{
		ctx: ctx, arcs: make([][]int, n), residual: zeros(2 * len(edges)),
		sink: make([]bool, n), via: make([]int, n), seen: make([]int, n),
	}
	room := make([]int, 3*n)
	for v := range net.arcs {
		net.arcs[v] = room[3*v : 3*v : 3*v+3]
	}
	for k, e := range edges {
		net.arcs[e.U], net.arcs[e.V] = append(net.arcs[e.U], 2*k), append(net.arcs[e.V], 2*k+1)
		net.head, net.base = append(net.head, e.V, e.U), append(net.base, capacity[k], capacity[k])
		net.changed = append(net.changed, k)
	}
	net.restore()
	return net
}

// restore takes back all flow since the last keep.
func (net *network) restore() {
	for _, k := range net.changed {
		net.residual[2*k].Set(net.base[2*k])
		net.residual[2*k+1].Set(net.base[2*k+1])
	}
	net.changed = net.changed[:0]
}

func (net *network) keep() {
	net.base = zeros(len(net.residual))
	for arc, residual := range net.residual {
		net.base[arc].Set(residual)
	}
	net.changed = net.changed[:0]
}

// send adds a flow of the given amount from the sources to the sinks. If there
// is none, it returns the sources' side of a cut that is too small.
func (net *network) send(amount *big.Int, sources ...tsp.City) (side []tsp.City) {
	for net.left.Set(amount); net.left.Sign() > 0; {
		if net.searches%256 == 0 && net.ctx.Err() != nil {
			return sources // Check discards all claims
		}
		end := net.search(sources)
		if end < 0 {
			return append(side, net.queue...)
		}
		net.step.Set(&net.left)
		for arc := net.via[end]; arc >= 0; arc = net.via[net.head[arc^1]] {
			if net.residual[arc].Cmp(&net.step) < 0 {
				net.step.Set(net.residual[arc])
			}
		}
		for arc := net.via[end]; arc >= 0; arc = net.via[net.head[arc^1]] {
			net.residual[arc].Sub(net.residual[arc], &net.step)
			net.residual[arc^1].Add(net.residual[arc^1], &net.step)
			net.changed = append(net.changed, arc/2)
		}
		net.left.Sub(&net.left, &net.step)
	}
	return nil
}

// search returns the nearest sink, or -1 with all that it reached in the queue.
func (net *network) search(sources []tsp.City) tsp.City {
	net.searches++
	net.queue = append(net.queue[:0], sources...)
	for _, v := range sources {
		net.seen[v], net.via[v] = net.searches, -1
	}
	for at := 0; at < len(net.queue); at++ {
		for _, arc := range net.arcs[net.queue[at]] {
			if v := net.head[arc]; net.seen[v] != net.searches && net.residual[arc].Sign() > 0 {
				if net.seen[v], net.via[v] = net.searches, arc; net.sink[v] {
					return v
				}
				net.queue = append(net.queue, v)
			}
		}
	}
	return -1
}

// separation returns one side of a cut below amount that splits the cities, or
// nil if there is none. member tells the cities from all others.
//
// Each city in turn sends the amount to those before it; any cut that splits
// them has a first city to differ. Earlier flows both start and end among the
// sinks, so they change no such cut's capacity and may stay. They do, because
// in depth-first order they make the next flow short.
func (net *network) separation(cities []tsp.City, member func(tsp.City) bool, amount *big.Int) (side []tsp.City) {
	stack := append([]tsp.City(nil), cities...)
	for first := true; len(stack) > 0 && side == nil; first = false {
		v := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; net.sink[v] {
			continue
		}
		if !first {
			side = net.send(amount, v)
		}
		net.sink[v] = true
		for _, arc := range net.arcs[v] {
			if w := net.head[arc]; !net.sink[w] && member(w) {
				stack = append(stack, w)
			}
		}
	}
	net.setSinks(false, cities...)
	net.restore()
	return side
}

func (net *network) setSinks(sink bool, cities ...tsp.City) {
	for _, v := range cities {
		net.sink[v] = sink
	}
}
