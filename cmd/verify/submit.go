package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/lab/cluster"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/subject"
)

func (a *app) campaignSubmit() *cobra.Command {
	var flags settingsFlags
	var slurm slurmFlags
	cmd := &cobra.Command{
		Use:   "submit DIR",
		Short: "Run a campaign on Slurm, as a job array and a dependent merge",
		Long: `Run a campaign on Slurm, as a job array and a dependent merge.

DIR and this program must be at the same paths on all nodes. A task that is
requeued goes on from its last block. Submit again to finish an incomplete campaign.`,
		Example: `  verify campaign submit big --count 100000000 --shards 200
  verify campaign submit big --shards 50 --sbatch=--partition=long --sbatch=--cpus-per-task=16`,
		Args: takes(1, 2),
	}
	flags.add(cmd)
	slurm.add(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := slurm.check(cmd); err != nil {
			return err
		}
		c, err := flags.open(cmd, args)
		if err != nil {
			return err
		}
		slurm.RunFlags = []string{"--duration=" + flags.duration.String(), "--case-timeout=" + flags.caseTimeout.String()}
		if c.Settings.Solver != nil {
			slurm.RunFlags = append(slurm.RunFlags, "--solver="+flags.solver.Command)
		}
		if c.Settings.Solver != nil && !slurm.dryRun {
			if err := probe(cmd.Context(), c, flags.solver.Command); err != nil {
				return err
			}
		}
		work, err := c.Work()
		if err != nil {
			return err
		}
		return a.submit(cmd.Context(), &slurm, work, "Follow it with: verify campaign status "+c.Dir)
	}
	return cmd
}

// probe finds a solver that cannot start before any job is queued.
func probe(ctx context.Context, c *campaign.Campaign, command string) error {
	const cities, moment = 5, 2 * time.Second
	program := &subject.Program{Command: command, Stream: c.Settings.Solver.Stream, Timeout: moment}
	defer program.Close()
	if _, err := program.Solve(ctx, gen.UnitCosts(cities)); errors.Is(err, subject.ErrCannotStart) {
		c.Abandon()
		return err
	}
	return ctx.Err()
}

func (a *app) gapSubmit() *cobra.Command {
	var flags tableFlags
	var slurm slurmFlags
	cmd := &cobra.Command{
		Use:   "submit DIR",
		Short: "Run gap table on Slurm, as a job array and a dependent merge",
		Long: `Run gap table on Slurm, as a job array and a dependent merge.

DIR and this program must be at the same paths on all nodes. The merge works out any
block that is missing, and writes the certificate and the worst instance into DIR.`,
		Example: "  verify gap submit gaps --n 12 --shards 20",
		Args:    takes(1, 1),
	}
	flags.add(cmd)
	slurm.add(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := slurm.check(cmd); err != nil {
			return err
		}
		plan, err := flags.plan(cmd.Context())
		if err != nil {
			return err
		}
		dir, err := filepath.Abs(args[0])
		if err != nil {
			return err
		}
		run := []string{"gap", "table", fmt.Sprint("--n=", flags.n), fmt.Sprint("--circuit=", flags.circuit), "--dir", dir}
		base := filepath.Join(dir, plan.Name())
		merge := slices.Concat(run, []string{"--cert", base + ".jsonl.gz", "-o", base + ".tsp"})
		work := cluster.Work{Dir: dir, WorkDir: dir, Run: run, Merge: merge}
		return a.submit(cmd.Context(), &slurm, work, "The result will be in the merge's log, under "+filepath.Join(args[0], "slurm"))
	}
	return cmd
}
