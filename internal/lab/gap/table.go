package gap

import (
	"context"
	"errors"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Table is the worst ratio over some points.
type Table struct {
	Points int
	Worst  *Result // the first that reaches it, or the first whose check fails

	packings [][]byte // by point: its line of the certificate
}

// Worst solves and checks the problem at each point. A path's ends are the first and the last city.
func Worst(ctx context.Context, points []subtour.Point, circuit bool, progress func(done int)) (*Table, error) {
	if len(points) == 0 {
		return nil, errors.New("there are no points")
	}
	solve := func(x subtour.Point) (*Result, error) {
		if circuit {
			return WorstMetric(ctx, x, 0, 0)
		}
		return WorstMetric(ctx, x, 0, tsp.City(x.N-1))
	}
	ratios := make([]rational.Rat, len(points))
	errs := make([]error, len(points))
	checked := make([]bool, len(points))
	packings := make([][]byte, len(points))
	const workPerPoint = 1000
	err := parallel.For(ctx, len(points), workPerPoint*len(points), func(k int) {
		var r *Result
		r, errs[k] = solve(points[k])
		if errs[k] == nil {
			ratios[k] = r.Ratio
			checked[k] = r.Checked.Holds
			packings[k], errs[k] = r.packingLine()
		}
		progress(k)
	})
	if err = errors.Join(err, errors.Join(errs...)); err != nil {
		return nil, err
	}
	most := slices.MaxFunc(ratios, rational.Rat.Cmp)
	k := slices.Index(checked, false)
	if k < 0 {
		k = slices.IndexFunc(ratios, func(r rational.Rat) bool { return r.Cmp(most) == 0 })
	}
	worst, err := solve(points[k])
	return &Table{len(points), worst, packings}, err
}
