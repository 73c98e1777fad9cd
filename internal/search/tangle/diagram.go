package tangle

import "slices"

// A diagram has a path for each tour. Its nodes are the states after each move of a plan, numbered from the end.
type diagram struct {
	forks []fork  // by state, from 1
	toEnd []int64 // by state

	arcs         []arc // before it is pruned
	layer, later index
	numbers      []int32
	costs        []int64 // by use
}

// An arc's use says how often it takes which edge.
type arc struct{ from, to, use int32 }

// A fork is the ways on from a state. One may stand for another that is missing, so that no loop must look.
type fork [mostTimes + 1]way

type way struct{ to, use int32 }

const mostTimes = 2

func useOf(edge, times int) int32 { return int32((mostTimes+1)*(edge+1) + times) }

const mostArcs = 100_000

// build reports whether there is a tour, and the diagram is small enough.
func (d *diagram) build(moves []move, after rule) bool {
	d.arcs = d.arcs[:0]
	d.layer.begin(1)
	d.layer.place(state{})
	first := int32(0)
	for _, m := range moves {
		d.addLayer(m, after, first)
		first += int32(len(d.layer.states))
		d.layer, d.later = d.later, d.layer
		if len(d.arcs) > mostArcs || len(d.layer.states) == 0 {
			return false
		}
	}
	d.prune(first)
	return true
}

// addLayer takes the number of the last layer's first state.
func (d *diagram) addLayer(m move, after rule, first int32) {
	d.later.begin((mostTimes + 1) * len(d.layer.states))
	firstLater := first + int32(len(d.layer.states))
	most := mostTimes
	if m.edge < 0 {
		most = 0
	}
	for k, from := range d.layer.states {
		for times := range most + 1 {
			if to, isAllowed := after(from, m, times); isAllowed {
				d.arcs = append(d.arcs, arc{first + int32(k), firstLater + d.later.place(to), useOf(m.edge, times)})
			}
		}
	}
}

// prune drops the arcs that lead nowhere, and numbers the states from the end.
func (d *diagram) prune(end int32) {
	d.numbers = zeroed(d.numbers, int(end)+1) // each plus one
	d.numbers[end] = 1
	d.forks = d.forks[:0]
	for k := len(d.arcs) - 1; k >= 0; k-- {
		a := d.arcs[k]
		if d.numbers[a.to] == 0 {
			continue
		}
		w := way{d.numbers[a.to] - 1, a.use}
		if d.numbers[a.from] == 0 {
			d.forks = append(d.forks, fork{w, w, w})
			d.numbers[a.from] = int32(len(d.forks)) + 1
		}
		d.forks[len(d.forks)-1][a.use%(mostTimes+1)] = w
	}
	d.toEnd = zeroed(d.toEnd, len(d.forks)+1)
}

// shortest returns the length of a shortest tour, and fills in how often that uses each edge. It is exact for whole lengths.
func (d *diagram) shortest(lengths, tour []float64) float64 {
	const unit = 1 << 36
	d.costs = zeroed(d.costs, int(useOf(len(lengths), 0)))
	for edge, length := range lengths {
		for times := range mostTimes + 1 {
			d.costs[useOf(edge, times)] = int64(times) * int64(length*unit)
		}
	}
	measure(d.forks, d.costs, d.toEnd)
	clear(tour)
	start := int32(len(d.forks))
	for at := start; at != 0; {
		arcs := &d.forks[at-1]
		taken := arcs[slices.IndexFunc(arcs[:], func(w way) bool { return d.toEnd[at] == d.toEnd[w.to]+d.costs[w.use] })]
		if edge := taken.use/(mostTimes+1) - 1; edge >= 0 {
			tour[edge] = float64(taken.use % (mostTimes + 1))
		}
		at = taken.to
	}
	return float64(d.toEnd[start]) / unit
}

func measure(forks []fork, costs, toEnd []int64) {
	for k := range forks {
		f := &forks[k]
		toEnd[k+1] = min(toEnd[f[0].to]+costs[f[0].use], toEnd[f[1].to]+costs[f[1].use], toEnd[f[2].to]+costs[f[2].use])
	}
}
