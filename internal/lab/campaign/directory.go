package campaign

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/narrowcut/narrowcut/internal/engine/atomicfile"
)

// The format of a campaign directory.
const (
	format       = "narrowcut-campaign"
	version      = 1
	manifestName = "campaign.json"
)

// Unlimited is the count of a campaign that runs for a time alone.
const Unlimited = 1 << 50

// A Campaign is a directory.
type Campaign struct {
	Dir string
	manifest
	plan *plan
}

type manifest struct {
	Format   string   `json:"format"`
	Version  int      `json:"version"`
	Count    int64    `json:"count"`
	Settings Settings `json:"settings"`
}

type block struct {
	span
	Tally
}

// Open opens a campaign. The error is fs.ErrNotExist if the directory holds none.
func Open(dir string) (*Campaign, error) {
	c := &Campaign{Dir: dir}
	path := filepath.Join(dir, manifestName)
	err := readJSON(path, &c.manifest)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s holds no campaign: %w", dir, fs.ErrNotExist)
	case err != nil:
		return nil, err
	case c.Format != format || c.Version != version || c.Count < 1 || c.Count > Unlimited:
		return nil, fmt.Errorf("%s: this is no %s of version %d", path, format, version)
	}
	if c.plan, err = newPlan(c.Settings); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

// Create starts a campaign, or opens one with the same settings and raises its count.
func Create(ctx context.Context, dir string, settings Settings, count int64) (*Campaign, error) {
	p, err := newPlan(settings)
	if err != nil {
		return nil, err
	}
	c, err := Open(dir)
	switch {
	case err == nil && !reflect.DeepEqual(c.Settings, settings):
		return nil, fmt.Errorf("%s is a campaign with other settings, which its %s shows; use another directory", dir, manifestName)
	case err == nil && c.Count >= count:
		return c, nil
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return nil, err
	}
	c = &Campaign{dir, manifest{format, version, count, settings}, p}
	return c, writeJSON(ctx, filepath.Join(dir, manifestName), c.manifest, "  ")
}

func (c *Campaign) blockPath(from int64) string {
	return filepath.Join(c.Dir, "blocks", fmt.Sprintf("%012d.json", from))
}

// storedBlocks returns the files of the blocks, in order.
func (c *Campaign) storedBlocks() (paths []string, err error) {
	entries, err := os.ReadDir(filepath.Join(c.Dir, "blocks"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".json") {
			paths = append(paths, filepath.Join(c.Dir, "blocks", entry.Name()))
		}
	}
	return paths, err
}

func (c *Campaign) readBlock(path string) (*block, error) {
	b := new(block)
	if err := readJSON(path, b); err != nil {
		return nil, err
	}
	if path != c.blockPath(b.From) || b.Cases != b.To-b.From || b.Cases < 1 || b.Failures != int64(len(b.Failed)) {
		return nil, fmt.Errorf("%s: the block is damaged; run the campaign again to replace it", path)
	}
	return b, nil
}

// has reports whether a block is stored whole.
func (c *Campaign) has(s span) bool {
	b, err := c.readBlock(c.blockPath(s.From))
	return err == nil && b.To >= s.To
}

// Merge copies in the blocks of a campaign with the same settings.
func (c *Campaign) Merge(ctx context.Context, shard *Campaign) error {
	paths, err := shard.storedBlocks()
	for _, path := range paths {
		b, err := shard.readBlock(path)
		if err == nil && !c.has(b.span) {
			err = writeJSON(ctx, c.blockPath(b.From), b, "")
		}
		if err != nil {
			return err
		}
	}
	return err
}

// Sweep removes the temporary files of runs that were killed. No shard may be running.
func (c *Campaign) Sweep() {
	for _, sub := range []string{".", "blocks", "worst", "failures"} {
		atomicfile.Sweep(filepath.Join(c.Dir, sub))
	}
}

func readJSON[T any](path string, into *T) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, into); err != nil {
		return fmt.Errorf("%s: the file is damaged: %w", path, err)
	}
	return nil
}

func writeJSON[T any](ctx context.Context, path string, value T, indent string) error {
	return writeFile(ctx, path, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", indent)
		return encoder.Encode(value)
	})
}

func writeFile(ctx context.Context, path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(ctx, path, write)
}

// Gather merges the shards' directories into dir, which may be new, and opens it.
func Gather(ctx context.Context, dir string, shards []string) (*Campaign, error) {
	for _, path := range shards {
		shard, err := Open(path)
		if err != nil {
			return nil, err
		}
		c, err := Create(ctx, dir, shard.Settings, shard.Count)
		if err == nil {
			err = c.Merge(ctx, shard)
		}
		if err != nil {
			return nil, fmt.Errorf("merging %s: %w", path, err)
		}
	}
	return Open(dir)
}
