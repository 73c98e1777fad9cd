package branchcut

import (
	"encoding/binary"
	"math/big"
	"slices"
	"strconv"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/search/cuts"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

func (s *search) result() *Result {
	bound, t := s.bound()
	order := s.route(s.tour)
	if s.spared != nil {
		order = s.Cities(s.spared.Spared)
	}
	w := &writer{
		problem: s.problem, search: new(certify.Search), place: make([]int, s.N), marks: make([]bool, s.N+1),
		labels: cuts.NewLabels(s.N), sets: map[string]int{}, cuts: map[*cuts.Cut]int{}, byHash: map[uint64]int{},
	}
	for at, city := range order {
		w.place[s.site[city]] = at
	}
	if !s.grain.IsZero() {
		w.search.Grain = certify.Number(s.grain.Mul(s.unit).String())
	}
	w.search.Root = *w.multipliers(s.root)
	if t != nil {
		w.addTree(t, t.root)
	}
	return &Result{Route: s.listed(s.tour), Bound: s.inCosts(bound).Big(), Search: w.search, Steps: s.steps, IsDone: s.isDone(), search: s}
}

// A writer numbers the sets and the cuts that duals use.
type writer struct {
	*problem
	search *certify.Search
	place  []int // by site, in the route
	marks  []bool
	labels *cuts.Labels
	sets   map[string]int
	cuts   map[*cuts.Cut]int
	byHash map[uint64]int // the same, for a cut that was found twice
}

func (w *writer) addTree(t *tree, n *node) {
	if n.children == nil {
		w.search.Tree = append(w.search.Tree, certify.Node{Leaf: w.multipliers(n.proof.dual)})
		return
	}
	if s := n.children[0].side; s.row != nil {
		w.search.Tree = append(w.search.Tree, certify.Node{Set: new(w.set(s.row.Handle))})
	} else {
		e := w.Edge(t.Edges[s.edge])
		w.search.Tree = append(w.search.Tree, certify.Node{Edge: []tsp.City{e.U, e.V}})
	}
	for _, child := range n.children {
		w.addTree(t, child)
	}
}

func (w *writer) set(sites []site) int {
	for _, v := range sites {
		w.marks[w.place[v]] = true
	}
	ends := []int{}
	for _, v := range sites {
		at := w.place[v]
		if at == 0 || !w.marks[at-1] {
			ends = append(ends, at)
		}
		if !w.marks[at+1] {
			ends = append(ends, at+1)
		}
	}
	for _, v := range sites {
		w.marks[w.place[v]] = false
	}
	slices.Sort(ends)
	var key []byte
	for _, at := range ends {
		key = binary.AppendUvarint(key, uint64(at))
	}
	k, isKnown := w.sets[string(key)]
	if !isKnown {
		k = len(w.search.Sets)
		w.sets[string(key)] = k
		w.search.Sets = append(w.search.Sets, ends)
	}
	return k
}

func (w *writer) cut(c *cuts.Cut) int {
	if k, isKnown := w.cuts[c]; isKnown {
		return k
	}
	hash := c.Hash()
	k, isKnown := w.byHash[hash]
	if !isKnown {
		k = len(w.search.Cuts)
		w.byHash[hash] = k
		w.search.Cuts = append(w.search.Cuts, w.reason(c))
	}
	w.cuts[c] = k
	return k
}

func (w *writer) reason(c *cuts.Cut) certify.Cut {
	cut := certify.Cut{AtLeast: c.RightSide()}
	if c.Local != nil {
		return w.localReason(c.Local)
	}
	if c.Star != nil {
		handles, teeth := c.Star.Parts()
		cut.Handle = w.set(handles[0])
		for _, handle := range handles[1:] {
			cut.Inner = append(cut.Inner, w.set(handle))
		}
		for _, tooth := range teeth {
			cut.Teeth = append(cut.Teeth, w.set(tooth))
		}
		return cut
	}
	cut.Handle = w.set(c.Handle)
	w.labels.Load(c)
	isComb := len(c.Dominoes) >= 3 && w.labels.IsComb()
	for _, d := range c.Dominoes {
		if isComb {
			cut.Teeth = append(cut.Teeth, w.set(slices.Concat(d.A, d.B)))
		} else {
			cut.Dominoes = append(cut.Dominoes, certify.Domino{A: w.set(d.A), B: w.set(d.B)})
		}
	}
	return cut
}

func (w *writer) localReason(l *cuts.Local) certify.Cut {
	var atoms []int
	var lengths [][]int
	for i := 1; i < len(l.Atoms); i++ {
		atoms = append(atoms, w.set(l.Atoms[i]))
		lengths = append(lengths, slices.Concat(l.Lengths[i][i+1:], l.Lengths[i][:1]))
	}
	return certify.Cut{Handle: atoms[0], Atoms: atoms[1:], Lengths: lengths, AtLeast: l.Least}
}

func (w *writer) multipliers(d *dual) *certify.Multipliers {
	unit, numbers := w.numbers(d)
	m := &certify.Multipliers{Unit: certify.Number(unit.String()), Cities: make([]certify.Number, w.N), Branches: numbers[w.N+len(d.cuts):]}
	for v, city := range w.City {
		m.Cities[city] = numbers[v]
	}
	var order []int
	index := make([]int, len(d.cuts))
	for k, c := range d.cuts {
		if c.Spared != nil {
			m.Spared = numbers[w.N+k]
			continue
		}
		order = append(order, k)
		index[k] = w.cut(c)
	}
	sortBy(order, func(k int) int { return index[k] })
	for _, k := range order {
		m.Cuts = append(m.Cuts, index[k])
		m.Values = append(m.Values, numbers[w.N+k])
	}
	m.Branches = slices.Clone(m.Branches)
	return m
}

// numbers returns a dual as whole multiples of a unit, for the costs as given: half the offset goes back to each city.
func (w *writer) numbers(d *dual) (unit rational.Rat, numbers []certify.Number) {
	scale := rational.Int(1 << d.shift)
	if d.exact == nil && w.offset.IsZero() {
		numbers = make([]certify.Number, len(d.values))
		for k, value := range d.values {
			numbers[k] = certify.Number(strconv.FormatInt(value, 10))
		}
		return w.unit.Quo(scale), numbers
	}
	values := slices.Clone(d.exact)
	for _, value := range d.values {
		values = append(values, rational.Int(value).Quo(scale))
	}
	for v, city := range w.City {
		if w.free && city == w.in.To { // its edges were not lowered
			values[v] = values[v].Sub(w.offset.Quo(two))
		} else {
			values[v] = values[v].Add(w.offset.Quo(two))
		}
	}
	common := one
	for _, value := range values {
		common = common.Mul(rational.FromBig(new(big.Rat).SetInt(value.Mul(common).Big().Denom())))
	}
	for _, value := range values {
		numbers = append(numbers, certify.Number(value.Mul(common).String()))
	}
	return w.unit.Quo(common), numbers
}
