package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/subject"
)

func (a *app) campaignSubmit() *cobra.Command {
	var flags settingsFlags
	var submission campaign.Submission
	var dryRun bool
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
	cmd.Flags().IntVar(&submission.Shards, "shards", 10, "the number of tasks in the array")
	cmd.Flags().StringArrayVar(&submission.Sbatch, "sbatch", nil, "an `option` for sbatch; may be repeated")
	cmd.Flags().IntVar(&submission.MaxRunning, "max-running", 0, "the most tasks that run at a time")
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "create DIR and show the jobs, but submit nothing")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if err := submission.TakeArray(cmd.Flags().Changed("shards")); err != nil {
			return err
		}
		if submission.Shards < 1 || submission.MaxRunning < 0 {
			return errors.New("--shards and --max-running must be positive")
		}
		if _, err := exec.LookPath("sbatch"); err != nil && !dryRun {
			return errors.New("sbatch is not on the PATH; submit from a Slurm login node, or use verify campaign run")
		}
		if submission.Executable, err = os.Executable(); err != nil {
			return err
		}
		if strings.Contains(submission.Executable, "go-build") && !dryRun {
			return errors.New("go run removes its program before the jobs start; use go build or go install")
		}
		c, err := flags.open(cmd, args)
		if err != nil {
			return err
		}
		submission.RunFlags = []string{"--duration=" + flags.duration.String(), "--case-timeout=" + flags.caseTimeout.String()}
		if c.Settings.Solver != nil {
			submission.RunFlags = append(submission.RunFlags, "--solver="+flags.solver.Command)
		}
		if c.Settings.Solver != nil && !dryRun {
			if err := probe(cmd.Context(), c, flags.solver.Command); err != nil {
				return err
			}
		}
		type jobs struct {
			Array campaign.Job `json:"array"`
			Merge campaign.Job `json:"merge"`
		}
		var j jobs
		if j.Array, j.Merge, err = c.Jobs(submission); err == nil && !dryRun {
			err = c.Submit(cmd.Context(), &j.Array, &j.Merge)
		}
		if err != nil {
			return err
		}
		return show(a, func() jobs { return j }, func() string {
			if dryRun {
				return fmt.Sprintf("sbatch %s\n%s\nsbatch %s --dependency=afterany:ARRAY\n%s",
					strings.Join(j.Array.Options, " "), j.Array.Script, strings.Join(j.Merge.Options, " "), j.Merge.Script)
			}
			return fmt.Sprintf("Submitted the array as job %s, and its merge as job %s.\nFollow it with: verify campaign status %s\n", j.Array.ID, j.Merge.ID, c.Dir)
		}, 0)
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
