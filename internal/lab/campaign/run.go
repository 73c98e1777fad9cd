package campaign

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/narrowcut/narrowcut/internal/lab/cluster"
	"golang.org/x/sync/errgroup"
)

// DefaultCaseTimeout is far above what any case should take.
const DefaultCaseTimeout = 5 * time.Minute

// RunOptions say which blocks one process runs. They change no result.
type RunOptions struct {
	Shard       cluster.Shard
	CaseTimeout time.Duration               // a solver's is its Program's
	Progress    func(cases, failures int64) // of this process's blocks, old and new
}

// Run runs the blocks that are missing, on all cores. If the context ends, the
// blocks under way are dropped, and the error is the context's.
func (c *Campaign) Run(ctx context.Context, options RunOptions) error {
	var cases, failures atomic.Int64
	group, inner := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0) + 1) // one more, for those that wait on the disk
	for k, s := range c.plan.blocks(c.Count) {
		if inner.Err() != nil {
			break
		}
		if !options.Shard.Holds(k) {
			continue
		}
		if c.has(s) {
			cases.Add(s.To - s.From)
			continue
		}
		group.Go(func() error {
			b := block{s, *c.plan.newTally()}
			for index := s.From; index < s.To; index++ {
				t, err := c.plan.run(inner, index, options.CaseTimeout, b.Worst[RatioOpt].Value.Rat)
				if err != nil {
					return err
				}
				b.count(c.plan, index, t)
				if t.failed != nil {
					failures.Add(1)
				}
				if done := cases.Add(1); options.Progress != nil && (done%64 == 0 || c.Settings.Search != "" || c.Settings.Solver != nil) {
					options.Progress(done, failures.Load())
				}
			}
			b.seal(c.plan)
			return writeJSON(context.WithoutCancel(ctx), c.blockPath(s.From), b, "")
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// Work says how a cluster runs the campaign. Its merge fails if cases are missing.
func (c *Campaign) Work() (w cluster.Work, err error) {
	w.Dir, err = filepath.Abs(c.Dir)
	w.WorkDir = w.Dir
	if c.Settings.Solver != nil && err == nil { // its command may name files from here
		w.WorkDir, err = os.Getwd()
	}
	w.Run = []string{"campaign", "run", w.Dir}
	w.Merge = []string{"campaign", "merge", w.Dir, "--require-complete"}
	return w, err
}
