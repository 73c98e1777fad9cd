package matroid

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
)

// thin keeps the cover and drops all but linearly independent forests, as in
// Carathéodory's theorem: their weights are a basic solution of a linear system.
func (p *partition) thin(ctx context.Context) error {
	columns := make([]rational.Vector, len(p.forests))
	sums := make([]rational.Rat, len(p.level)+len(p.matroids))
	for j, f := range p.forests {
		columns[j] = rational.Vector{{Index: len(p.level) + f.matroid, Value: rational.Int(1)}}
		for e, has := range f.has {
			if has {
				columns[j] = append(columns[j], rational.Entry{Index: e, Value: rational.Int(1)})
			}
		}
		columns[j].AddTo(sums, f.weight)
	}
	var lp simplex.Problem
	for _, sum := range sums {
		lp.AddRow(simplex.Exactly(sum), nil)
	}
	for _, column := range columns {
		lp.AddColumn(rational.Rat{}, simplex.AtLeast(rational.Rat{}), column)
	}
	result, err := lp.Solve(ctx)
	if err != nil {
		return err
	}
	for j, weight := range result.X { // the present weights show that there is a solution
		p.forests[j].weight = weight
	}
	p.forests = slices.DeleteFunc(p.forests, func(f *forest) bool { return f.weight.IsZero() })
	return nil
}
