package optimum

import (
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/tsp"
)

// localSearch returns a good route: 2-opt, restarted from swaps of two stretches.
func localSearch(in *tsp.Instance) []tsp.City {
	t := newTour(in)
	n := len(t.cities)
	r := rand.New(rand.NewPCG(1, 1))
	t.improve(slices.Clone(t.cities))
	best := slices.Clone(t.cities)
	bestCost := t.cost()
	for range 4 * n * n {
		cuts := []int{1 + r.IntN(n-1), 1 + r.IntN(n-1), 1 + r.IntN(n-1)}
		slices.Sort(cuts)
		var ends []tsp.City
		for _, at := range cuts {
			ends = append(ends, t.cities[at-1], t.cities[at])
		}
		t.reverse(cuts[0], cuts[1])
		t.reverse(cuts[1], cuts[2])
		t.reverse(cuts[0], cuts[2])
		t.improve(ends)
		if t.cost() <= bestCost {
			bestCost = t.cost()
			copy(best, t.cities)
		} else if t.cost()-bestCost > bestCost/100 {
			copy(t.cities, best)
			t.index(1, n-1)
		}
	}
	return best[:in.N()]
}

// A tour runs from s to t, which stay where they are. A circuit lists s twice.
type tour struct {
	cities []tsp.City
	place  []int
	units  [][]int64
	near   [][]tsp.City
}

func newTour(in *tsp.Instance) *tour {
	all := graph.Cities(in.N())
	inner := slices.DeleteFunc(slices.Clone(all), func(v tsp.City) bool { return v == in.From || v == in.To })
	t := &tour{cities: slices.Concat([]tsp.City{in.From}, inner, []tsp.City{in.To}), place: make([]int, in.N())}
	t.index(0, len(t.cities))
	for _, u := range all {
		row := make([]int64, in.N())
		for _, v := range all {
			row[v] = in.Costs.Units(u, v)
		}
		near := slices.DeleteFunc(slices.Clone(all), func(v tsp.City) bool { return v == u })
		slices.SortStableFunc(near, func(a, b tsp.City) int { return int(max(-1, min(1, row[a]-row[b]))) })
		t.units = append(t.units, row)
		t.near = append(t.near, near[:min(len(near), 12)])
	}
	return t
}

func (t *tour) cost() (sum int64) {
	for at := 1; at < len(t.cities); at++ {
		sum += t.units[t.cities[at-1]][t.cities[at]]
	}
	return sum
}

func (t *tour) reverse(from, to int) {
	slices.Reverse(t.cities[from:to])
	t.index(from, to)
}

func (t *tour) index(from, to int) {
	for at := from; at < to; at++ {
		t.place[t.cities[at]] = at
	}
}

// improve makes 2-opt moves at the given cities, and at those that the moves touch.
func (t *tour) improve(pending []tsp.City) {
	for len(pending) > 0 {
		u := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, v := range t.near[u] {
			for side := range 2 {
				i := min(t.place[u], t.place[v]) + side
				j := max(t.place[u], t.place[v]) + side
				if i < 1 || j >= len(t.cities) {
					continue
				}
				a := t.cities[i-1]
				b := t.cities[i]
				c := t.cities[j-1]
				d := t.cities[j]
				if t.units[a][c]+t.units[b][d] < t.units[a][b]+t.units[c][d] {
					t.reverse(i, j)
					pending = append(pending, a, b, c, d)
				}
			}
		}
	}
}
