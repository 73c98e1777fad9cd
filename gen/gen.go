// Package gen generates instances that are built to be hard for algorithms on
// the travelling salesman problem, and shrinks one on which a test fails.
//
// Many have an LP optimum that is fractional, with many layers. All costs are
// integers, and are metric in every family but "non-metric" and "forbidden".
// What a family yields for a size and a seed never changes.
package gen

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/leanovate/gopter"

	families "github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// A Case is an instance from its first city to its last, or a circuit.
type Case struct {
	Instance *tsp.Instance

	// Point, if not nil, is a feasible point of the path's LP with many layers. It need not be optimal.
	Point []tsp.Share
}

// String returns the instance as a TSPLIB file, and the point as an edge list.
func (c Case) String() string {
	var out strings.Builder
	if err := tsplib.Write(&out, c.Instance, ""); err != nil {
		return err.Error()
	}
	if c.Point != nil {
		_ = tsplib.WritePoint(&out, c.Instance.N(), c.Point) // a strings.Builder cannot fail
	}
	return "\n" + out.String()
}

// Families returns all their names.
func Families() []string { return families.AllNames() }

// Generate returns a family's case of n cities.
func Generate(family string, n int, seed uint64) (Case, error) {
	c, err := families.Generate(family, n, seed)
	return Case(c), err
}

// Shrink returns a case on which fails still holds, and that no single step makes simpler: none with
// a city or two less, or with lower costs. A metric stays one, and a point stays feasible.
// A case whose costs or ends no family has is returned as it is.
func Shrink(c Case, fails func(Case) bool) Case {
	if !c.canShrink() {
		return c
	}
	return Case(families.Simplest(families.Case(c), func(smaller families.Case) bool { return fails(Case(smaller)) }))
}

func (c Case) canShrink() bool {
	in := c.Instance
	return in.Validate() == nil && in.Costs.UnitsAreExact() && in.Costs.AreIntegers() && in.From == 0 && (in.To == 0 || int(in.To) == in.N()-1)
}

// Options say which cases to draw. The zero value is paths of 6 to 14 cities from the families of a default campaign, without points.
type Options struct {
	MinCities, MaxCities int
	Families             []string
	Circuit              bool
	Points               bool // keep those of the families that have one, for paths; such cases shrink less far
}

// Cases returns a gopter generator of Case, with a shrinker.
func Cases(o Options) (gopter.Gen, error) {
	const usualMin, usualMax = 6, 14
	if o.MaxCities == 0 {
		o.MaxCities = max(usualMax, o.MinCities)
	}
	if o.MinCities == 0 {
		o.MinCities = min(usualMin, o.MaxCities)
	}
	if o.Families == nil {
		o.Families = families.Names()
	}
	var drawn []families.Family // each as often as its share
	for _, name := range o.Families {
		f, err := families.Find(name)
		if err != nil {
			return nil, err
		}
		if max(f.Min, o.MinCities) <= min(f.Max, o.MaxCities) {
			drawn = append(drawn, slices.Repeat([]families.Family{f}, f.Share)...)
		}
	}
	switch {
	case o.Points && o.Circuit:
		return nil, errors.New("the points are for paths")
	case len(drawn) == 0:
		return nil, fmt.Errorf("none of the families has cases of %d to %d cities", o.MinCities, o.MaxCities)
	}
	return func(p *gopter.GenParameters) *gopter.GenResult {
		f := drawn[p.Rng.Intn(len(drawn))]
		least, most := max(f.Min, o.MinCities), min(f.Max, o.MaxCities)
		c := f.Generate(least+p.Rng.Intn(most-least+1), uint64(p.Rng.Uint32()))
		if !o.Points {
			c.Point = nil
		}
		if o.Circuit {
			c.Instance.To = 0
		}
		return gopter.NewGenResult(Case(c), shrinker)
	}, nil
}

func shrinker(value any) gopter.Shrink {
	var simpler []families.Case
	if c, isCase := value.(Case); isCase && c.canShrink() {
		simpler = slices.Collect(families.Case(c).Simpler())
	}
	return func() (next any, more bool) {
		if len(simpler) == 0 {
			return nil, false
		}
		next, simpler = Case(simpler[0]), simpler[1:]
		return next, true
	}
}
