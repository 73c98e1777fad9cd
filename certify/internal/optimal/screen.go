package optimal

import (
	"iter"
	"maps"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/certify/internal/exact"
	"github.com/narrowcut/narrowcut/certify/internal/limits"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Screen yields, each once, at least the pairs that cost less than the values in a Cover of their ends and of the sets that they cross.
type Screen func(work limits.Allowance, costs *tsp.Costs, c Cover) iter.Seq[tsp.Edge]

// A Cover has values on the cities, and values from 0 up on some sets, over one denominator.
type Cover struct {
	OfCities []*big.Int
	Sets     []ValuedSet
	Den      *big.Int
}

// A ValuedSet is one of a Cover.
type ValuedSet struct {
	Members iter.Seq[tsp.City]
	Size    int
	Value   *big.Int
}

// screenedBelow yields at least the pairs whose reduced cost is below a margin.
//
// An edge's coefficient in a cut is at most the number of the cut's sets that it
// crosses, where a tooth counts by its weight, and an atom by its length to the rest. So it is enough to search
// the pairs whose cost may be below the margin, the values of their ends and those of the sets that they cross.
func screenedBelow(work limits.Allowance, p Problem, pool *pool, m *multipliers, margin *big.Rat) iter.Seq[tsp.Edge] {
	ofSets := map[int]*big.Int{}
	labels := pool.newLabels()
	for _, cut := range m.cuts {
		value := exact.Product(cut.value, m.unit.Num())
		for set := range cut.sets() {
			if ofSets[set] == nil {
				ofSets[set] = new(big.Int)
			}
			exact.AddTo(ofSets[set], value)
		}
		labels.load(cut.Cut)
		for i, tooth := range cut.Teeth {
			exact.AddTimes(ofSets[tooth], int64(labels.weights[i]-1), value)
		}
		for i, atom := range cut.atoms() {
			exact.AddTimes(ofSets[atom], int64(labels.lengths[0][i+1]-1), value)
		}
	}
	share := roundUp(exact.Half(margin), m.unit.Denom())
	ofCities := make([]*big.Int, p.N())
	for v, y := range m.cities {
		ofCities[v] = exact.Product(y, m.unit.Num())
		exact.AddTo(ofCities[v], share)
	}
	cover := Cover{OfCities: ofCities, Den: m.unit.Denom()}
	for _, set := range slices.Sorted(maps.Keys(ofSets)) {
		cover.Sets = append(cover.Sets, ValuedSet{pool.members(set), pool.size(set), ofSets[set]})
	}
	return p.Screen(work, p.Costs, cover)
}

// roundUp returns the least k with r ≤ k/den.
func roundUp(r *big.Rat, den *big.Int) *big.Int {
	k := exact.Product(exact.Negative(r).Num(), den)
	return k.Neg(k.Div(k, r.Denom()))
}
