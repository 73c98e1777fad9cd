package optimal

import (
	"fmt"
	"math/big"
	"sync"

	"github.com/narrowcut/narrowcut/certify/internal/exact"
	"github.com/narrowcut/narrowcut/certify/internal/limits"
	"github.com/narrowcut/narrowcut/tsp"
)

// A vector has a number for each pair of a list, over one denominator.
type vector struct {
	num []*big.Int
	den *big.Int
}

func (v vector) value(k int) *big.Rat { return exact.Over(v.num[k], v.den) }

// A pairList is some pairs with their costs, on which duals are priced.
type pairList struct {
	edges  []tsp.Edge
	index  map[tsp.Edge]int
	costs  vector
	at     [][]int // by city: its edges
	closed bool    // edge 0 joins a path's ends: it costs 0, and every circuit uses it
}

// newPairList takes pairs that are all different.
func newPairList(work limits.Allowance, p Problem, pairs []tsp.Edge) *pairList {
	l := &pairList{index: make(map[tsp.Edge]int, len(pairs)), at: make([][]int, p.N()), closed: !p.IsCircuit()}
	var costs []*big.Rat
	add := func(e tsp.Edge, cost *big.Rat) {
		l.index[e] = len(l.edges)
		l.at[e.U] = append(l.at[e.U], len(l.edges))
		l.at[e.V] = append(l.at[e.V], len(l.edges))
		l.edges = append(l.edges, e)
		costs = append(costs, cost)
	}
	closing := tsp.NewEdge(p.From, p.To)
	if l.closed {
		add(closing, new(big.Rat))
	}
	common := big.NewInt(1)
	for _, e := range pairs {
		if e == closing {
			continue
		}
		add(e, p.Costs.At(e.U, e.V))
		exact.RaiseToMultiple(common, costs[len(costs)-1].Denom())
		if common.BitLen() > min(limits.MaxDenominatorBits, limits.MaxVectorBits/len(pairs)) {
			work.Abort(fmt.Errorf("%w: the common denominator of the costs is too long", limits.Err))
			return newPairList(work, p, nil)
		}
	}
	l.costs.num, l.costs.den = exact.OverOneDenominator(costs)
	return l
}

// An entry is an edge's coefficient in a cut.
type entry struct{ edge, coefficient int32 }

// row returns a cut's coefficients that are not 0.
func (l *pairList) row(labels *labels, cut Cut) (row []entry) {
	labels.load(cut)
	for _, u := range labels.touched {
		for _, k := range l.at[u] {
			v := l.edges[k].Other(u)
			isFirstVisit := u < v || labels.of[v] == (label{})
			if isFirstVisit && labels.of[u] != labels.of[v] {
				row = append(row, entry{int32(k), int32(labels.coefficient(labels.of[u], labels.of[v]))})
			}
		}
	}
	return row
}

// rows computes the rows of a pairList as they are needed, and keeps them up to a limit. It is safe for concurrent use.
type rows struct {
	*pairList
	lock    sync.Mutex
	known   map[int][]entry
	entries int
}

const maxKeptEntries = 1 << 25

func (r *rows) of(labels *labels, cut weightedCut) []entry {
	r.lock.Lock()
	row, known := r.known[cut.row]
	r.lock.Unlock()
	if known {
		return row
	}
	row = r.row(labels, cut.Cut)
	r.lock.Lock()
	defer r.lock.Unlock()
	if r.known == nil || r.entries > maxKeptEntries {
		r.known = map[int][]entry{}
		r.entries = 0
	}
	r.known[cut.row] = row
	r.entries += len(row)
	return row
}

// reducedCosts returns those of the list's edges, and the dual's objective, over one denominator.
func (r *rows) reducedCosts(work *limits.Allowance, labels *labels, m *multipliers) (reduced vector, objective *big.Int) {
	words := m.words() * len(r.costs.den.Bits())
	if !work.Spend(words * words * len(r.edges)) {
		return vector{num: exact.Zeros(len(r.edges)), den: big.NewInt(1)}, new(big.Int)
	}
	loads := exact.Zeros(len(r.edges))
	for k, e := range r.edges {
		loads[k].Add(m.cities[e.U], m.cities[e.V])
		if labels.spared != nil && isOn(labels.spared, e) {
			exact.SubtractFrom(loads[k], m.spared)
		}
	}
	for _, cut := range m.cuts {
		row := r.of(labels, cut)
		for _, e := range row {
			exact.AddTimes(loads[e.edge], int64(e.coefficient), cut.value)
		}
		if !work.Spend(words*len(row) + labels.extent(cut.Cut)*(1+len(r.edges)/len(r.at))) {
			break
		}
	}
	perLoad := exact.Product(m.unit.Num(), r.costs.den)
	var cost, load big.Int
	for k := range loads {
		cost.Mul(r.costs.num[k], m.unit.Denom())
		load.Mul(loads[k], perLoad)
		loads[k].Sub(&cost, &load)
	}
	return vector{num: loads, den: exact.Product(r.costs.den, m.unit.Denom())}, exact.Product(m.objective, perLoad)
}

// leastCost returns a bound on the circuits within the list that meet a dual's
// constraints, and use or avoid the edges that uses says. At worst a circuit
// takes, of the other edges, those with a negative reduced cost.
func (l *pairList) leastCost(reduced vector, objective *big.Int, uses map[int]bool) *big.Rat {
	total := new(big.Int).Set(objective)
	for k, r := range reduced.num {
		isTaken := exact.IsNegative(r)
		if l.closed && k == 0 {
			isTaken = true
		} else if isUsed, isFixed := uses[k]; isFixed {
			isTaken = isUsed
		}
		if isTaken {
			exact.AddTo(total, r)
		}
	}
	return exact.Over(total, reduced.den)
}
