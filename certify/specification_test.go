package certify_test

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/tsp"
)

// A literal is a checker of route bounds that follows docs/certificate.md word by word, as a stranger's would.
// It shares no code with the checker but the digest and the closure. It panics where a rule is broken.
type literal struct {
	cert *certify.Certificate
	n    int // N
	s, t int
	c    func(u, v int) *big.Rat
	v    *big.Rat
	sets []map[int]bool
	cuts []func(u, v int) int

	witness *certify.Search
	spared  map[pair]bool // T, in the search of the other routes
}

type pair [2]int

func meetsSpecification(in *tsp.Instance, cert *certify.Certificate) (isAccepted bool) {
	defer func() { isAccepted = recover() == nil }()
	l := &literal{cert: cert}
	in = l.statement(in)
	l.pose(in, cert.Statement.Value)
	if l.n < 4 {
		l.onlyRoute()
	} else {
		l.search(cert.Search, l.order())
	}
	if cert.Second != nil {
		l.second(in)
	}
	return true
}

func spelt(n certify.Number) *big.Rat {
	r := number(n)
	must(r.RatString() == string(n))
	return r
}

func integer(n certify.Number) *big.Rat {
	must(spelt(n).IsInt())
	return spelt(n)
}

func whole(k int) *big.Rat { return big.NewRat(int64(k), 1) }

func count(truth bool) int {
	if truth {
		return 1
	}
	return 0
}

func (l *literal) statement(read *tsp.Instance) *tsp.Instance {
	c, s, in := l.cert, l.cert.Statement, *read
	must(c.Format == "narrowcut-certificate" && (c.Version == 2 && c.Reading == nil || c.Version == 3) && s.Kind == "route-bound")
	must(len(c.Point)+len(c.Parts)+len(c.Layers)+len(c.Trail) == 0 && c.Dual == nil && s.Gamma+s.Ratio == "")
	must(s.Cities == in.N() && in.Has(s.From) && in.Has(s.To) && s.Digest == s.DigestOf(read))
	must((s.Free || !s.Start) && (in.Table == nil || !s.Closure) && (len(in.Fixed) > 0 || !s.Fixed))
	must((s.Penalty != "") == (l.hasRules(&in) || s.Fixed || in.Table != nil) && (c.Path != nil || s.Penalty != ""))
	must((c.Rounding != nil) == in.Costs.IsReal() && (c.Rounding == nil || c.Version == 3 && !s.Closure && !s.Maximise))
	if !s.Fixed {
		in.Fixed = nil
	}
	if s.Closure {
		in.Costs, _ = in.Costs.Closure(context.Background())
	}
	for _, route := range []*certify.Route{c.Path, c.Tour} {
		if route != nil {
			l.route(&in, route, s.Value)
		}
	}
	return &in
}

func isOrder(cities []tsp.City, n int) bool {
	return len(cities) == n && len(slices.Compact(slices.Sorted(slices.Values(cities)))) == n && slices.Min(cities) == 0 && int(slices.Max(cities)) == n-1
}

// walk checks a route, and returns its cost and its steps.
func (l *literal) walk(in *tsp.Instance, cities []tsp.City) (*big.Rat, []tsp.Edge) {
	s := l.cert.Statement
	must(isOrder(cities, in.N()))
	if s.Free {
		must((!s.Start || cities[0] == s.From) && (!s.End || cities[len(cities)-1] == s.To))
	} else if s.From != s.To {
		must(cities[0] == s.From && cities[len(cities)-1] == s.To)
	} else {
		cities = append(slices.Clone(cities), cities[0])
	}
	cost, steps := whole(0), map[tsp.Edge]bool{}
	for k, v := range cities[1:] {
		cost.Add(cost, in.Cost(cities[k], v))
		steps[tsp.Edge{U: cities[k], V: v}] = true
	}
	takes := func(u, v tsp.City) bool {
		return steps[tsp.Edge{U: u, V: v}] || !in.IsDirected() && steps[tsp.Edge{U: v, V: u}]
	}
	for _, e := range in.Fixed {
		must(takes(e.U, e.V))
	}
	rules := orNone(s.Rules)
	for k, leg := range slices.Concat(rules.Required, rules.Forbidden) {
		must(takes(leg.From, leg.To) == (k < len(rules.Required)))
	}
	var list []tsp.Edge
	for k, v := range cities[1:] {
		list = append(list, tsp.Edge{U: cities[k], V: v})
	}
	return cost, list
}

func (l *literal) route(in *tsp.Instance, r *certify.Route, value certify.Number) {
	cost, _ := l.walk(in, r.Cities)
	isShortest := false
	if l.cert.Rounding != nil {
		cost, isShortest = l.rate(in, r.Cities, spelt(value))
	}
	excess := l.signed(brute.Sub(cost, spelt(value)))
	must(spelt(r.Cost).Cmp(cost) == 0 && excess.Sign() >= 0 && (r.Ratio != "") == (spelt(value).Sign() > 0))
	must(r.Ratio == "" || brute.Mul(spelt(r.Ratio), spelt(value)).Cmp(cost) == 0)
	must(!r.Optimal || excess.Sign() == 0 || isShortest || l.cert.Rounding == nil && in.HasIntegerCosts() && excess.Cmp(whole(1)) < 0)
}

func (l *literal) pose(in *tsp.Instance, value certify.Number) {
	s := l.cert.Statement
	l.n, l.s, l.t, l.v = in.N(), int(s.From), int(s.To), l.signed(spelt(value))
	l.c = func(u, v int) *big.Rat { return l.signed(in.Cost(tsp.City(u), tsp.City(v))) }
	if l.cert.Rounding != nil {
		l.round(in)
	}
	if s.Penalty != "" {
		l.reduce(in, spelt(s.Penalty))
	}
	if s.End {
		l.s = int(s.To)*(1+count(in.IsDirected())) + count(in.IsDirected())
	}
	if s.Free {
		l.freeEnds()
	}
	if s.Penalty != "" {
		l.tolls(in, spelt(s.Penalty))
	}
}

func (l *literal) freeEnds() {
	s := l.cert.Statement
	added, c := l.n, l.c
	l.c = func(u, v int) *big.Rat {
		if u == added || v == added {
			return whole(0)
		}
		return c(u, v)
	}
	l.n, l.t = l.n+1, added
	if !s.Start && !s.End {
		l.s = added
	}
}

func (l *literal) reduce(in *tsp.Instance, penalty *big.Rat) {
	must(penalty.Sign() >= 0)
	n, cost, least, most := l.n, l.c, whole(0), whole(0)
	for k := range n * n {
		if c := cost(k/n, k%n); c != nil && c.Cmp(least) < 0 {
			least = c
		} else if c != nil && c.Cmp(most) > 0 {
			most = c
		}
	}
	pairOf := func(u, v int) pair { return pair{min(u, v), max(u, v)} }
	stepOf := pairOf
	steps := n - count(l.cert.Statement.Free || l.s != l.t || n == 1)
	must(l.cert.Conflict == nil || l.v.Cmp(brute.Mul(whole(steps), most)) > 0) // no example has coordinates
	if in.IsDirected() {
		stepOf = func(u, v int) pair { return pairOf(2*u+1, 2*v) }
		l.n, l.s, l.t = 2*n, 2*l.s, 2*l.t+count(l.s != l.t)
	}
	fixed := map[pair]bool{}
	for _, e := range in.Fixed {
		if n > 2 || in.IsDirected() {
			fixed[stepOf(int(e.U), int(e.V))] = true
		}
	}
	sigma := brute.Mul(penalty, whole(count(in.IsDirected() || len(fixed) > 0)))
	costs := map[pair]*big.Rat{}
	for k := range n * n {
		step, c := stepOf(k/n, k%n), cost(k/n, k%n)
		if k/n == k%n {
			costs[step] = whole(0)
		} else if c != nil {
			costs[step] = brute.Add(brute.Sub(c, least), brute.Mul(sigma, whole(count(!fixed[step]))))
		}
	}
	l.c = func(u, v int) *big.Rat { return cmp.Or(costs[pairOf(u, v)], brute.Add(sigma, penalty)) }
	l.v = brute.Add(brute.Sub(l.v, brute.Mul(whole(steps), least)), brute.Mul(whole(steps-len(fixed)), sigma))
}

func (l *literal) pairs() (all []pair) {
	for v := range l.n {
		for u := range v {
			all = append(all, pair{u, v})
		}
	}
	return all
}

func (l *literal) isForced(e pair) bool { return e == pair{min(l.s, l.t), max(l.s, l.t)} }

func (l *literal) onlyRoute() {
	cost := whole(0)
	for _, e := range l.pairs() {
		uses := count(!l.isForced(e)) + count(l.n == 2)
		cost.Add(cost, brute.Mul(whole(uses), l.c(e[0], e[1])))
	}
	must(l.cert.Search == nil && l.v.Cmp(cost) <= 0)
}

func (l *literal) closes(bound *big.Rat) bool {
	grain := l.witness.Grain
	return bound.Cmp(l.v) >= 0 || grain != "" && bound.Cmp(brute.Sub(l.v, spelt(grain))) > 0
}

func (l *literal) search(s *certify.Search, order []tsp.City) {
	l.witness, l.sets, l.cuts = s, nil, nil
	if s.Grain != "" {
		grain := spelt(s.Grain)
		must(grain.Sign() > 0 && new(big.Rat).Quo(l.v, grain).IsInt())
		for _, e := range l.pairs() {
			must(new(big.Rat).Quo(l.c(e[0], e[1]), grain).IsInt())
		}
	}
	l.readSets(s, order)
	for _, cut := range s.Cuts {
		coefficient, side := l.cut(cut)
		must(0 <= cut.AtLeast && cut.AtLeast <= side)
		l.cuts = append(l.cuts, coefficient)
	}
	objective, reduced := l.dual(&s.Root, nil)
	root := l.bound(objective, reduced, l.pairs(), nil)
	live := slices.DeleteFunc(l.pairs(), func(e pair) bool {
		return !l.isForced(e) && (l.closes(root) || l.closes(brute.Add(root, reduced(e))))
	})
	if len(s.Tree) == 0 {
		must(l.closes(root))
	} else {
		must(len(l.subtree(s.Tree, nil, live)) == 0)
	}
}

func (l *literal) order() []tsp.City {
	if order := l.cert.Search.Order; order != nil {
		return order
	}
	must(l.cert.Statement.Penalty == "")
	return append(slices.Clone(l.cert.Path.Cities), tsp.City(l.n-1))[:l.n]
}

func (l *literal) readSets(s *certify.Search, order []tsp.City) {
	must(isOrder(order, l.n))
	for _, places := range s.Sets {
		must(len(places)%2 == 0 && slices.IsSorted(places) && len(slices.Compact(slices.Clone(places))) == len(places))
		set := map[int]bool{}
		for ends := range slices.Chunk(places, 2) {
			must(ends[1] <= l.n)
			for _, v := range order[ends[0]:ends[1]] {
				set[int(v)] = true
			}
		}
		l.sets = append(l.sets, set)
	}
}

func (l *literal) crosses(set, u, v int) int { return count(l.sets[set][u] != l.sets[set][v]) }

func (l *literal) isProper(set int) bool { return len(l.sets[set]) > 0 && len(l.sets[set]) < l.n }

func (l *literal) cut(cut certify.Cut) (coefficient func(u, v int) int, side int) {
	if len(cut.Atoms) > 0 {
		must(l.cert.Version >= 3 && len(cut.Teeth)+len(cut.Inner)+len(cut.Dominoes) == 0)
		return l.local(append([]int{cut.Handle}, cut.Atoms...), cut.Lengths)
	}
	must(len(cut.Lengths) == 0)
	if len(cut.Teeth) > 0 {
		must(len(cut.Dominoes) == 0)
		return l.star(append([]int{cut.Handle}, cut.Inner...), cut.Teeth)
	}
	must(len(cut.Inner) == 0)
	if len(cut.Dominoes) > 0 {
		return l.dominoParity(cut.Handle, cut.Dominoes)
	}
	must(l.isProper(cut.Handle))
	return func(u, v int) int { return l.crosses(cut.Handle, u, v) }, 2
}

func (l *literal) local(atoms []int, lengths [][]int) (coefficient func(u, v int) int, side int) {
	k := len(atoms)
	must(k <= 16 && len(lengths) == k)
	node := slices.Repeat([]int{k}, l.n)
	for i, atom := range atoms {
		must(len(l.sets[atom]) > 0 && len(lengths[i]) == k-i && slices.Min(lengths[i]) >= 0 && slices.Max(lengths[i]) <= 65536)
		for v := range l.sets[atom] {
			must(node[v] == k)
			node[v] = i
		}
	}
	must(slices.Contains(node, k))
	d := func(i, j int) int {
		if i == j {
			return 0
		}
		return lengths[min(i, j)][max(i, j)-min(i, j)-1]
	}
	for _, a := range node {
		for _, b := range node {
			must(!slices.ContainsFunc(node, func(c int) bool { return d(a, c) > d(a, b)+d(b, c) }))
		}
	}
	return func(u, v int) int { return d(node[u], node[v]) }, shortestTour(k, d)
}

// shortestTour is that of the nodes from 0 to k.
func shortestTour(k int, d func(i, j int) int) int {
	known := map[pair]int{}
	var home func(at, due int) int
	home = func(at, due int) int {
		least, isKnown := known[pair{at, due}]
		if due == 0 {
			return d(at, k)
		} else if isKnown {
			return least
		}
		least = math.MaxInt
		for next := range k {
			if due>>next&1 == 1 {
				least = min(least, d(at, next)+home(next, due-1<<next))
			}
		}
		known[pair{at, due}] = least
		return least
	}
	return home(k, 1<<k-1)
}

func (l *literal) star(handles, teeth []int) (coefficient func(u, v int) int, side int) {
	must(len(handles) <= 63 && len(teeth)%2 == 1 && len(teeth) >= 3 && len(teeth) <= 63)
	level, isInTooth := make([]int, l.n), make([]bool, l.n)
	for k, handle := range handles {
		for v := range l.sets[handle] {
			must(k == 0 || l.sets[handles[k-1]][v])
			level[v]++
		}
	}
	side = len(handles) * (len(teeth) + 1)
	weights := make([]int, len(teeth))
	for i, tooth := range teeth {
		var levels []int
		for v := range l.sets[tooth] {
			must(!isInTooth[v])
			isInTooth[v] = true
			levels = append(levels, level[v])
		}
		slices.Sort(levels)
		must(levels[0] == 0 && levels[len(levels)-1] == len(handles))
		for k, next := range levels[1:] {
			weights[i] = max(weights[i], next-levels[k])
		}
		side += 2 * weights[i]
	}
	return func(u, v int) int {
		a := max(level[u]-level[v], level[v]-level[u])
		for i, tooth := range teeth {
			a += weights[i] * l.crosses(tooth, u, v)
		}
		return a
	}, side
}

func (l *literal) dominoParity(handle int, dominoes []certify.Domino) (coefficient func(u, v int) int, side int) {
	must(len(dominoes)%2 == 1 && len(dominoes) <= 63 && l.sets[handle] != nil)
	part := func(d certify.Domino, v int) int { return count(l.sets[d.A][v]) + 2*count(l.sets[d.B][v]) }
	for _, d := range dominoes {
		var sizes [3]int // a city in both halves has no place here
		for v := range l.n {
			sizes[part(d, v)]++
		}
		must(slices.Min(sizes[:]) > 0)
	}
	return func(u, v int) int {
		apart, joined := 0, 0
		for _, d := range dominoes {
			apart += count(part(d, u) != part(d, v))
			joined += count(part(d, u)+part(d, v) == 3)
		}
		return apart + (joined+l.crosses(handle, u, v))%2
	}, 3*len(dominoes) + 1
}

// A branch is a node above the one at hand, with the side that is taken: 0 or 1.
type branch struct {
	certify.Node
	side int
}

func (l *literal) dual(d *certify.Multipliers, above []branch) (objective *big.Rat, reduced func(pair) *big.Rat) {
	onSets := slices.DeleteFunc(slices.Clone(above), func(b branch) bool { return b.Set == nil })
	unit, total := spelt(d.Unit), whole(0)
	must(unit.Sign() > 0 && len(d.Cities) == l.n && len(d.Cuts) == len(d.Values))
	var values []*big.Rat
	var rows []func(u, v int) int
	add := func(value certify.Number, side int, row func(u, v int) int) {
		total.Add(total, brute.Mul(integer(value), whole(side)))
		values, rows = append(values, integer(value)), append(rows, row)
	}
	for city, y := range d.Cities {
		add(y, 2, func(u, v int) int { return count(u == city || v == city) })
	}
	for k, cut := range d.Cuts {
		must(integer(d.Values[k]).Sign() >= 0 && (k == 0 || d.Cuts[k-1] < cut))
		add(d.Values[k], l.witness.Cuts[cut].AtLeast, l.cuts[cut])
	}
	for k, b := range d.Branches {
		must(onSets[k].side == 0 || integer(b).Sign() >= 0)
		add(b, 2+2*onSets[k].side, func(u, v int) int { return l.crosses(*onSets[k].Set, u, v) })
	}
	if d.Spared != "" {
		must(l.spared != nil && integer(d.Spared).Sign() >= 0)
		add(d.Spared, 2-l.n, func(u, v int) int { return -count(l.spared[pair{u, v}]) })
	}
	return brute.Mul(unit, total), func(e pair) *big.Rat {
		load := new(big.Int)
		for k, row := range rows {
			if a := row(e[0], e[1]); a != 0 {
				load.Add(load, new(big.Int).Mul(big.NewInt(int64(a)), values[k].Num()))
			}
		}
		return brute.Sub(brute.Mul(l.c(e[0], e[1]), whole(count(!l.isForced(e)))), brute.Mul(unit, new(big.Rat).SetInt(load)))
	}
}

func (b branch) isOn(e pair) bool { return b.Edge != nil && pair{int(b.Edge[0]), int(b.Edge[1])} == e }

func (l *literal) bound(objective *big.Rat, reduced func(pair) *big.Rat, pairs []pair, above []branch) *big.Rat {
	for _, e := range pairs {
		r := reduced(e)
		x := count(r.Sign() < 0)
		if k := slices.IndexFunc(above, func(b branch) bool { return b.isOn(e) }); k >= 0 {
			x = above[k].side
		}
		if x == 1 || l.isForced(e) {
			objective = brute.Add(objective, r)
		}
	}
	return objective
}

// subtree checks the one that some nodes start with, and returns those after it.
func (l *literal) subtree(nodes []certify.Node, above []branch, live []pair) []certify.Node {
	node, rest := nodes[0], nodes[1:]
	must(count(node.Edge != nil)+count(node.Set != nil)+count(node.Leaf != nil) == 1)
	if node.Leaf != nil {
		objective, reduced := l.dual(node.Leaf, above)
		usesDeadPair := func(b branch) bool { return b.Edge != nil && b.side == 1 && !slices.ContainsFunc(live, b.isOn) }
		must(slices.ContainsFunc(above, usesDeadPair) || l.closes(l.bound(objective, reduced, live, above)))
		return rest
	}
	if node.Set != nil {
		must(l.isProper(*node.Set))
	} else {
		must(len(node.Edge) == 2 && slices.ContainsFunc(l.pairs(), branch{Node: node}.isOn))
	}
	for side := range 2 {
		rest = l.subtree(rest, append(slices.Clip(above), branch{node, side}), live)
	}
	return rest
}
