package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/lab/cluster"
	"github.com/narrowcut/narrowcut/internal/lab/subject"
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
  verify campaign run exact --search cone --n 6..9
  verify campaign run mine --count 10000 --solver 'python3 mine.py {}' --ratio 3/2 --against lp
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
			if options.Shard, err = parseShard(shard); err != nil {
				return err
			}
		}
		c, err := flags.open(cmd, args)
		if err != nil {
			return err
		}
		stop, err := flags.solver.start(c, flags.caseTimeout)
		if err != nil {
			return err
		}
		defer stop()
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
		switch {
		case errors.Is(err, subject.ErrCannotStart) && shard == "":
			c.Abandon()
			return err
		case err != nil && !errors.Is(err, limited.Err()):
			return fmt.Errorf("%w; nothing is lost, and the same command goes on from here", err)
		case err != nil:
			note("stopped after %v; the same command goes on from here", time.Since(start).Round(time.Second))
		}
		isShare := options.Shard.Of > 1
		if isShare {
			note("this is shard %s alone; verify campaign merge writes the summary and the failures' files", shard)
		}
		return a.summarise(context.WithoutCancel(ctx), c, summaryOptions{shard: options.Shard, publish: ctx.Err() == nil && !isShare, page: page})
	}
	return cmd
}

// parseShard takes I from 1 to K, and also 0 for K, so that both ways of counting cover all cases.
func parseShard(text string) (cluster.Shard, error) {
	var shard, shards int
	if _, err := fmt.Sscanf(text+"\n", "%d/%d\n", &shard, &shards); err != nil || shards < 1 || shard < 0 || shard > shards {
		return cluster.Shard{}, fmt.Errorf("--shard is %q, but must be I/K with I from 1 to K", text)
	}
	return cluster.Shard{Index: shard % shards, Of: shards}, nil
}

func addPageFlag(cmd *cobra.Command, page *string) {
	cmd.Flags().StringVar(page, "report", "", "write the coverage, histograms and worst cases to this HTML `file`")
}

type summaryOptions struct {
	shard                   cluster.Shard
	publish, mustBeComplete bool
	page                    string
}

func (a *app) summarise(ctx context.Context, c *campaign.Campaign, options summaryOptions) error {
	summary, err := c.SummaryOf(options.shard)
	if err == nil && options.publish {
		err = c.Publish(ctx, summary)
	}
	if err == nil {
		err = save(ctx, options.page, func(w io.Writer) error { return report.Campaign(w, summary) })
	}
	if err != nil {
		return err
	}
	code := verdict(summary.Failures == 0)
	if options.mustBeComplete && !summary.Complete && summary.Count > 0 {
		note("%d cases are missing; run or submit the campaign again", summary.Count-summary.Cases)
		code = max(code, exitUsage)
	}
	return show(a, func() *campaign.Summary { return summary }, findings.Campaign{Summary: summary}.Text, code)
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
			return a.summarise(cmd.Context(), c, summaryOptions{page: page})
		},
	}
	addPageFlag(cmd, &page)
	return cmd
}

func (a *app) campaignMerge() *cobra.Command {
	options := summaryOptions{publish: true}
	cmd := &cobra.Command{
		Use:     "merge DIR [SHARD_DIR...]",
		Short:   "Gather shards into DIR, which may be new, and write its summary",
		Example: "  verify campaign merge all part1 part2 part3 part4\n  verify campaign merge night",
		Args:    takes(1, math.MaxInt),
	}
	addPageFlag(cmd, &options.page)
	cmd.Flags().BoolVar(&options.mustBeComplete, "require-complete", false, "exit with 2 if cases are missing")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		c, err := campaign.Gather(ctx, args[0], args[1:])
		if err != nil {
			return err
		}
		c.Sweep()
		return a.summarise(ctx, c, options)
	}
	return cmd
}
