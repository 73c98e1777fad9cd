package gap

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/atomicfile"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsplib"
)

// A block is some lines of the certificate. Nothing in it is believed but that it has all of its points.
type block struct {
	lines   [][]byte
	ratio   rational.Rat // the largest of their packings
	worstAt int          // the first line that has it
	worst   subtour.Point
}

// A blockHead is the first line of a block's file.
type blockHead struct {
	blockName
	Points int    `json:"points"`
	Ratio  string `json:"ratio"`
	Worst  int    `json:"worst"`
}

type blockName struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Cities  int    `json:"cities"`
	Circuit bool   `json:"circuit"`
	Block   int    `json:"block"`
	Blocks  int    `json:"blocks"`
}

func (p *Plan) name(k int) blockName {
	return blockName{"narrowcut-gap-block", 1, p.n, p.circuit, k, len(p.blocks)}
}

// Name is that of the table's files, such as path12.
func (p *Plan) Name() string {
	if p.circuit {
		return fmt.Sprint("circuit", p.n)
	}
	return fmt.Sprint("path", p.n)
}

func (p *Plan) path(k int) string {
	return filepath.Join(p.dir, p.Name(), fmt.Sprintf("%04d.jsonl.gz", k))
}

// complete works out a block, unless it is stored whole.
func (p *Plan) complete(ctx context.Context, k int, floor rational.Rat) error {
	if _, err := p.load(k); err == nil || ctx.Err() != nil {
		return ctx.Err()
	}
	b, err := p.solve(ctx, k, floor)
	if err != nil {
		return err
	}
	return p.store(ctx, k, b)
}

func (p *Plan) solve(ctx context.Context, k int, floor rational.Rat) (b block, err error) {
	points, err := p.blocks[k](ctx)
	if err != nil {
		return b, err
	}
	for at, x := range points {
		r, err := pack(ctx, x, 0, p.end(), floor)
		if err != nil {
			return b, err
		}
		line, err := r.packingLine()
		if err != nil {
			return b, err
		}
		b.lines = append(b.lines, line)
		if r.Ratio.Cmp(b.ratio) > 0 {
			b.ratio, b.worstAt = r.Ratio, at
		}
	}
	return b, nil
}

func (p *Plan) store(ctx context.Context, k int, b block) error {
	head, err := json.Marshal(blockHead{p.name(k), len(b.lines), b.ratio.String(), b.worstAt})
	if err != nil {
		return err
	}
	text := slices.Concat(head, []byte{'\n'}, slices.Concat(b.lines...))
	if p.dir == "" {
		p.kept[k] = text
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(p.path(k)), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(ctx, p.path(k), func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}

var errDamaged = errors.New("the block is damaged, or is another's; run again to replace it")

func (p *Plan) load(k int) (b block, err error) {
	text := p.kept[k]
	if p.dir != "" {
		text, err = unzip(p.path(k))
	}
	if err == nil {
		b, err = p.parse(k, text)
	}
	if err != nil {
		return b, fmt.Errorf("%s: %w", p.path(k), err)
	}
	return b, nil
}

func (p *Plan) parse(k int, text []byte) (b block, err error) {
	var head blockHead
	first, rest, _ := bytes.Cut(text, []byte{'\n'})
	b.lines = slices.Collect(bytes.Lines(rest))
	if json.Unmarshal(first, &head) != nil || head.blockName != p.name(k) || head.Points != len(b.lines) {
		return b, errDamaged
	}
	if head.Points == 0 {
		return b, nil
	}
	ratio, err := tsplib.ParseNumber(head.Ratio)
	if err != nil || ratio.Sign() <= 0 || head.Worst < 0 || head.Worst >= head.Points {
		return b, errDamaged
	}
	b.ratio = rational.FromBig(ratio)
	b.worst, err = pointOf(p.n, b.lines[head.Worst])
	if err != nil || !b.worst.IsFeasible(0, p.end()) {
		return b, errDamaged
	}
	return b, nil
}

func unzip(path string) ([]byte, error) {
	const maxBlockBytes = 1 << 29
	file, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close()
	r, err := gzip.NewReader(file)
	if err != nil {
		return nil, errDamaged
	}
	text, err := io.ReadAll(io.LimitReader(r, maxBlockBytes))
	return text, cmp.Or(err, r.Close())
}

// Sweep removes the temporary files of runs that were killed. No shard may be running.
func (p *Plan) Sweep() {
	if p.dir != "" {
		atomicfile.Sweep(filepath.Dir(p.path(0)))
	}
}
