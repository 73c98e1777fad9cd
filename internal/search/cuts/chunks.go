package cuts

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/tangle"
)

// LocalCuts returns violated ones, from chunks of so many nodes.
func LocalCuts(ctx context.Context, g *Graph, size int, seed uint64) []Found {
	const chunksPerJob, workPerChunk = 16, 1000
	shrunk := g.shrink()
	chunks := shrunk.chunks(min(size, shrunk.N-1), rand.New(rand.NewPCG(seed, 0)))
	jobs := slices.Collect(slices.Chunk(chunks, chunksPerJob))
	found := make([][]Found, len(jobs))
	_ = parallel.For(ctx, len(jobs), workPerChunk*len(chunks), func(k int) { // the caller sees the context's end
		var separator tangle.Separator
		labels := NewLabels(g.N)
		for _, chunk := range jobs[k] {
			c := shrunk.separateChunk(&separator, chunk)
			if c == nil {
				continue
			}
			labels.Load(c)
			if violation := float64(c.RightSide()) - g.LeftSide(labels); violation > LeastViolation {
				found[k] = append(found[k], Found{c, violation})
			}
		}
	})
	return slices.Concat(found...)
}

func (g *Graph) separateChunk(separator *tangle.Separator, chunk []site) *Cut {
	edges := g.edgesOf(chunk)
	q := separator.Separate(len(chunk)+1, edges)
	if q == nil {
		return nil
	}
	if l := g.local(chunk, edges, q); l != nil {
		return &Cut{Local: l}
	}
	return nil
}

// edgesOf numbers a chunk's nodes from 1, and all others 0.
func (g *Graph) edgesOf(chunk []site) (edges []tangle.Edge) {
	for k, v := range chunk {
		outside := 0.0
		for _, a := range g.Arcs[v] {
			if other := slices.Index(chunk, a.To); other < 0 {
				outside += g.X[a.Edge]
			} else if other < k {
				edges = append(edges, tangle.Edge{U: other + 1, V: k + 1, X: g.X[a.Edge]})
			}
		}
		if outside > 0 {
			edges = append(edges, tangle.Edge{V: k + 1, X: outside})
		}
	}
	return edges
}

// chunks returns some that overlap, so that each node is near the middle of one.
func (g *Graph) chunks(size int, random *rand.Rand) (chunks [][]site) {
	const middleShare = 0.25
	isCovered := make([]bool, g.N)
	for _, centre := range random.Perm(g.N) {
		if isCovered[centre] {
			continue
		}
		chunk := g.chunkAround(site(centre), size, random)
		for _, v := range chunk[:1+int(middleShare*float64(len(chunk)-1))] {
			isCovered[v] = true
		}
		chunks = append(chunks, chunk)
	}
	return chunks
}

// chunkAround takes next the node that is most joined to the chunk, and near its centre.
func (g *Graph) chunkAround(centre site, size int, random *rand.Rand) (chunk []site) {
	const perStep, jitter = 0.3, 0.2
	type candidate struct {
		site
		steps int
		merit float64
	}
	for rim := []candidate{{site: centre}}; len(chunk) < size && len(rim) > 0; {
		best := 0
		for k, c := range rim {
			if c.merit > rim[best].merit {
				best = k
			}
		}
		taken := rim[best]
		rim = slices.Delete(rim, best, best+1)
		chunk = append(chunk, taken.site)
		for _, a := range g.Arcs[taken.site] {
			if k := slices.IndexFunc(rim, func(c candidate) bool { return c.site == a.To }); k >= 0 {
				rim[k].merit += g.X[a.Edge]
			} else if !slices.Contains(chunk, a.To) {
				steps := taken.steps + 1
				rim = append(rim, candidate{a.To, steps, g.X[a.Edge] + jitter*random.Float64() - perStep*float64(steps)})
			}
		}
	}
	return chunk
}
