package campaign

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/rational"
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
func (c *Campaign) Summary() (*Summary, error) {
	paths, err := c.storedBlocks()
	if err != nil {
		return nil, err
	}
	s := &Summary{Settings: c.Settings, Count: c.Count % Unlimited, Tally: *newTally()}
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

// Publish writes the summary, and the worst cases and first failures as files for verify run.
func (c *Campaign) Publish(ctx context.Context, s *Summary) error {
	for name, r := range s.Worst {
		if err := r.Save(ctx, filepath.Join(c.Dir, "worst", name)); err != nil {
			return err
		}
	}
	var wanted []string
	for _, f := range s.Failed {
		base := filepath.Join(c.Dir, "failures", fmt.Sprint("case-", f.Case))
		wanted = append(wanted, base+".tsp", base+".x")
		if _, err := os.Stat(base + ".tsp"); err == nil {
			continue
		}
		failed, err := c.failedCase(f)
		if err == nil {
			err = newFiles(c.plan.shrink(ctx, failed, f.Cause, DefaultCaseTimeout)).Save(ctx, base)
		}
		if err != nil {
			return err
		}
	}
	// Earlier failures from another shard may have displaced some.
	entries, _ := os.ReadDir(filepath.Join(c.Dir, "failures"))
	for _, entry := range entries {
		path := filepath.Join(c.Dir, "failures", entry.Name())
		if ours, _ := filepath.Match("case-*.[tx]*", entry.Name()); ours && !slices.Contains(wanted, path) {
			if err := remove(path); err != nil {
				return err
			}
		}
	}
	return writeJSON(ctx, filepath.Join(c.Dir, "summary.json"), s, "  ")
}

func (c *Campaign) failedCase(f Failure) (gen.Case, error) {
	if f.Instance != "" {
		return f.parse(!c.plan.algorithm.Paths)
	}
	drawn, _ := c.plan.draw(f.Case)
	return drawn, nil
}

// Save writes base.tsp and, if there is a point, base.x. The instance comes last, so it marks both as done.
func (f Files) Save(ctx context.Context, base string) error {
	save := func(path, text string) error {
		return writeFile(ctx, path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
	}
	var err error
	if f.Point == "" {
		err = remove(base + ".x")
	} else {
		err = save(base+".x", f.Point)
	}
	if err != nil {
		return err
	}
	return save(base+".tsp", f.Instance)
}

func remove(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// A Replay is one case, checked again.
type Replay struct {
	Files
	Proof  *narrowcut.Result // nil if the program failed
	Failed *certify.Claim    // nil if the case holds
}

// Replay runs the case of an index again, and shrinks it if it fails and shrink is set.
func (c *Campaign) Replay(ctx context.Context, index int64, shrink bool) (*Replay, error) {
	if index < 0 || index >= c.Count {
		return nil, fmt.Errorf("the campaign's cases are numbered 0 to %d", c.Count-1)
	}
	t, err := c.plan.run(ctx, index, DefaultCaseTimeout, rational.Rat{})
	if t.Instance == nil {
		t.Case, _ = c.plan.draw(index)
	}
	if err == nil && shrink && t.failed != nil {
		smaller := c.plan.shrink(ctx, t.Case, t.failed.ID, DefaultCaseTimeout)
		t, err = guard(ctx, DefaultCaseTimeout, func(ctx context.Context) (trial, error) { return c.plan.try(ctx, smaller, rational.Rat{}) })
		t.Case = smaller
	}
	return &Replay{newFiles(t.Case), t.proof, t.failed}, err
}

// MostTellingCase returns the index of the first failure, or else that of the worst walk.
func (s *Summary) MostTellingCase() int64 {
	if len(s.Failed) > 0 {
		return s.Failed[0].Case
	}
	return s.Worst[RatioWalk].Case
}
