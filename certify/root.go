package certify

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// A root is what a dual shows on all pairs.
type root struct {
	bound *big.Rat
	live  *pairList // the pairs that a cheap route may use
}

// checkRoot prices a dual on all pairs. A route that uses a pair of positive
// reduced cost costs that much more than the bound, which rules most pairs out.
// The certificate does not say which: the checker works them out.
func checkRoot(work allowance, p problem, pool *pool, witness *Multipliers, g goal) (root, Claim) {
	const id = "elimination"
	m, err := readMultipliers(pool, witness, nil)
	if err != nil {
		return root{}, reject(id, "the root's dual: %v", err)
	}
	labels := pool.newLabels()
	priced := &rows{pairList: pairsBelow(work, p, pool, m, new(big.Rat))}
	reduced, objective := priced.reducedCosts(&work, labels, m)
	bound := priced.leastCost(reduced, objective, nil)
	if g.isMetBy(bound) {
		return root{bound, newPairList(work, p, nil)}, accept(id, "no pair is left")
	}

	priced = &rows{pairList: pairsBelow(work, p, pool, m, diff(g.value, bound))}
	reduced, _ = priced.reducedCosts(&work, labels, m)
	var live []tsp.Edge
	for k, e := range priced.edges {
		if !g.isMetBy(sum(bound, reduced.value(k))) {
			live = append(live, e)
		}
	}
	return root{bound, newPairList(work, p, live)}, accept(id, fmt.Sprintf("%d pairs are left", len(live)))
}

// pairsBelow returns pairs among which are all whose reduced cost is below a margin.
//
// An edge's coefficient in a cut is at most the number of the cut's sets that it
// crosses, where a tooth counts by its weight. So it is enough to search the pairs whose
// cost may be below the margin, the values of their ends and those of the sets that they cross.
func pairsBelow(work allowance, p problem, pool *pool, m *multipliers, margin *big.Rat) *pairList {
	ofSets := map[int]*big.Int{}
	labels := pool.newLabels()
	for _, cut := range m.cuts {
		value := product(cut.value, m.unit.Num())
		for set := range cut.sets() {
			if ofSets[set] == nil {
				ofSets[set] = new(big.Int)
			}
			addTo(ofSets[set], value)
		}
		labels.load(cut.Cut)
		for i, tooth := range cut.Teeth {
			addTimes(ofSets[tooth], int64(labels.weights[i]-1), value)
		}
	}
	share := roundUp(half(margin), m.unit.Denom())
	ofCities := make([]*big.Int, p.N())
	for v, y := range m.cities {
		ofCities[v] = product(y, m.unit.Num())
		addTo(ofCities[v], share)
	}
	parent, owner, ofNodes := pool.trie(work, ofSets)
	var pairs []tsp.Edge
	for e := range doubtfulPairs(work, p.Costs, newNesting(parent, owner, ofNodes, ofCities, m.unit.Denom())) {
		if len(pairs) == maxLivePairs {
			work.abort(fmt.Errorf("%w: over %d pairs would have to be priced", ErrLimit, maxLivePairs))
			return newPairList(work, p, nil)
		}
		pairs = append(pairs, e)
	}
	return newPairList(work, p, pairs)
}

// roundUp returns the least k with r ≤ k/den.
func roundUp(r *big.Rat, den *big.Int) *big.Int {
	k := product(negative(r).Num(), den)
	return k.Neg(k.Div(k, r.Denom()))
}

// trie arranges sets, which may cross, as a nesting: on the way from a city to
// the root there is one node for each set that holds it. A set that separates
// two cities then has a node that holds just one of them.
func (p *pool) trie(work allowance, ofSets map[int]*big.Int) (parent, owner []int, ofNodes []*big.Int) {
	sets := slices.Sorted(maps.Keys(ofSets))
	sizes := map[int]int{}
	for _, set := range sets {
		sizes[set] = p.size(set)
	}
	slices.SortStableFunc(sets, func(a, b int) int { return sizes[b] - sizes[a] })
	parent = []int{0}
	owner = make([]int, len(p.order))
	newestChild := []int{0}
	for _, set := range sets {
		if len(parent) > maxTrieNodes {
			work.abort(fmt.Errorf("%w: the root's sets cross in too many ways", ErrLimit))
		}
		if !work.spend(sizes[set]) || work.err() != nil {
			break
		}
		first := len(parent)
		for v := range p.members(set) {
			if newestChild[owner[v]] < first {
				newestChild[owner[v]] = len(parent)
				parent = append(parent, owner[v])
				newestChild = append(newestChild, 0)
				ofNodes = append(ofNodes, ofSets[set])
			}
			owner[v] = newestChild[owner[v]]
		}
	}
	return parent, owner, ofNodes
}
