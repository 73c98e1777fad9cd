package certify

import (
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// A network finds flows by shortest augmenting paths. Arcs 2k and 2k+1 are the
// two directions of edge k, so arc^1 is the reverse of arc.
type network struct {
	work           allowance
	arcs           [][]int // leaving each city
	head           []tsp.City
	base, residual []*big.Int
	changed        []int // edges whose residual may differ from base
	sink           []bool

	searches  int
	via, seen []int // the arc that reached a city, in the search numbered seen
	queue     []tsp.City

	left, step big.Int
}

func newNetwork(work allowance, n int, edges []tsp.Edge, capacity []*big.Int) *network {
	const usualDegree = 3
	net := &network{
		work: work, arcs: make([][]int, n), residual: zeros(2 * len(edges)),
		sink: make([]bool, n), via: make([]int, n), seen: make([]int, n),
	}
	room := make([]int, usualDegree*n)
	for v := range net.arcs {
		net.arcs[v] = room[:0:usualDegree]
		room = room[usualDegree:]
	}
	for k, e := range edges {
		net.arcs[e.U] = append(net.arcs[e.U], 2*k)
		net.arcs[e.V] = append(net.arcs[e.V], 2*k+1)
		net.head = append(net.head, e.V, e.U)
		net.base = append(net.base, capacity[k], capacity[k])
		net.changed = append(net.changed, k)
	}
	net.restore()
	return net
}

// separation returns one side of a cut below amount that splits the cities, or
// nil if there is none. member tells the cities from all others.
//
// Each city in turn sends the amount to those before it; any cut that splits
// them has a first city to differ. Earlier flows both start and end among the
// sinks, so they change no such cut's capacity and may stay. They do, because
// in depth-first order they make the next flow short.
func (net *network) separation(cities []tsp.City, member func(tsp.City) bool, amount *big.Int) (side []tsp.City) {
	stack := slices.Clone(cities)
	for first := true; len(stack) > 0 && side == nil; first = false {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if net.sink[v] {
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

// send adds a flow of the given amount from the sources to the sinks. If there
// is none, it returns the sources' side of a cut that is too small.
func (net *network) send(amount *big.Int, sources ...tsp.City) (side []tsp.City) {
	net.left.Set(amount)
	for net.left.Sign() > 0 {
		end, scanned := net.search(sources)
		if end < 0 {
			return slices.Clone(net.queue)
		}
		length := net.augment(end)
		if !net.work.spend(scanned + length*len(amount.Bits())) {
			return sources // Check discards all claims
		}
	}
	return nil
}

// search returns the nearest sink, or -1 with all that it reached in the queue.
func (net *network) search(sources []tsp.City) (sink tsp.City, scanned int) {
	net.searches++
	net.queue = append(net.queue[:0], sources...)
	for _, v := range sources {
		net.seen[v] = net.searches
		net.via[v] = -1
	}
	for at := 0; at < len(net.queue); at++ {
		for _, arc := range net.arcs[net.queue[at]] {
			scanned++
			v := net.head[arc]
			if net.seen[v] == net.searches || net.residual[arc].Sign() == 0 {
				continue
			}
			net.seen[v] = net.searches
			net.via[v] = arc
			if net.sink[v] {
				return v, scanned
			}
			net.queue = append(net.queue, v)
		}
	}
	return -1, scanned
}

// augment sends what it can of the amount left along the last search's way to end.
func (net *network) augment(end tsp.City) (length int) {
	net.step.Set(&net.left)
	for arc := net.via[end]; arc >= 0; arc = net.via[net.head[arc^1]] {
		if net.residual[arc].Cmp(&net.step) < 0 {
			net.step.Set(net.residual[arc])
		}
	}
	for arc := net.via[end]; arc >= 0; arc = net.via[net.head[arc^1]] {
		subtractFrom(net.residual[arc], &net.step)
		addTo(net.residual[arc^1], &net.step)
		net.changed = append(net.changed, arc/2)
		length++
	}
	subtractFrom(&net.left, &net.step)
	return length
}

func (net *network) setSinks(sink bool, cities ...tsp.City) {
	for _, v := range cities {
		net.sink[v] = sink
	}
}

// keep makes the flow so far the one that restore goes back to.
func (net *network) keep() {
	net.base = zeros(len(net.residual))
	for arc, residual := range net.residual {
		net.base[arc].Set(residual)
	}
	net.changed = net.changed[:0]
}

// restore takes back all flow since the last keep.
func (net *network) restore() {
	for _, k := range net.changed {
		net.residual[2*k].Set(net.base[2*k])
		net.residual[2*k+1].Set(net.base[2*k+1])
	}
	net.changed = net.changed[:0]
}
