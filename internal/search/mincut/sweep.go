package mincut

import "slices"

// A sweep sends a flow of 2 from each node in turn to those before it, since a violated cut has a
// first node on its far side. Earlier flows start and end among the sinks, so they may stay, and
// in depth-first order they make the next flow short.
type sweep[T weight[T]] struct {
	links    []link[T]
	nodes    []sweepNode
	searches int32
	queue    []int32
}

type link[T any] struct {
	to, reverse int32
	residual    T
}

type sweepNode struct {
	lo, hi    int32 // its links
	seen, via int32 // the last search that reached it, and by which link
	isSink    bool
}

// sweep returns violated sets that merging has not found, as places in alive.
func (s *Separator[T]) sweep() (sides [][]int32) {
	const membersPerNode = 4 // nested sets would take quadratic time
	members := 0
	s.newSweep().run(s.Two, func(side []int32) bool {
		if len(side) > 1 {
			sides = append(sides, slices.Clone(side))
			members += len(side)
		}
		return members < membersPerNode*len(s.alive)
	})
	return sides
}

// newSweep numbers the nodes by their places in alive.
func (s *Separator[T]) newSweep() *sweep[T] {
	w := &sweep[T]{nodes: make([]sweepNode, len(s.alive))}
	links := int32(0)
	for k, v := range s.alive {
		s.tidy(v)
		w.nodes[k] = sweepNode{lo: links, hi: links}
		links += int32(len(s.nodes[v].arcs))
	}
	w.links = make([]link[T], links)
	for k, v := range s.alive {
		s.where[v] = int32(k)
	}
	for k, v := range s.alive {
		for _, a := range s.nodes[v].arcs {
			if other := s.where[a.to]; int32(k) < other {
				w.join(int32(k), other, a.x)
			}
		}
	}
	clear(s.where)
	return w
}

func (w *sweep[T]) join(u, v int32, x T) {
	a, b := &w.nodes[u], &w.nodes[v]
	w.links[a.hi] = link[T]{to: v, reverse: b.hi, residual: x}
	w.links[b.hi] = link[T]{to: u, reverse: a.hi, residual: x}
	a.hi++
	b.hi++
}

// run calls violated with the far side of each cut below two that it meets, while that returns true.
func (w *sweep[T]) run(two T, violated func(side []int32) bool) {
	stack := make([]int32, len(w.nodes))
	for k := range stack {
		stack[k] = int32(k)
	}
	for isFirst := true; len(stack) > 0; isFirst = false {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		node := &w.nodes[v]
		if node.isSink {
			continue
		}
		if !isFirst && !w.send(v, two) && !violated(w.queue) {
			return
		}
		node.isSink = true
		for _, l := range w.links[node.lo:node.hi] {
			if !w.nodes[l.to].isSink {
				stack = append(stack, l.to)
			}
		}
	}
}

// send reports whether the whole amount reached the sinks. If not, the queue has what the rest can reach.
func (w *sweep[T]) send(from int32, amount T) bool {
	var zero T
	for amount.Cmp(zero) > 0 {
		end := w.search(from)
		if end < 0 {
			return false
		}
		step := amount
		for v := end; v != from; v = w.before(v) {
			if residual := w.links[w.nodes[v].via].residual; residual.Cmp(step) < 0 {
				step = residual
			}
		}
		for v := end; v != from; v = w.before(v) {
			there := &w.links[w.nodes[v].via]
			back := &w.links[there.reverse]
			there.residual = there.residual.Sub(step)
			back.residual = back.residual.Add(step)
		}
		amount = amount.Sub(step)
	}
	return true
}

// before returns the node from which the last search reached v.
func (w *sweep[T]) before(v int32) int32 { return w.links[w.links[w.nodes[v].via].reverse].to }

// search returns the nearest sink, or -1.
func (w *sweep[T]) search(from int32) int32 {
	var zero T
	w.searches++
	w.nodes[from].seen = w.searches
	w.queue = append(w.queue[:0], from)
	for at := 0; at < len(w.queue); at++ {
		u := &w.nodes[w.queue[at]]
		for k := u.lo; k < u.hi; k++ {
			l := &w.links[k]
			v := &w.nodes[l.to]
			if v.seen == w.searches || l.residual.Cmp(zero) <= 0 {
				continue
			}
			v.seen = w.searches
			v.via = k
			if v.isSink {
				return l.to
			}
			w.queue = append(w.queue, l.to)
		}
	}
	return -1
}
