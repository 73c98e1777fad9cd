package campaign

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/narrowcut/narrowcut/internal/lab/cluster"
)

// A span is a block: the cases from From up to, and without, To.
type span struct {
	From int64 `json:"from"`
	To   int64 `json:"to"`
}

type block struct {
	span
	Tally
}

func (p *plan) largestBlock() int64 {
	switch {
	case p.Search == SearchCone:
		return 32
	case p.Search != "":
		return 4
	case p.Solver != nil && !p.Solver.Stream:
		return 64 // each case starts a process
	}
	return 1024
}

// blocks yields the blocks that hold count cases. They start small, so that a
// short campaign spreads over cores and shards too, and grow to a limit.
func (p *plan) blocks(count int64) iter.Seq2[int, span] {
	return func(yield func(int, span) bool) {
		for k, from := 0, int64(0); from < count; k++ {
			size := min(p.largestBlock(), int64(1)<<max(0, bits.Len64(uint64(from))-4))
			if !yield(k, span{from, min(count, from+size)}) {
				return
			}
			from += size
		}
	}
}

// blockAt returns the number of the block that starts at a case.
func (p *plan) blockAt(from int64) (number int) {
	for k, s := range p.blocks(Unlimited) {
		if s.From >= from || s.To-s.From == p.largestBlock() {
			return k + int((from-s.From)/p.largestBlock())
		}
	}
	return 0
}

// casesPerFolder makes about a thousand blocks. From version 2 on, later ones go into folders of their own.
func (p *plan) casesPerFolder() int64 { return 1000 * p.largestBlock() }

func (c *Campaign) blockPath(from int64) string {
	folder := ""
	if k := from / c.plan.casesPerFolder(); k > 0 && c.Version > firstVersion {
		folder = fmt.Sprintf("%09d", k)
	}
	return filepath.Join(c.Dir, "blocks", folder, fmt.Sprintf("%012d.json", from))
}

// blockFolders returns them in order.
func (c *Campaign) blockFolders() ([]string, error) {
	folders := []string{filepath.Join(c.Dir, "blocks")}
	entries, err := os.ReadDir(folders[0])
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		if entry.IsDir() {
			folders = append(folders, filepath.Join(folders[0], entry.Name()))
		}
	}
	return folders, err
}

// storedBlocks returns the files of a shard's blocks, in order.
func (c *Campaign) storedBlocks(shard cluster.Shard) (paths []string, err error) {
	folders, err := c.blockFolders()
	for _, folder := range folders {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if strings.HasSuffix(entry.Name(), ".json") {
				paths = append(paths, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return slices.DeleteFunc(paths, func(path string) bool {
		from, _ := strconv.ParseInt(strings.TrimSuffix(filepath.Base(path), ".json"), 10, 64) // reading it finds what is wrong
		return shard.Of > 0 && !shard.Holds(c.plan.blockAt(from))
	}), err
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
	paths, err := shard.storedBlocks(cluster.Shard{})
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
