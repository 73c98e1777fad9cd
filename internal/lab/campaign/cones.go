package campaign

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/internal/lab/cone"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/polytope"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
)

// SearchCone is the search by exact steps. Its cases start from each vertex of the path polytope in turn,
// then from each with one more city on every edge of value 1, and so on; after Subdivisions rounds they begin anew.
const SearchCone = "cone"

// Subdivisions is how many ways there are to start from a vertex.
const Subdivisions = 4

// Searches lists what --search takes.
var Searches = append(slices.Clip(Ratios), SearchCone)

// The sizes of its vertices. Below the least, none is fractional.
const minConeCities, maxConeCities = 6, 11

func (s Settings) checkCone() error {
	switch {
	case s.Search != SearchCone:
		return nil
	case s.Solver != nil || s.MetricStep || !slices.Contains(cone.Algorithms, s.Algorithm):
		return errors.New("--search cone is for --algorithm bomd or bomc, without --solver and --metric-step")
	case s.MinCities < minConeCities || s.MaxCities > maxConeCities:
		return fmt.Errorf("--search cone starts from the vertices on %d to %d cities; give --n within that", minConeCities, maxConeCities)
	case !slices.Equal(s.Families, gen.Names()):
		return errors.New("--search cone starts from vertices, and takes no --family")
	}
	return nil
}

// vertices returns the fractional ones of the plan's sizes.
func (p *plan) vertices() (all []subtour.Point, err error) {
	for n := p.MinCities; n <= p.MaxCities && err == nil; n++ {
		var circuits []subtour.Point
		circuits, err = polytope.Circuit(context.Background(), n) // all cases share the list, so no one case's limit applies
		all = append(all, polytope.Paths(circuits)...)
	}
	return slices.DeleteFunc(all, func(x subtour.Point) bool { return len(x.Edges) < x.N }), err
}

// ConeStarts returns how many cases it takes to start once from every vertex and subdivision.
func ConeStarts(s Settings) (int64, error) {
	p, err := newPlan(s)
	if err != nil {
		return 0, err
	}
	vertices, err := p.starts()
	return Subdivisions * int64(len(vertices)), err
}

// climbCones returns the end of a climb. Its walk is that of the certified choices; the proof is checked on our own.
func (p *plan) climbCones(ctx context.Context, index int64, r *rand.Rand) (trial, error) {
	vertices, err := p.starts()
	if err != nil {
		return trial{}, err
	}
	count := int64(len(vertices))
	vertex, added := vertices[index%count], int(index/count%Subdivisions)
	worst, err := cone.Climb(ctx, p.Algorithm, cone.Subdivide(vertex, added), p.Steps, r)
	if err != nil {
		return trial{}, err
	}
	choices, err := worst.Certificate(ctx)
	if err != nil {
		return trial{}, err
	}
	c := worst.Instance()
	c.Instance.Name = fmt.Sprintf("vertex-%d-%d", index%count, added)
	t, err := p.try(ctx, c, rational.Rat{})
	t.choices = choices
	t.ratios[RatioWalk] = worst.Ratio
	return t, err
}
