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

	"github.com/narrowcut/narrowcut/internal/engine/atomicfile"
	"github.com/narrowcut/narrowcut/internal/lab/cluster"
)

// The format of a campaign directory. Version 2 has solvers, the search in cones, and folders of blocks.
const (
	format        = "narrowcut-campaign"
	firstVersion  = 1
	latestVersion = 2
	manifestName  = "campaign.json"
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
	case c.Format != format || c.Version < firstVersion || c.Version > latestVersion || c.Count < 1 || c.Count > Unlimited:
		return nil, fmt.Errorf("%s: this is no %s of version %d or %d", path, format, firstVersion, latestVersion)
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
	version := firstVersion // the oldest that serves; one whose blocks may already lie in a single folder keeps it
	if settings.Solver != nil || settings.Search == SearchCone || count > p.casesPerFolder() {
		version = latestVersion
	}
	if c != nil && c.Count > p.casesPerFolder() {
		version = c.Version
	}
	c = &Campaign{dir, manifest{format, version, count, settings}, p}
	return c, writeJSON(ctx, filepath.Join(dir, manifestName), c.manifest, "  ")
}

// Sweep removes the temporary files of runs that were killed. No shard may be running.
func (c *Campaign) Sweep() {
	folders, _ := c.blockFolders() // leftovers do no harm
	for _, folder := range append(folders, c.Dir, filepath.Join(c.Dir, "worst"), filepath.Join(c.Dir, "failures")) {
		atomicfile.Sweep(folder)
	}
}

// Abandon removes a campaign that has run no case, so that its directory can take other settings.
func (c *Campaign) Abandon() {
	if paths, err := c.storedBlocks(cluster.Shard{}); err == nil && len(paths) == 0 {
		_ = os.Remove(filepath.Join(c.Dir, manifestName)) // if it stays, the next run says so
		_ = os.Remove(c.Dir)                              // unless it holds anything else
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
