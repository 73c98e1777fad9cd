package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/gap"
	"github.com/narrowcut/narrowcut/internal/lab/polytope"
	"github.com/narrowcut/narrowcut/internal/show/findings"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/internal/show/status"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsplib"
)

func (a *app) gapTable() *cobra.Command {
	var n int
	var circuit bool
	var lists []string
	var listOut, cert string
	var output gapOutput
	cmd := &cobra.Command{
		Use:   "table",
		Short: "Find the exact integrality gap of the LP on N cities",
		Long: fmt.Sprintf(`Find the exact integrality gap of the LP on N cities, over all vertices of its
polytope up to symmetry, with the worst instance.

The vertices are enumerated for %d to %d cities. Up to %d they can be read from
files of points, one after another: the result is then the worst over those.
For paths, a list of circuit vertices stands for all the path vertices in it.`, polytope.MinCities, polytope.MaxCities, gap.MaxCities),
		Example: "  verify gap table --n 8 -o worst.tsp\n  verify gap table --n 8 --circuit --cert gap.jsonl && verify check gap.jsonl\n  verify gap table --vertices twelve.txt",
		Args:    takes(0, 0),
	}
	cmd.Flags().IntVar(&n, "n", 0, "the number of cities")
	cmd.Flags().BoolVar(&circuit, "circuit", false, "the ordinary TSP")
	cmd.Flags().StringArrayVar(&lists, "vertices", nil, "read the vertices from this `file`; may be repeated")
	cmd.Flags().StringVar(&listOut, "vertices-out", "", "write the vertices to this `file`")
	cmd.Flags().StringVar(&cert, "cert", "", "write the certificate to this `file`, gzipped if it ends in .gz")
	output.add(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		ctx := cmd.Context()
		if err := checkOutputs(lists, output.metric, output.point.path, listOut, cert); err != nil {
			return err
		}
		line := status.Start(os.Stderr)
		points, err := vertices(ctx, n, circuit, lists, line)
		var table *gap.Table
		if err == nil {
			table, err = gap.Worst(ctx, points, circuit, func(k int) { line.Set(fmt.Sprintf("vertex %d of %d", k+1, len(points))) })
		}
		var report *certify.GapReport
		if err == nil {
			line.Set("checking")
			report, err = table.Check(ctx)
		}
		line.Stop()
		if err != nil {
			return err
		} else if !report.Holds {
			return a.showGapReport(report)
		}
		if err := save(ctx, cert, table.WriteCertificate); err != nil {
			return err
		}
		err = save(ctx, listOut, func(w io.Writer) (err error) {
			for k := 0; k < len(points) && err == nil; k++ {
				err = tsplib.WritePoint(w, points[k].N, points[k].Shares())
			}
			return err
		})
		if err != nil {
			return err
		}
		return a.showGap(ctx, findings.Gap{Result: table.Worst, Vertices: table.Points, Listed: lists != nil}, output)
	}
	return cmd
}

// vertices enumerates them, or reads them if there are lists.
func vertices(ctx context.Context, n int, circuit bool, lists []string, line *status.Line) ([]subtour.Point, error) {
	all := gap.Vertices{N: n, Circuit: circuit}
	if lists == nil {
		if err := all.Enumerate(ctx, line.Set); err != nil {
			return nil, fmt.Errorf("--n %d: %w", n, err)
		}
	}
	for _, path := range lists {
		listed, err := read(ctx, path, tsplib.ReadPoints)
		if err != nil {
			return nil, err
		}
		if err := all.Add(listed); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return all.Points(), nil
}

// checkGap is verify check on the certificate of a gap, which needs no instance.
func (a *app) checkGap(cmd *cobra.Command, path string) (err error) {
	cmd.LocalNonPersistentFlags().VisitAll(func(f *pflag.Flag) {
		if f.Changed && f.Name != "verbose" {
			err = fmt.Errorf("--%s needs FILE and CERT; see verify check --help", f.Name)
		}
	})
	if err != nil {
		return err
	}
	report, err := read(cmd.Context(), path, func(r io.Reader, name string) (*certify.GapReport, error) {
		return certify.CheckGap(cmd.Context(), r, name)
	})
	if err != nil {
		return fmt.Errorf("%w; usage: verify check FILE CERT, or the certificate of a gap alone", err)
	}
	return a.showGapReport(report)
}

func (a *app) showGapReport(r *certify.GapReport) error {
	return show(a, func() render.Gap { return render.NewGap(r) }, func() string { return render.GapText(r) }, verdict(r.Holds))
}
