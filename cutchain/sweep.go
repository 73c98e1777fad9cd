package cutchain

import (
	"context"
	"errors"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A sweep moves a narrow cut δ(U) from s to t, one part at a time.
//
// The parts are the classes of cities joined by flows of 2, and each is
// connected. So the next part is the class of some neighbour of U, namely the
// one whose addition leaves a narrow cut. Once a growing class leaves one, it is
// complete, which spares most of the flows that would fail: those are the slow ones.
type sweep struct {
	x        subtour.Point
	net      *graph.Network
	to       tsp.City
	size     rational.Rat   // x(δ(U))
	attached []rational.Rat // by city outside U: x(U, v)
	frontier []tsp.City     // where that is positive
	inside   []bool
	class    []*class // by city, where known
	rejected []*class // by city: the class that it was last shown not to be in
}

type class struct {
	cities []tsp.City
	cut    rational.Rat // x(δ(cities))
}

var two = rational.Int(2)

func newSweep(x subtour.Point, to tsp.City) *sweep {
	return &sweep{
		x: x, net: graph.NewNetwork(x.N, x.Edges, x.X), to: to,
		attached: make([]rational.Rat, x.N), inside: make([]bool, x.N), class: make([]*class, x.N), rejected: make([]*class, x.N),
	}
}

func (s *sweep) run(ctx context.Context, from tsp.City) (*Chain, error) {
	c := new(Chain)
	part := &class{[]tsp.City{from}, rational.Int(1)}
	for left := s.x.N - 1; ; {
		s.absorb(part)
		c.Parts = append(c.Parts, part.cities)
		c.Sizes = append(c.Sizes, s.size)
		left -= len(part.cities)
		if left == 0 {
			c.Parts = append(c.Parts, []tsp.City{s.to})
			return c, nil
		}
		part = s.nextPart(ctx)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if part == nil {
			return nil, errors.New("cutchain: the narrow cuts form no chain; is the point feasible?")
		}
	}
}

func (s *sweep) absorb(part *class) {
	slices.Sort(part.cities)
	s.size = s.size.Add(part.cut)
	for _, v := range part.cities {
		s.size = s.size.Sub(two.Mul(s.attached[v]))
		s.inside[v] = true
		s.class[v] = part
	}
	s.frontier = slices.DeleteFunc(s.frontier, func(v tsp.City) bool { return s.inside[v] })
	for _, v := range part.cities {
		for _, a := range s.net.Arcs[v] {
			if s.inside[a.To] || a.To == s.to {
				continue
			}
			if s.attached[a.To].IsZero() {
				s.frontier = append(s.frontier, a.To)
			}
			s.attached[a.To] = s.attached[a.To].Add(s.x.X[a.Edge])
		}
	}
}

func (s *sweep) nextPart(ctx context.Context) *class {
	slices.SortStableFunc(s.frontier, func(u, v tsp.City) int { return s.attached[v].Cmp(s.attached[u]) })
	for _, seed := range s.frontier {
		if s.class[seed] == nil {
			s.grow(ctx, seed)
		}
		var attached rational.Rat
		for _, v := range s.frontier {
			if s.class[v] == s.class[seed] {
				attached = attached.Add(s.attached[v])
			}
		}
		if s.leavesNarrow(s.class[seed], attached) {
			return s.class[seed]
		}
	}
	return nil
}

func (s *sweep) leavesNarrow(k *class, attached rational.Rat) bool {
	return s.size.Add(k.cut).Sub(two.Mul(attached)).Cmp(two) < 0
}

// grow finds the class of seed, depth first. The flows into it stay: they start
// and end inside, so they change no cut around it, and they make the next flow short.
func (s *sweep) grow(ctx context.Context, seed tsp.City) {
	defer s.net.Reset()
	k := new(class)
	var attached rational.Rat
	isMember := func(v tsp.City) bool { return s.class[v] == k }
	for stack := []tsp.City{seed}; len(stack) > 0 && ctx.Err() == nil; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s.class[v] != nil || s.rejected[v] == k || v == s.to {
			continue
		}
		if v != seed {
			if side := s.net.Send(v, isMember, two); side != nil {
				for _, w := range side {
					s.rejected[w] = k
				}
				continue
			}
		}
		s.class[v] = k
		k.cities = append(k.cities, v)
		k.cut = k.cut.Add(two)
		attached = attached.Add(s.attached[v])
		for _, a := range s.net.Arcs[v] {
			if isMember(a.To) {
				k.cut = k.cut.Sub(two.Mul(s.x.X[a.Edge]))
			} else {
				stack = append(stack, a.To)
			}
		}
		if s.leavesNarrow(k, attached) {
			return
		}
	}
	s.class[seed] = k
}
