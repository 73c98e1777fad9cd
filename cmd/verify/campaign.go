package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/show/findings"
	"github.com/narrowcut/narrowcut/internal/show/report"
	"github.com/narrowcut/narrowcut/internal/show/status"
)

func (a *app) campaignCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "campaign",
		Short: "Run, resume, merge and summarise a search for counterexamples and worst cases",
		Example: `  verify campaign run night --count 1000000
  verify campaign status night --report night.html`,
	}
	cmd.AddCommand(a.campaignRun(), a.campaignStatus(), a.campaignMerge(), a.campaignReplay(), a.campaignSubmit())
	return group(cmd)
}

func (a *app) campaignRun() *cobra.Command {
	var flags settingsFlags
	var shard, page string
	cmd := &cobra.Command{
		Use:   "run DIR",
		Short: "Check generated cases on all cores; run it again to go on",
		Example: `  verify campaign run night --count 1000000
  verify campaign run night --duration 8h
  verify campaign run climb --count 200 --n 12..14 --search walk --metric-step
  verify campaign run part1 --count 1000000 --shard 1/4`,
		Args: takes(1, 2),
	}
	flags.add(cmd)
	cmd.Flags().StringVar(&shard, "shard", "", "run only the share `I/K` of the cases, for I from 1 to K")
	addPageFlag(cmd, &page)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		ctx := cmd.Context()
		options := campaign.RunOptions{CaseTimeout: flags.caseTimeout}
		if shard != "" {
			if options.Shard, options.Shards, err = parseShard(shard); err != nil {
				return err
			}
		}
		c, err := flags.open(cmd, args)
		if err != nil {
			return err
		}
		if shard == "" {
			c.Sweep()
		}
		collectAt(campaignPace)
		limited, cancel := withTimeout(ctx, flags.duration)
		defer cancel()
		line := status.Start(os.Stderr)
		start := time.Now()
		options.Progress = func(cases, failures int64) {
			line.Set(fmt.Sprintf("%d cases, %d new failures", cases, failures))
		}
		err = c.Run(limited, options)
		line.Stop()
		if err != nil && !errors.Is(err, limited.Err()) {
			return fmt.Errorf("%w; nothing is lost, and the same command goes on from here", err)
		} else if err != nil {
			note("stopped after %v; the same command goes on from here", time.Since(start).Round(time.Second))
		}
		return a.summarise(context.WithoutCancel(ctx), c, ctx.Err() == nil, page)
	}
	return cmd
}

// parseShard takes I from 1 to K, and also 0 for K, so that both ways of counting cover all cases.
func parseShard(text string) (shard, shards int, err error) {
	if _, err := fmt.Sscanf(text+"\n", "%d/%d\n", &shard, &shards); err != nil || shards < 1 || shard < 0 || shard > shards {
		return 0, 0, fmt.Errorf("--shard is %q, but must be I/K with I from 1 to K", text)
	}
	return shard % shards, shards, nil
}

func addPageFlag(cmd *cobra.Command, page *string) {
	cmd.Flags().StringVar(page, "report", "", "write the coverage, histograms and worst cases to this HTML `file`")
}

func (a *app) summarise(ctx context.Context, c *campaign.Campaign, publish bool, page string) error {
	summary, err := c.Summary()
	if err == nil && publish {
		err = c.Publish(ctx, summary)
	}
	if err == nil {
		err = save(ctx, page, func(w io.Writer) error { return report.Campaign(w, summary) })
	}
	if err != nil {
		return err
	}
	return show(a, func() *campaign.Summary { return summary }, findings.Campaign{Summary: summary}.Text, verdict(summary.Failures == 0))
}

func (a *app) campaignStatus() *cobra.Command {
	var page string
	cmd := &cobra.Command{
		Use:     "status DIR",
		Short:   "Summarise a campaign, which may still be running",
		Example: "  verify campaign status night\n  verify campaign status night --report night.html",
		Args:    takes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			c, err := campaign.Open(args[0])
			if err != nil {
				return err
			}
			return a.summarise(cmd.Context(), c, false, page)
		},
	}
	addPageFlag(cmd, &page)
	return cmd
}

func (a *app) campaignMerge() *cobra.Command {
	var page string
	cmd := &cobra.Command{
		Use:     "merge DIR [SHARD_DIR...]",
		Short:   "Gather shards into DIR, which may be new, and write its summary",
		Example: "  verify campaign merge all part1 part2 part3 part4\n  verify campaign merge night",
		Args:    takes(1, math.MaxInt),
	}
	addPageFlag(cmd, &page)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		c, err := campaign.Gather(ctx, args[0], args[1:])
		if err != nil {
			return err
		}
		c.Sweep()
		return a.summarise(ctx, c, true, page)
	}
	return cmd
}

func (a *app) campaignReplay() *cobra.Command {
	var base string
	var shrink bool
	cmd := &cobra.Command{
		Use:     "replay DIR [CASE]",
		Short:   "Check one case again; by default the first failure, or else the worst walk",
		Example: "  verify campaign replay night 4711\n  verify campaign replay night 4711 --shrink -o small",
		Args:    takes(1, 2),
	}
	cmd.Flags().StringVarP(&base, "output", "o", "", "write the case to `NAME`.tsp, and its point to NAME.x")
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
		replay, err := c.Replay(cmd.Context(), index, shrink)
		if err == nil && base != "" {
			err = replay.Save(cmd.Context(), base)
		}
		if err != nil {
			return err
		}
		replayed := findings.Replay{Replay: replay, Case: index}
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
