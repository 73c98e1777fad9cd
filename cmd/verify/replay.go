package main

import (
	"fmt"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/show/findings"
)

func (a *app) campaignReplay() *cobra.Command {
	var base string
	var shrink bool
	var solver solverFlags
	var timeout time.Duration
	cmd := &cobra.Command{
		Use:     "replay DIR [CASE]",
		Short:   "Check one case again; by default the first failure, or else the worst walk",
		Example: "  verify campaign replay night 4711\n  verify campaign replay night 4711 --shrink -o small",
		Args:    takes(1, 2),
	}
	cmd.Flags().StringVarP(&base, "output", "o", "", "write the case to `NAME`.tsp, its point to NAME.x, and a solver's route and certificate to NAME.tour and NAME.cert.json")
	solver.addProgram(cmd)
	cmd.Flags().DurationVar(&timeout, "case-timeout", solverTimeout, "with --solver: the time for each of its answers")
	cmd.Flags().BoolVar(&shrink, "shrink", false, "shrink the case first, if it fails")
	cmd.Flags().BoolVarP(&a.verbose, "verbose", "v", false, "show every claim in every layer")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := campaign.Open(args[0])
		if err != nil {
			return err
		}
		index, err := chooseCase(c, args[1:])
		if err != nil {
			return err
		}
		stop, err := solver.start(c, timeout)
		if err != nil {
			return err
		}
		defer stop()
		if base == "" && shrink && c.Settings.Solver != nil {
			base = filepath.Join(c.Dir, "shrunk", fmt.Sprint("case-", index))
		}
		replay, err := c.Replay(cmd.Context(), index, shrink)
		if err == nil && base != "" {
			err = replay.Save(cmd.Context(), base)
		}
		if err != nil {
			return err
		}
		replayed := findings.Replay{Replay: replay, Case: index, Solver: c.Settings.Solver, Base: base}
		return show(a, replayed.JSON, func() string { return replayed.Text(a.style()) }, verdict(replay.Failed == nil))
	}
	return cmd
}

func chooseCase(c *campaign.Campaign, args []string) (int64, error) {
	if len(args) > 0 {
		index, err := strconv.ParseInt(args[0], 10, 64)
		if err != nil {
			return 0, fmt.Errorf("%q is no case's number", args[0])
		}
		return index, nil
	}
	summary, err := c.Summary()
	if err != nil {
		return 0, err
	}
	return summary.MostTellingCase(), nil
}
