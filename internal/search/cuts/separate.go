package cuts

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/mincut"
)

// A Found cut comes with how far the point is from meeting it.
type Found struct {
	*Cut
	Violation float64
}

// LeastViolation is that of a cut that is worth adding.
const LeastViolation = 1e-3

// MostViolated returns up to so many of the cuts, each once. It reorders them.
func MostViolated(found []Found, most int) []Found {
	slices.SortFunc(found, func(a, b Found) int { return cmp.Compare(b.Violation, a.Violation) })
	seen := make(map[uint64]bool, len(found))
	found = slices.DeleteFunc(found, func(f Found) bool { return !FirstTime(seen, f.Hash()) })
	return found[:min(len(found), most)]
}

// A finder gathers the violated cuts of one graph.
type finder struct {
	*tightener
	found []Found
}

// hopeless is a slack that tightening seldom makes up for.
const hopeless = 0.5

// offer tightens the loaded cut, and keeps it if it is then violated.
func (f *finder) offer() {
	if !f.normalise(f.g) {
		return
	}
	violation := f.g.violation(f.Labels)
	if violation < -hopeless {
		return
	}
	violation += f.tighten()
	if violation < LeastViolation {
		return
	}
	if c := f.cut(f.g); c != nil {
		f.found = append(f.found, Found{c, violation})
	}
}

// Subtours returns violated subtour constraints: at least one, if any is violated by more than rounding.
func Subtours(g *Graph, separator *mincut.Separator[mincut.Fixed]) (found []Found) {
	const margin, slack = mincut.FixedOne >> 14, mincut.FixedOne >> 22
	separator.Two = 2*mincut.FixedOne - margin
	separator.Slack = slack
	x := make([]mincut.Fixed, len(g.X))
	for k, value := range g.X {
		x[k] = mincut.Fixed(value*mincut.FixedOne + 0.5)
	}
	labels := NewLabels(g.N)
	for _, set := range separator.Separate(g.N, g.Edges, x) {
		c := &Cut{Handle: set}
		labels.Load(c)
		found = append(found, Found{c, g.violation(labels)})
	}
	return found
}

// Tighten returns violated cuts that are near the given ones.
func Tighten(ctx context.Context, g *Graph, near []*Cut) []Found {
	const cutsPerJob = 64
	jobs := slices.Collect(slices.Chunk(near, cutsPerJob))
	found := make([][]Found, len(jobs))
	_ = parallel.For(ctx, len(jobs), len(near)*cutsPerJob, func(k int) { // the caller sees the context's end
		f := finder{tightener: newTightener(g)}
		for _, c := range jobs[k] {
			if c.Star == nil && c.Local == nil && c.Spared == nil {
				f.Load(c)
				f.offer()
			}
		}
		found[k] = f.found
	})
	return slices.Concat(found...)
}

// Blossoms returns some violated blossoms and combs, quickly.
func Blossoms(g *Graph) (found []Found) {
	for _, graph := range []*Graph{g, g.shrink()} {
		f := finder{tightener: newTightener(graph)}
		f.blossoms()
		found = append(found, f.found...)
	}
	return found
}

// An Effort says how hard DominoParity looks.
type Effort struct {
	Window   int  // the most nodes that are looked at together
	Drawings int  // of a graph that fits one window
	IsHeavy  bool // it also takes dominoes that leave a cut little violation
}

func (e Effort) maxWeight() float32 {
	if e.IsHeavy {
		return heavyWeight
	}
	return lightWeight
}

// DominoParity returns violated domino-parity inequalities.
func DominoParity(ctx context.Context, g *Graph, effort Effort, seed uint64) []Found {
	shrunk := g.shrink()
	pieces := make([][]site, effort.Drawings)
	if shrunk.N > effort.Window*3/2 {
		pieces = shrunk.windows(effort.Window, rand.New(rand.NewPCG(seed, 0)))
	}
	const workPerNode = 10
	found := make([][]Found, len(pieces))
	_ = parallel.For(ctx, len(pieces), workPerNode*shrunk.N*effort.Drawings, func(k int) { // the caller sees the context's end
		graph := shrunk
		if pieces[k] != nil {
			graph = shrunk.window(pieces[k])
		}
		f := finder{tightener: newTightener(graph)}
		f.dominoParity(rand.New(rand.NewPCG(seed, uint64(k)+1)), effort.maxWeight())
		found[k] = f.found
	})
	return slices.Concat(found...)
}

// Stars returns violated ones that it grows from those of the given cuts that are combs or stars.
func Stars(ctx context.Context, g *Graph, seeds []*Cut) []Found {
	const cutsPerJob = 32
	jobs := slices.Collect(slices.Chunk(seeds, cutsPerJob))
	found := make([][]Found, len(jobs))
	_ = parallel.For(ctx, len(jobs), len(seeds)*cutsPerJob, func(k int) { // the caller sees the context's end
		s, labels := newStarSearch(g), NewLabels(g.N)
		for _, c := range jobs[k] {
			star := labels.asStar(c)
			if star == nil {
				continue
			}
			if grown := s.grow(star); grown.Violation > LeastViolation {
				found[k] = append(found[k], grown)
			}
		}
	})
	return slices.Concat(found...)
}
