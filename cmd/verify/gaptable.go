package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/cluster"
	"github.com/narrowcut/narrowcut/internal/lab/gap"
	"github.com/narrowcut/narrowcut/internal/lab/polytope"
	"github.com/narrowcut/narrowcut/internal/show/findings"
	"github.com/narrowcut/narrowcut/internal/show/status"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsplib"
)

// tableFlags say which table is meant.
type tableFlags struct {
	n       int
	circuit bool
	lists   []string
	dir     string
}

func (f *tableFlags) add(cmd *cobra.Command) {
	cmd.Flags().IntVar(&f.n, "n", 0, "the number of cities")
	cmd.Flags().BoolVar(&f.circuit, "circuit", false, "the ordinary TSP")
}

// plan enumerates the vertices, or reads them if there are lists.
func (f *tableFlags) plan(ctx context.Context) (*gap.Plan, error) {
	if f.lists == nil {
		plan, err := gap.Enumerated(f.n, f.circuit, f.dir)
		if err != nil {
			return nil, fmt.Errorf("--n %d: %w", f.n, err)
		}
		return plan, nil
	}
	if f.dir != "" {
		return nil, errors.New("--dir is for the enumeration, and does not go with --vertices")
	}
	all := gap.Vertices{N: f.n, Circuit: f.circuit}
	for _, path := range f.lists {
		listed, err := read(ctx, path, tsplib.ReadPoints)
		if err != nil {
			return nil, err
		}
		if err := all.Add(listed); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return gap.Listed(all.Points(), f.circuit)
}

// tableOutput names the files for a table.
type tableOutput struct {
	gapOutput
	list, cert string
}

func (o *tableOutput) paths() []string {
	return []string{o.metric, o.point.path, o.figure, o.list, o.cert}
}

func (a *app) gapTable() *cobra.Command {
	var flags tableFlags
	var output tableOutput
	var shard string
	cmd := &cobra.Command{
		Use:   "table",
		Short: "Find the exact integrality gap of the LP on N cities",
		Long: fmt.Sprintf(`Find the exact integrality gap of the LP on N cities, over all vertices of its
polytope up to symmetry, with the worst instance.

The vertices are enumerated for %d to %d cities. Up to %d they can be read from
files of points, one after another: the result is then the worst over those.
For paths, a list of circuit vertices stands for all the path vertices in it.`, polytope.MinCities, polytope.MaxCities, gap.MaxCities),
		Example: `  verify gap table --n 8 -o worst.tsp
  verify gap table --n 8 --circuit --cert gap.jsonl && verify check gap.jsonl
  verify gap table --n 12 --dir gaps
  verify gap table --vertices thirteen.txt`,
		Args: takes(0, 0),
	}
	flags.add(cmd)
	cmd.Flags().StringArrayVar(&flags.lists, "vertices", nil, "read the vertices from this `file`; may be repeated")
	cmd.Flags().StringVar(&flags.dir, "dir", "", "keep finished blocks in this `directory`, and go on from those that are there")
	cmd.Flags().StringVar(&shard, "shard", "", "with --dir: work out only the share `I/K` of the blocks, for I from 1 to K")
	cmd.Flags().StringVar(&output.list, "vertices-out", "", "write the vertices to this `file`")
	cmd.Flags().StringVar(&output.cert, "cert", "", "write the certificate to this `file`, gzipped if it ends in .gz")
	output.add(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		ctx := cmd.Context()
		if shard != "" && (flags.dir == "" || cmp.Or(output.paths()...) != "") {
			return errors.New("--shard needs --dir, and writes nothing else; run once more without it for the result")
		}
		plan, err := flags.plan(ctx)
		if err == nil && flags.dir != "" {
			err = os.MkdirAll(flags.dir, 0o777)
		}
		if err = cmp.Or(err, checkOutputs(flags.lists, output.paths()...)); err != nil {
			return err
		}
		collectAt(campaignPace)
		if shard != "" {
			return a.gapShard(ctx, plan, shard)
		}
		plan.Sweep()
		if err := runBlocks(ctx, plan, cluster.Shard{}); err != nil {
			return err
		}
		return a.finishTable(ctx, plan, &output, flags.lists != nil)
	}
	return cmd
}

func runBlocks(ctx context.Context, plan *gap.Plan, shard cluster.Shard) error {
	line := status.Start(os.Stderr)
	defer line.Stop()
	return plan.Run(ctx, shard, func(done, blocks int) { line.Set(fmt.Sprintf("block %d of %d", done, blocks)) })
}

func (a *app) gapShard(ctx context.Context, plan *gap.Plan, text string) error {
	shard, err := parseShard(text)
	if err == nil {
		err = runBlocks(ctx, plan, shard)
	}
	if err != nil {
		return err
	}
	type done struct {
		Shard string `json:"shard"`
	}
	message := fmt.Sprintf("Shard %s is done. Once all are, the same command without --shard gives the result.\n", text)
	return show(a, func() done { return done{text} }, func() string { return message }, 0)
}

// finishTable has the certificate checked before it shows or writes anything.
func (a *app) finishTable(ctx context.Context, plan *gap.Plan, output *tableOutput, isListed bool) error {
	line := status.Start(os.Stderr)
	line.Set("checking")
	var report *certify.GapReport
	table, err := plan.Table(ctx)
	if err == nil {
		report, err = table.Check(ctx)
	}
	line.Stop()
	if err != nil {
		return err
	} else if !report.Holds {
		return a.showGapReport(report)
	}
	if err := save(ctx, output.cert, table.WriteCertificate); err != nil {
		return err
	}
	err = save(ctx, output.list, func(w io.Writer) error {
		return table.EachPoint(func(x subtour.Point) error { return tsplib.WritePoint(w, x.N, x.Shares()) })
	})
	if err != nil {
		return err
	}
	return a.showGap(ctx, findings.Gap{Result: table.Worst, Vertices: table.Points, Listed: isListed}, output.gapOutput)
}
