package graph

import (
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Network is an undirected graph that carries a flow, at first 0.
type Network struct {
	Arcs [][]Arc

	edges    []tsp.Edge
	residual [][2]rational.Rat // by edge: from U, from V
	log      []push
	via      []Arc // by city: back along the search
	seen     []int
	searches int
	queue    []tsp.City
}

type push struct {
	edge, side int
	amount     rational.Rat
}

// NewNetwork returns the network with the given capacities.
func NewNetwork(n int, edges []tsp.Edge, capacity []rational.Rat) *Network {
	net := &Network{
		Arcs: Adjacency(n, edges), edges: edges, residual: make([][2]rational.Rat, len(edges)),
		via: make([]Arc, n), seen: make([]int, n),
	}
	for k, c := range capacity {
		net.residual[k] = [2]rational.Rat{c, c}
	}
	return net
}

// Send adds a flow of the given amount from source to the sinks. If there is
// none it adds nothing, and returns the source's side of a smaller cut, which
// is valid until the next call.
func (net *Network) Send(source tsp.City, isSink func(tsp.City) bool, amount rational.Rat) []tsp.City {
	for start := len(net.log); amount.Sign() > 0; {
		end := net.search(source, isSink)
		if end < 0 {
			net.undo(start)
			return net.queue
		}
		step := amount
		for v := end; v != source; v = net.via[v].To {
			step = rational.Min(step, net.residual[net.via[v].Edge][net.side(net.via[v].To, net.via[v].Edge)])
		}
		for v := end; v != source; v = net.via[v].To {
			p := push{net.via[v].Edge, net.side(net.via[v].To, net.via[v].Edge), step}
			net.apply(p)
			net.log = append(net.log, p)
		}
		amount = amount.Sub(step)
	}
	return nil
}

// Reset takes back all flow.
func (net *Network) Reset() { net.undo(0) }

func (net *Network) undo(keep int) {
	for _, p := range net.log[keep:] {
		net.apply(push{p.edge, 1 - p.side, p.amount})
	}
	net.log = net.log[:keep]
}

func (net *Network) apply(p push) {
	r := &net.residual[p.edge]
	r[p.side] = r[p.side].Sub(p.amount)
	r[1-p.side] = r[1-p.side].Add(p.amount)
}

func (net *Network) side(from tsp.City, edge int) int {
	if net.edges[edge].U == from {
		return 0
	}
	return 1
}

func (net *Network) search(source tsp.City, isSink func(tsp.City) bool) tsp.City {
	net.searches++
	net.queue = append(net.queue[:0], source)
	net.seen[source] = net.searches
	for at := 0; at < len(net.queue); at++ {
		u := net.queue[at]
		for _, a := range net.Arcs[u] {
			if net.seen[a.To] != net.searches && !net.residual[a.Edge][net.side(u, a.Edge)].IsZero() {
				net.seen[a.To] = net.searches
				net.via[a.To] = (Arc{u, a.Edge})
				if isSink(a.To) {
					return a.To
				}
				net.queue = append(net.queue, a.To)
			}
		}
	}
	return -1
}
