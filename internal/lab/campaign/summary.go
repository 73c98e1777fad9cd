package campaign

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/narrowcut/narrowcut/internal/lab/cluster"
)

// keptFailures is how many failures a summary lists, and Publish shrinks. The blocks list all.
const keptFailures = 50

// A Summary is the tally of all stored blocks.
type Summary struct {
	Settings Settings `json:"settings"`
	Count    int64    `json:"count,omitempty"` // the target, if there is one
	Complete bool     `json:"complete"`
	Tally
}

// Summary reads the blocks.
func (c *Campaign) Summary() (*Summary, error) { return c.SummaryOf(cluster.Shard{}) }

// SummaryOf reads those of one shard, and no other.
func (c *Campaign) SummaryOf(shard cluster.Shard) (*Summary, error) {
	paths, err := c.storedBlocks(shard)
	if err != nil {
		return nil, err
	}
	s := &Summary{Settings: c.Settings, Count: c.Count % Unlimited, Tally: *c.plan.newTally()}
	end := int64(0)
	for _, path := range paths {
		b, err := c.readBlock(path)
		if err != nil {
			return nil, err
		} else if b.From < end {
			return nil, fmt.Errorf("%s: the block overlaps the one before it", path)
		}
		s.add(&b.Tally)
		s.Failed = s.Failed[:min(len(s.Failed), keptFailures)]
		end = b.To
	}
	s.Complete = s.Cases >= c.Count
	return s, nil
}

// Publish writes the summary, and the worst cases and first failures as files for verify run. It runs no solver.
func (c *Campaign) Publish(ctx context.Context, s *Summary) error {
	for name, r := range s.Worst {
		if err := c.save(ctx, r.Files, filepath.Join(c.Dir, "worst", name)); err != nil {
			return err
		}
	}
	var wanted []string
	for _, f := range s.Failed {
		base := filepath.Join(c.Dir, "failures", fmt.Sprint("case-", f.Case))
		for _, ending := range endings {
			wanted = append(wanted, base+ending)
		}
		if _, err := os.Stat(base + instanceEnding); err == nil {
			continue
		}
		files, err := c.failedFiles(ctx, f)
		if err == nil {
			err = c.save(ctx, files, base)
		}
		if err != nil {
			return err
		}
	}
	// Earlier failures from another shard may have displaced some.
	entries, _ := os.ReadDir(filepath.Join(c.Dir, "failures"))
	for _, entry := range entries {
		path := filepath.Join(c.Dir, "failures", entry.Name())
		if ours, _ := filepath.Match("case-*.[txc]*", entry.Name()); ours && !slices.Contains(wanted, path) {
			if err := remove(path); err != nil {
				return err
			}
		}
	}
	return writeJSON(ctx, filepath.Join(c.Dir, "summary.json"), s, "  ")
}

func (c *Campaign) save(ctx context.Context, files Files, base string) error {
	files, err := c.plan.certified(ctx, files)
	if err != nil {
		return err
	}
	return files.Save(ctx, base)
}

// failedFiles shrinks a failure of the proof. A solver's stays as it is.
func (c *Campaign) failedFiles(ctx context.Context, f Failure) (files Files, err error) {
	failed, _ := c.plan.draw(f.Case)
	switch {
	case c.Settings.Solver != nil && f.Instance != "":
		return f.Files, nil
	case c.Settings.Solver != nil:
		return c.plan.files(trial{Case: failed}), nil
	case f.Instance != "":
		if failed, err = f.parse(c.plan.isCircuit()); err != nil {
			return files, err
		}
	}
	return newFiles(c.plan.shrink(ctx, failed, f.Cause, DefaultCaseTimeout)), nil
}
