package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/internal/lab/compare"
	"github.com/narrowcut/narrowcut/internal/search/optimum"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/internal/show/status"
	"github.com/narrowcut/narrowcut/tsp"
)

// optimumWork is about ten seconds of branch and bound.
const optimumWork = 5e8

func (a *app) compareCommand() *cobra.Command {
	var input inputFlags
	var only []string
	var timeout time.Duration
	cmd := &cobra.Command{
		Use:   "compare FILE",
		Short: "Run every algorithm on one instance, each against its own guarantee",
		Example: `  verify compare --example gao
  verify compare cities.tsp --circuit --timeout 5m
  verify compare cities.tsp --only bomd,zenklusen -v`,
		Args: takes(0, 1),
	}
	input.addProblem(cmd)
	input.addPoint(cmd)
	cmd.Flags().StringSliceVar(&only, "only", nil, "run just these `algorithms`")
	cmd.Flags().DurationVar(&timeout, "timeout", 0, "give optimum this long, in place of its fixed amount of work")
	cmd.Flags().BoolVarP(&a.verbose, "verbose", "v", false, "show every check")
	offer(cmd, "only", compare.IDs()...)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		c, err := input.load(ctx, args)
		if err != nil {
			return err
		}
		algorithms, err := chooseAlgorithms(c.Instance, only)
		if err != nil {
			return err
		}
		line := status.Start(os.Stderr)
		line.Set("the LP")
		proof, err := narrowcut.Prove(ctx, c.Instance, narrowcut.Options{Point: c.Point, Closure: input.closure})
		var table *compare.Table
		if err == nil && proof.Report.Value != nil {
			table, err = runAlgorithms(ctx, proof, algorithms, timeout, line)
		}
		line.Stop()
		if err != nil {
			return err
		} else if table == nil {
			return a.showReport(proof.Certificate, proof.Report)
		}
		return show(a, table.JSON, func() string { return table.Text(a.verbose) }, exitCode(render.ExitCode(table.Outcome())))
	}
	return cmd
}

// chooseAlgorithms refuses at once one that was asked for and cannot run.
func chooseAlgorithms(in *tsp.Instance, only []string) ([]compare.Algorithm, error) {
	for _, id := range only {
		a, err := compare.Find(id)
		if err != nil {
			return nil, err
		} else if err := a.Refusal(in); err != nil {
			return nil, fmt.Errorf("%s cannot run on this instance of %d cities: %w", id, in.N(), err)
		}
	}
	algorithms := slices.DeleteFunc(slices.Clone(compare.Algorithms), func(a compare.Algorithm) bool {
		return !a.Applies(in) || only != nil && !slices.Contains(only, a.ID)
	})
	if !slices.ContainsFunc(algorithms, func(a compare.Algorithm) bool { return a.Refusal(in) == nil }) {
		return nil, fmt.Errorf("no algorithm can run on this instance; as for %s, %w", algorithms[0].ID, algorithms[0].Refusal(in))
	}
	return algorithms, nil
}

func runAlgorithms(ctx context.Context, proof *narrowcut.Result, algorithms []compare.Algorithm, timeout time.Duration, line *status.Line) (*compare.Table, error) {
	comparison, err := compare.New(ctx, proof)
	if err != nil {
		return nil, err
	}
	in := proof.Report.Instance
	table := &compare.Table{Proof: proof}
	comparison.Budget = optimum.Budget{Work: optimumWork, Time: timeout}
	if timeout != 0 {
		comparison.Budget.Work = 0
	}
	for _, a := range algorithms {
		if err := a.Refusal(in); err != nil {
			table.Skipped = append(table.Skipped, compare.Skipped{ID: a.ID, Reason: err.Error()})
			continue
		}
		line.Set(a.ID)
		row, err := comparison.Run(ctx, a)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", a.ID, err)
		}
		table.Rows = append(table.Rows, row)
	}
	return table, nil
}
