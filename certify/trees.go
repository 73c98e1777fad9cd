package certify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// A layer is layer i of the analysis, counted here from 0.
type layer struct {
	*checker
	LayerCosts
	witness *Layer
	index   int
	size    *big.Rat // of its largest cuts

	cuts   []int  // 𝒬ᵢ
	before []int  // by part: how many of the layer's cuts come before it
	forest []int  // F
	lonely []int  // eᵢ(Q), in the order of cuts
	saved  vector // Σ x^Q over the cuts of this size
	r, y   vector
}

// crossed says that edge k is in the layer's cuts number lo to hi-1.
func (l *layer) crossed(k int) (lo, hi int) {
	lo, hi = l.span(k)
	return l.before[lo], l.before[hi]
}

// checkMatroid checks Lemma 2, and that S is a cheapest tree of ℬᵢ.
//
// A spanning tree needs as many edges between the layer's parts as there are
// cuts, so one with a single edge in each cut has no bad edge: it is a spanning
// tree of each part and a lonely edge of each cut. If there is one, ℬᵢ is thus
// the bases of a direct sum of graphic matroids and a partition matroid, and
// the greedy algorithm gives the least cost.
func (l *layer) checkMatroid(id string, byCost []int) Claim {
	l.before = make([]int, len(l.depth)+1)
	for q, depth := range l.depth {
		if depth > l.index {
			l.cuts = append(l.cuts, q)
		}
		l.before[q+1] = len(l.cuts)
	}
	var err error
	if l.forest, l.lonely, err = l.split(l.witness.Tree); err != nil {
		return reject(id, "S is not in ℬ: %v", err)
	}
	greedy, within, served := make([]int, 0, l.in.N()), newComponents(l.in.N()), make([]bool, len(l.cuts))
	for _, k := range byCost {
		if lo, hi := l.crossed(k); lo == hi && within.join(l.edges[k]) {
			greedy = append(greedy, k)
		} else if lo+1 == hi && !served[lo] {
			greedy, served[lo] = append(greedy, k), true
		}
	}
	l.Cuts, l.Tree, l.Forest = len(l.cuts), l.cost.sum(l.witness.Tree), l.cost.sum(l.forest)
	return equal(id, l.Tree, l.cost.sum(greedy)).at(nil, "S is not a cheapest tree")
}

// split checks that a tree is in ℬᵢ, and returns its forest and its edge in each cut.
func (l *layer) split(tree []int) (forest, lonely []int, err error) {
	if !l.isEdgeSet(tree) || len(tree) != l.in.N()-1 {
		return nil, nil, errors.New("it is not n−1 edges of the support, in rising order")
	}
	forest, lonely = make([]int, 0, len(tree)), slices.Repeat([]int{-1}, len(l.cuts))
	connected := newComponents(l.in.N())
	for _, k := range tree {
		if !connected.join(l.edges[k]) {
			return nil, nil, fmt.Errorf("it has a cycle through %s", l.name(l.ends(k)...))
		}
		lo, hi := l.crossed(k)
		if lo == hi {
			forest = append(forest, k)
		}
		for ; lo < hi; lo++ {
			if lonely[lo] >= 0 {
				return nil, nil, fmt.Errorf("it has two edges in cut %d", l.cuts[lo]+1)
			}
			lonely[lo] = k
		}
	}
	return forest, lonely, nil // a spanning tree meets every cut
}

// isEdgeSet reports whether a list holds edges of the support, in rising order.
func (c *checker) isEdgeSet(edges []int) bool {
	previous := -1
	for _, k := range edges {
		if k <= previous {
			return false
		}
		previous = k
	}
	return previous < len(c.edges)
}

func (c *checker) ends(k int) []tsp.City { return []tsp.City{c.edges[k].U, c.edges[k].V} }

// checkDecomposition checks Lemma 3: x is a sum of weighted trees, those of
// layer i in ℬᵢ and of total weight λᵢ.
func (c *checker) checkDecomposition() Claim {
	const id = "decomposition"
	var trees []WeightedTree
	for _, l := range c.layers {
		trees = append(trees, l.witness.Decomposition...)
	}
	weights, err := readVector(len(trees), func(k int) Number { return trees[k].Weight })
	if err != nil {
		return reject(id, "%v", err)
	}
	load, next := vector{at: c.all, num: zeros(len(c.all)), den: weights.den}, 0
	for _, l := range c.layers {
		total := new(big.Int)
		for _, tree := range l.witness.Decomposition {
			weight := weights.num[next]
			if _, _, err := l.split(tree.Edges); err != nil {
				return reject(id, "a tree of layer %d is not in ℬ: %v", l.index+1, err)
			} else if weight.Sign() <= 0 {
				return reject(id, "a tree of layer %d has a weight that is not positive", l.index+1)
			}
			for _, k := range tree.Edges {
				load.num[k].Add(load.num[k], weight)
			}
			total, next = total.Add(total, weight), next+1
		}
		if claim := equal(id, over(total, weights.den), l.Lambda); !claim.Holds {
			return claim.at(nil, "the weights of layer %d do not sum to λ", l.index+1)
		}
	}
	if k := c.combine(term{whole(1), load}, term{whole(-1), c.x}).firstNonzero(); k >= 0 {
		return equal(id, load.value(k), c.x.value(k)).at(c.ends(k), "the trees do not sum to x on %s", c.name(c.ends(k)...))
	}
	claim := equal(id, load.sum(c.all), c.x.sum(c.all))
	claim.Detail = fmt.Sprintf("%d trees", len(trees))
	return claim
}

// checkTreeCost checks Corollary 4: Σ λᵢ c(Sᵢ) ≤ c(x).
func (c *checker) checkTreeCost() Claim {
	return atMost("tree-cost", c.average(func(l *layer) *big.Rat { return l.Tree }), c.value)
}

func (c *checker) average(of func(*layer) *big.Rat) *big.Rat {
	total := new(big.Rat)
	for _, l := range c.layers {
		total.Add(total, mul(l.Lambda, of(l)))
	}
	return total
}

// defineSavings builds x^Q = Σ λᵢ eᵢ(Q), and returns it for each cut, over the denominator of x.
func (c *checker) defineSavings() []vector {
	saved := make([]vector, len(c.depth))
	for _, l := range c.layers {
		lambda := mul(l.Lambda, new(big.Rat).SetInt(c.x.den)).Num() // a difference of two sizes, so whole
		for j, q := range l.cuts {
			if v, last := &saved[q], len(saved[q].at)-1; last >= 0 && v.at[last] == l.lonely[j] {
				v.num[last] = new(big.Int).Add(v.num[last], lambda)
			} else {
				v.at, v.num = append(v.at, l.lonely[j]), append(v.num, lambda)
			}
		}
	}
	for q, v := range saved {
		class := &c.layers[c.depth[q]-1].saved
		class.at, class.num, class.den = append(class.at, v.at...), append(class.num, v.num...), c.x.den
	}
	return saved
}

// checkSavings checks that x^Q(Q) = 2 − x(Q), and that Σ λᵢFᵢ = Σ λᵢSᵢ − Σ x^Q.
func (c *checker) checkSavings(saved []vector) Claim {
	const id = "savings"
	var got, want, gotAll, wantAll big.Int
	for q, v := range saved {
		got.SetInt64(0)
		for k, index := range v.at {
			if lo, hi := c.span(index); lo <= q && q < hi {
				got.Add(&got, v.num[k])
			}
		}
		if want.Lsh(c.x.den, 1).Sub(&want, c.sizes[q]); got.Cmp(&want) != 0 {
			return equal(id, over(&got, c.x.den), over(&want, c.x.den)).at(nil, "x^Q(Q) is not 2 − x(Q) on cut %d", q+1)
		}
		gotAll.Add(&gotAll, &got)
		wantAll.Add(&wantAll, &want)
	}
	var terms []term
	for _, l := range c.layers {
		terms = append(terms, term{l.Lambda, c.incidence(l.forest)},
			term{new(big.Rat).Neg(l.Lambda), c.incidence(l.witness.Tree)}, term{whole(1), l.saved})
	}
	excess := c.combine(terms...)
	if k := excess.firstNonzero(); k >= 0 {
		return equal(id, excess.value(k), whole(0)).at(c.ends(k), "forests and savings differ from the trees on %s", c.name(c.ends(k)...))
	}
	return equal(id, over(&gotAll, c.x.den), over(&wantAll, c.x.den))
}
