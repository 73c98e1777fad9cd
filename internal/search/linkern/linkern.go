// Package linkern finds short circuits by the chained local search of Lin and
// Kernighan, with the kicks of Martin, Otto and Felten. It works in units, and
// proves nothing.
package linkern

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/space"
)

type site = space.Site

// A Search holds a circuit that has the closing edge, and only ever shortens it.
type Search struct {
	g     *space.Geometry
	n     int32
	near  [][]space.Neighbour // the edges that a move may add, cheapest first
	costs Costs

	tour   []site
	place  []int32
	undo   []write
	buffer []site

	queue  []site // where a move may start
	queued []bool
	random *rand.Rand
	move
}

type write struct {
	place int32
	was   site
}

// New starts from a circuit, which it copies.
func New(g *space.Geometry, near [][]space.Neighbour, tour []site, seed uint64) *Search {
	s := &Search{
		g: g, n: int32(g.N), near: near, costs: NewCosts(g),
		place: make([]int32, g.N), queued: make([]bool, g.N), random: rand.New(rand.NewPCG(seed, 0)),
	}
	s.depth, s.broadLevels = maxDepth, len(breadth)
	s.Restart(tour)
	return s
}

// MakeShallow leaves it short moves with little backtracking, which take a fraction of the time.
func (s *Search) MakeShallow() {
	const shallowDepth = 6
	s.depth, s.broadLevels = shallowDepth, 1
}

// Restart replaces the circuit.
func (s *Search) Restart(tour []site) {
	s.tour = append(s.tour[:0], tour...)
	for at, v := range s.tour {
		s.place[v] = int32(at)
	}
}

// SetCandidates replaces the edges that a move may add.
func (s *Search) SetCandidates(near [][]space.Neighbour) { s.near = near }

// Reseed starts the random numbers afresh.
func (s *Search) Reseed(seed uint64) { s.random = rand.New(rand.NewPCG(seed, 0)) }

// Tour returns a copy of the circuit.
func (s *Search) Tour() []space.Site { return slices.Clone(s.tour) }

func (s *Search) cost(u, v site) int64 { return s.costs.At(u, v) }

func (s *Search) isFixed(u, v site) bool { return space.NewPair(u, v) == s.g.Closing }

// Descend makes moves until none is found.
func (s *Search) Descend(ctx context.Context) {
	for _, v := range s.tour {
		s.wake(v)
	}
	s.settle(ctx, false)
}

// Kick makes so many attempts: each disturbs the circuit and descends, and is taken back if it ends longer.
func (s *Search) Kick(ctx context.Context, kicks int) {
	const fewestCities = 8
	for ; kicks > 0 && s.n >= fewestCities && ctx.Err() == nil; kicks-- {
		s.undo = s.undo[:0]
		gain := s.doubleBridge()
		if gain+s.settle(ctx, true) >= 0 {
			continue
		}
		for _, w := range slices.Backward(s.undo) {
			s.tour[w.place] = w.was
			s.place[w.was] = w.place
		}
	}
}

func (s *Search) wake(v site) {
	if !s.queued[v] {
		s.queued[v] = true
		s.queue = append(s.queue, v)
	}
}

// settle tries moves from the queued sites, and returns what they gain.
func (s *Search) settle(ctx context.Context, undoable bool) (gain int64) {
	const betweenLooks = 1024
	for at := 0; at < len(s.queue); at++ {
		v := s.queue[at]
		s.queued[v] = false
		if at%betweenLooks == betweenLooks-1 && ctx.Err() != nil {
			break
		}
		if !undoable {
			s.undo = s.undo[:0]
		}
		if s.improve(v, 1) || s.improve(v, -1) {
			gain += s.bestGain
			s.apply(s.paths[s.bestLevel])
		}
	}
	for _, v := range s.queue {
		s.queued[v] = false
	}
	s.queue = s.queue[:0]
	return gain
}

// doubleBridge cuts the circuit at four places that random walks reach from
// one site, and joins the stretches A B C D as A D C B. It returns the gain.
func (s *Search) doubleBridge() (gain int64) {
	start := site(s.random.Int32N(s.n))
	s.origin = s.place[start]
	s.direction = 1
	var cuts [4]int32 // each is the offset at which a stretch starts
	for k, tries := 1, 0; k < len(cuts); tries++ {
		if tries == maxWalks {
			return 0
		}
		if offset := s.offset(s.walk(start)); !slices.Contains(cuts[:k], offset) {
			cuts[k] = offset
			k++
		}
	}
	slices.Sort(cuts[:])
	path := []stretch{{0, cuts[1] - 1}, {cuts[3], s.n - 1}, {cuts[2], cuts[3] - 1}, {cuts[1], cuts[2] - 1}}
	for k, st := range path {
		last := s.at(st.to)
		was := s.at((st.to + 1) % s.n)
		if s.isFixed(last, was) {
			return 0
		}
		gain += s.cost(last, was) - s.cost(last, s.at(path[(k+1)%len(path)].from))
	}
	s.apply(path)
	return gain
}

const maxWalks, walkSteps = 12, 30

// walk takes random steps along the candidates and the circuit.
func (s *Search) walk(v site) site {
	for range walkSteps {
		draw := s.random.Uint32()
		if k := int(draw % uint32(len(s.near[v])+1)); k < len(s.near[v]) {
			v = s.near[v][k].Site
		} else {
			v = s.tour[(s.place[v]+1)%s.n]
		}
	}
	return v
}
