package gap

import (
	"fmt"
	"slices"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/polytope"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// Vertices gathers listed points.
type Vertices struct {
	N       int // 0 to take the first list's
	Circuit bool

	circuits, paths []subtour.Point
}

// Add adds listed points, which must be feasible.
func (v *Vertices) Add(listed []*tsplib.Point) error {
	for k, p := range listed {
		if v.N == 0 {
			v.N = p.N
		}
		if p.N != v.N || v.N < 3 || v.N > MaxCities {
			return fmt.Errorf("point %d has %d cities; all must have the same number, from 3 to the limit of %d", k+1, p.N, MaxCities)
		}
		if x, ok := feasible(p, 0); ok {
			v.circuits = append(v.circuits, x)
		} else if x, ok := feasible(p, tsp.City(v.N-1)); ok && !v.Circuit {
			v.paths = append(v.paths, x)
		} else {
			return fmt.Errorf("point %d is not feasible; verify gap metric --point names a violated constraint", k+1)
		}
	}
	return nil
}

// Points returns them all. For paths, a circuit's vertex stands for the path vertices in it.
func (v *Vertices) Points() []subtour.Point {
	if v.Circuit {
		return v.circuits
	}
	return slices.Concat(polytope.Paths(v.circuits), v.paths)
}

func feasible(p *tsplib.Point, to tsp.City) (subtour.Point, bool) {
	in, x := gen.UnitCosts(p.N), p.X
	in.To = to
	if p.Rounded {
		x, _ = narrowcut.Snap(in, x)
	}
	point := subtour.NewPoint(p.N, x)
	return point, point.IsFeasible(0, to)
}
