package gap

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/narrowcut/narrowcut/internal/lab/cluster"
	"github.com/narrowcut/narrowcut/internal/lab/polytope"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Plan is the points of a table, in blocks that need no other. A path's ends are the first and the last city.
type Plan struct {
	n        int
	circuit  bool
	blocks   []func(context.Context) ([]subtour.Point, error)
	isListed bool

	dir  string   // that keeps the finished blocks
	kept [][]byte // or else they are here
}

// Enumerated plans the table of all vertices, up to symmetry. dir may be empty.
func Enumerated(n int, circuit bool, dir string) (*Plan, error) {
	parts, err := polytope.Parts(n)
	p := &Plan{n: n, circuit: circuit, dir: dir, kept: make([][]byte, len(parts))}
	for _, part := range parts {
		p.blocks = append(p.blocks, func(ctx context.Context) ([]subtour.Point, error) {
			points, err := part.Vertices(ctx)
			if !circuit {
				points = polytope.Paths(points)
			}
			return points, err
		})
	}
	return p, err
}

// Listed plans the table of some feasible points.
func Listed(points []subtour.Point, circuit bool) (*Plan, error) {
	if len(points) == 0 {
		return nil, errors.New("there are no points")
	}
	const pointsPerBlock = 32
	p := &Plan{n: points[0].N, circuit: circuit, isListed: true}
	for block := range slices.Chunk(points, pointsPerBlock) {
		p.blocks = append(p.blocks, func(context.Context) ([]subtour.Point, error) { return block, nil })
	}
	p.kept = make([][]byte, len(p.blocks))
	return p, nil
}

func (p *Plan) end() tsp.City {
	if p.circuit {
		return 0
	}
	return tsp.City(p.n - 1)
}

// Run works out a shard's missing blocks, on all cores.
func (p *Plan) Run(ctx context.Context, shard cluster.Shard, progress func(done, blocks int)) error {
	floor, err := p.floor(ctx)
	if err != nil {
		return err
	}
	var own []int
	for k := range p.blocks {
		if shard.Holds(k) {
			own = append(own, k)
		}
	}
	var done atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, k := range own {
		group.Go(func() error {
			err := p.complete(ctx, k, floor)
			progress(int(done.Add(1)), len(own))
			return err
		})
	}
	return group.Wait()
}

// floor returns a ratio that some point reaches. Below it a packing need not be the best.
func (p *Plan) floor(ctx context.Context) (rational.Rat, error) {
	const prism = 1 // the block of its subdivisions, which are few and have large ratios
	if p.isListed || len(p.blocks) <= prism {
		return rational.Rat{}, nil
	}
	b, err := p.solve(ctx, prism, rational.Rat{})
	return b.ratio, err
}

// A Table is the worst ratio over a plan's points.
type Table struct {
	Points int
	Worst  *Result // of those that reach it, the first that was listed, or the one of least key

	plan *Plan
}

// Table sums up the blocks, which must all be there.
func (p *Plan) Table(ctx context.Context) (*Table, error) {
	t := &Table{plan: p}
	var worst block
	for k := range p.blocks {
		b, err := p.load(k)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		t.Points += len(b.lines)
		if len(b.lines) > 0 && p.isWorse(b, worst) {
			worst = b
		}
	}
	var err error
	t.Worst, err = WorstMetric(ctx, worst.worst, 0, p.end())
	return t, err
}

func (p *Plan) isWorse(a, b block) bool {
	order := a.ratio.Cmp(b.ratio)
	return order > 0 || order == 0 && !p.isListed && polytope.Key(a.worst) < polytope.Key(b.worst)
}

// EachPoint visits the points, in the certificate's order.
func (t *Table) EachPoint(visit func(subtour.Point) error) error {
	return t.eachLine(func(line []byte) error {
		x, err := pointOf(t.plan.n, line)
		if err != nil {
			return err
		}
		return visit(x)
	})
}

func (t *Table) eachLine(visit func([]byte) error) error {
	for k := range t.plan.blocks {
		b, err := t.plan.load(k)
		for at := 0; at < len(b.lines) && err == nil; at++ {
			err = visit(b.lines[at])
		}
		if err != nil {
			return err
		}
	}
	return nil
}
