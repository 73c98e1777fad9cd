package campaign

import (
	"context"
	"errors"
	"fmt"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/rational"
)

// A Replay is one case, checked again.
type Replay struct {
	Files
	Proof  *narrowcut.Result // nil if the program failed
	Failed *certify.Claim    // nil if the case holds
	Stderr string            // of a solver that failed
	Cities int
}

// Replay runs the case of an index again, and shrinks it if it fails and shrink is set.
func (c *Campaign) Replay(ctx context.Context, index int64, shrink bool) (*Replay, error) {
	if index < 0 || index >= c.Count {
		return nil, fmt.Errorf("the campaign's cases are numbered 0 to %d", c.Count-1)
	}
	replay := c.replayProof
	if c.Settings.Solver != nil {
		replay = c.replaySolver
	}
	t, err := replay(ctx, index, shrink)
	if err != nil {
		return nil, err
	}
	files, err := c.plan.certified(ctx, c.plan.files(t))
	return &Replay{files, t.proof, t.failed, t.stderr, t.Instance.N()}, err
}

func (c *Campaign) replayProof(ctx context.Context, index int64, shrink bool) (trial, error) {
	t, err := c.plan.run(ctx, index, DefaultCaseTimeout, rational.Rat{})
	if t.Instance == nil {
		t.Case, _ = c.plan.draw(index)
	}
	if err == nil && shrink && t.failed != nil {
		smaller := c.plan.shrink(ctx, t.Case, t.failed.ID, DefaultCaseTimeout)
		t, err = guard(ctx, DefaultCaseTimeout, func(ctx context.Context) (trial, error) { return c.plan.try(ctx, smaller, rational.Rat{}) })
		t.Case = smaller
	}
	return t, err
}

// replaySolver takes the end of a climb from its block, if that has it.
func (c *Campaign) replaySolver(ctx context.Context, index int64, shrink bool) (t trial, err error) {
	p := c.plan
	if p.program == nil {
		return t, ErrNoProgram
	}
	if stored := c.storedCase(index); stored.Instance == "" {
		t, err = p.runSolver(ctx, index)
	} else {
		t, err = p.tryStored(ctx, stored)
	}
	if err == nil && shrink && t.failed != nil {
		return p.shrinkSolver(ctx, t)
	}
	return t, err
}

func (p *plan) tryStored(ctx context.Context, stored Files) (trial, error) {
	c, err := stored.parse(p.isCircuit())
	if err != nil {
		return trial{}, err
	}
	if costs := c.Instance.Costs; !costs.UnitsAreExact() || !costs.AreIntegers() {
		return trial{}, errors.New("a stored case has costs that no campaign makes")
	}
	return p.trySolver(ctx, c, p.program.Solve)
}

func (c *Campaign) storedCase(index int64) Files {
	from := index - index%c.plan.largestBlock()
	for ; from <= index; from++ { // the first blocks are shorter
		b, err := c.readBlock(c.blockPath(from))
		if err != nil || b.To <= index {
			continue
		}
		for _, f := range b.Failed {
			if f.Case == index {
				return f.Files
			}
		}
		if worst := b.Worst[RatioWalk]; worst.Case == index {
			return worst.Files
		}
	}
	return Files{}
}

// MostTellingCase returns the index of the first failure, or else that of the worst walk.
func (s *Summary) MostTellingCase() int64 {
	if len(s.Failed) > 0 {
		return s.Failed[0].Case
	}
	return s.Worst[RatioWalk].Case
}
