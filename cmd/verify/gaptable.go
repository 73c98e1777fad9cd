package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/internal/lab/gap"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/polytope"
	"github.com/narrowcut/narrowcut/internal/show/status"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

func (a *app) gapTable() *cobra.Command {
	var n int
	var circuit bool
	var lists []string
	var listOut string
	var output gapOutput
	cmd := &cobra.Command{
		Use:   "table",
		Short: "Find the exact integrality gap of the LP on N cities",
		Long: fmt.Sprintf(`Find the exact integrality gap of the LP on N cities, over all vertices of its
polytope up to symmetry, with the worst instance.

The vertices are enumerated for %d to %d cities. Up to %d they can be read from
files of points, one after another: the result is then the worst over those.
For paths, a list of circuit vertices stands for all the path vertices in it.`, polytope.MinCities, polytope.MaxCities, gap.MaxCities),
		Example: "  verify gap table --n 8 -o worst.tsp\n  verify gap table --n 8 --circuit\n  verify gap table --vertices twelve.txt",
		Args:    takes(0, 0),
	}
	cmd.Flags().IntVar(&n, "n", 0, "the number of cities")
	cmd.Flags().BoolVar(&circuit, "circuit", false, "the ordinary TSP")
	cmd.Flags().StringArrayVar(&lists, "vertices", nil, "read the vertices from this `file`; may be repeated")
	cmd.Flags().StringVar(&listOut, "vertices-out", "", "write the vertices to this `file`")
	output.add(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		ctx := cmd.Context()
		if err := checkOutputs(lists, output.metric, output.point, listOut); err != nil {
			return err
		}
		line := status.Start(os.Stderr)
		points, err := vertices(ctx, n, circuit, lists, line)
		var table *gap.Table
		if err == nil {
			table, err = gap.Worst(ctx, points, circuit, func(k int) { line.Set(fmt.Sprintf("vertex %d of %d", k+1, len(points))) })
		}
		line.Stop()
		if err != nil {
			return rejectWitness(err)
		}
		err = save(ctx, listOut, func(w io.Writer) (err error) {
			for k := 0; k < len(points) && err == nil; k++ {
				err = tsplib.WritePoint(w, points[k].N, points[k].Shares())
			}
			return err
		})
		if err = errors.Join(err, output.write(ctx, table.Worst)); err != nil {
			return err
		}
		object := table.Worst.JSON()
		what := "the integrality gap, over all"
		object.Vertices = table.Points
		if lists != nil {
			what = "the worst ratio, over the given"
		}
		return show(a, func() *gap.ResultJSON { return object }, func() string {
			return fmt.Sprintf("%s LP on %d cities: %v is %s %d vertices. At the worst one:\n\n%s",
				map[bool]string{true: "Circuit", false: "Path"}[circuit], object.Instance.N, object.Ratio, what, table.Points, table.Worst.Text())
		}, verdict(table.Worst.MeetsConjecture()))
	}
	return cmd
}

// vertices enumerates them, or reads them if there are lists.
func vertices(ctx context.Context, n int, circuit bool, lists []string, line *status.Line) (points []subtour.Point, err error) {
	var paths []subtour.Point
	if lists == nil {
		if points, err = polytope.Circuit(ctx, n, line.Set); err != nil {
			return nil, fmt.Errorf("--n %d: %w", n, err)
		}
	}
	for _, path := range lists {
		listed, err := read(ctx, path, tsplib.ReadPoints)
		if err != nil {
			return nil, err
		}
		for k, p := range listed {
			if n == 0 {
				n = p.N
			}
			if p.N != n || n < 3 || n > gap.MaxCities {
				return nil, fmt.Errorf("%s: point %d has %d cities; all must have the same number, from 3 to the limit of %d", path, k+1, p.N, gap.MaxCities)
			}
			if x, ok := feasible(p, 0); ok {
				points = append(points, x)
			} else if x, ok := feasible(p, tsp.City(n-1)); ok && !circuit {
				paths = append(paths, x)
			} else {
				return nil, fmt.Errorf("%s: point %d is not feasible; verify gap metric --point names a violated constraint", path, k+1)
			}
		}
	}
	if circuit {
		return points, nil
	}
	return slices.Concat(polytope.Paths(points), paths), nil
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
