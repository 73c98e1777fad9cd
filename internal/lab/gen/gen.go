// Package gen generates instances, nearly all exactly metric, for tests, fuzzers,
// campaigns and verify gen.
//
// On small random instances the LP's optimum is nearly always a plain path, at
// which every claim is trivial. So several families start from a point with
// many layers, and then choose costs that make its bad edges attractive.
//
// Campaign directories name cases by family and seed, so what a family yields
// for a seed must never change. A new idea is a new family.
package gen

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Case is an instance from its first city to its last, and perhaps a feasible
// point at which to check the proof in place of the LP's optimum.
type Case struct {
	Instance *tsp.Instance
	Point    []tsp.Share
}

// PointOrOptimum returns the case's point, or else solves the LP.
func (c Case) PointOrOptimum(ctx context.Context) ([]tsp.Share, error) {
	if c.Point != nil {
		return c.Point, nil
	}
	solution, err := subtour.Solve(ctx, c.Instance, subtour.Options{})
	if err != nil {
		return nil, err
	}
	return solution.Point.Shares(), nil
}

// A Family is a kind of case.
type Family struct {
	Name, About string
	Min, Max    int // cities
	Share       int // of a default campaign's cases, in per cent
	generate    func(r *rand.Rand, n int) Case
}

const maxMatrix = 2000 // for families whose closure takes cubic time

// Families lists those of a default campaign.
var Families = []Family{
	{"euclidean", "uniform points in a square, distances rounded up", 1, tsp.MaxCities, 3, euclidean},
	{"manhattan", "points on a small grid, with many ties", 1, tsp.MaxCities, 3, manhattan},
	{"graph", "shortest paths in a sparse graph", 1, maxMatrix, 5, sparseGraph},
	{"one-two", "costs of 1 and 2", 1, maxMatrix, 3, oneTwo},
	{"closure", "shortest paths under random weights", 1, maxMatrix, 3, closure},
	{"cycle", "a cycle with opposite ends, on which OPT/LP tends to 3/2", 1, maxMatrix, 3, cycle},
	{"tight", "the point of Figure 5, with a middle path of any length", 7, maxMatrix, 10, tight},
	{"mixture", "a point that mixes several paths", 1, maxMatrix, 25, mixture},
	{"ladder", "a point with a layer for nearly every rung, and cheap bad edges", 1, maxMatrix, 25, ladder},
	{"vertex", "costs whose only optimum is a fractional vertex", 6, 500, 20, vertex},
}

// All lists the Awkward ones too.
func All() []Family { return slices.Concat(Families, Awkward) }

// Names returns those of Families.
func Names() []string { return AllNames()[:len(Families)] }

// AllNames returns those of All.
func AllNames() (names []string) {
	for _, f := range All() {
		names = append(names, f.Name)
	}
	return names
}

// Find returns the family of a name.
func Find(name string) (Family, error) {
	if k := slices.Index(AllNames(), name); k >= 0 {
		return All()[k], nil
	}
	return Family{}, fmt.Errorf("%q is no family; they are %s", name, strings.Join(AllNames(), ", "))
}

// Generate returns a family's case for a seed.
func Generate(family string, n int, seed uint64) (Case, error) {
	f, err := Find(family)
	if err != nil {
		return Case{}, err
	}
	if n < f.Min || n > f.Max {
		return Case{}, fmt.Errorf("the family %s takes from %d to %d cities", f.Name, f.Min, f.Max)
	}
	return f.Generate(n, seed), nil
}

// Generate returns the case for a seed, with n from Min to Max.
func (f Family) Generate(n int, seed uint64) Case {
	c := f.generate(rand.New(rand.NewPCG(seed, uint64(n))), n)
	c.Instance.Name = fmt.Sprintf("%s-%d-%d", f.Name, n, seed)
	return c
}

// must unwraps costs that are valid by construction.
func must(costs *tsp.Costs, err error) *tsp.Costs {
	if err != nil {
		panic(err)
	}
	return costs
}

// Metric returns the instance with the shortest-path costs of weights ≥ 0.
// It calls weight once for each pair u > v, in order.
func Metric(n int, weight func(u, v tsp.City) int64) *tsp.Instance {
	return tsp.NewInstance("", must(must(tsp.FromIntegers(n, weight)).Closure(context.Background())))
}

// IsSubjectOf reports whether a statement could be taken for one about the case's point.
func (c Case) IsSubjectOf(s certify.Statement) bool {
	sameEnds := s.From == c.Instance.From && s.To == c.Instance.To
	return s.Kind == certify.TheoremOnPoint || s.Kind == certify.Theorem && sameEnds
}
