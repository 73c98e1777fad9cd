package polytope

import (
	"math/bits"
	"slices"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A ray is a point of a face in homogeneous integers: x, and last its denominator.
// Its entries are minors of a small matrix of zeros and ones, far from overflow.
type ray struct {
	at    []int64
	tight constraintSet
}

// A constraintSet has a bit for each bound, and each cut, of up to MaxCities cities.
type constraintSet [1<<(MaxCities-1)/64 + 1]uint64

// A cone is the double description method's state: the extreme rays of the constraints so far.
type cone struct {
	edges       []tsp.Edge
	rays        []*ray
	constraints int
	dimension   int // a lower bound on that of the space in which they are inequalities
}

// fullVertices returns the vertices of the circuit polytope whose support is all the edges.
func fullVertices(n int, edges []tsp.Edge) (points []subtour.Point) {
	for _, r := range faceRays(n, edges) {
		if !slices.Contains(r.at, 0) {
			x := subtour.Point{N: n, Edges: edges}
			for _, value := range r.at[:len(edges)] {
				x.X = append(x.X, rational.New(value, r.at[len(edges)]))
			}
			points = append(points, x)
		}
	}
	return points
}

// faceRays returns the vertices of the face on some edges. It starts from x ≥ 0,
// and cuts that cone by the degrees and then by each subtour constraint.
func faceRays(n int, edges []tsp.Edge) []*ray {
	size := len(edges) + 1
	c := &cone{edges: edges, constraints: size, dimension: size}
	for k := range size {
		r := &ray{at: make([]int64, size)}
		r.at[k], r.tight[0] = 1, (1<<size-1)&^(1<<k)
		c.rays = append(c.rays, r)
	}
	for v := range n {
		c.cut(1<<v, true)
	}
	for _, e := range edges { // x ≤ 1 removes most, so it comes first
		c.cut(1<<e.U|1<<e.V, false)
	}
	for set := uint(1); set < 1<<(n-1); set++ {
		c.cut(set, false)
	}
	return c.rays
}

// cut imposes x(δ(set)) ≥ 2, or = 2.
func (c *cone) cut(set uint, equality bool) {
	var crossing []int
	for k, e := range c.edges {
		if (set>>e.U^set>>e.V)&1 == 1 {
			crossing = append(crossing, k)
		}
	}
	slack := func(r *ray) int64 {
		sum := -2 * r.at[len(c.edges)]
		for _, k := range crossing {
			sum += r.at[k]
		}
		return sum
	}
	if !equality && !slices.ContainsFunc(c.rays, func(r *ray) bool { return slack(r) < 0 }) {
		return
	}
	var bySign [3][]*ray
	for _, r := range c.rays {
		side := 1 + max(-1, min(1, slack(r)))
		bySign[side] = append(bySign[side], r)
	}
	on := bySign[1]
	for _, below := range bySign[0] {
		for _, above := range bySign[2] {
			if common, adjacent := c.areAdjacent(below, above); adjacent {
				on = append(on, &ray{combine(below.at, slack(above), above.at, -slack(below)), common})
			}
		}
	}
	c.rays = on
	if equality {
		c.dimension--
		return
	}
	for _, r := range on {
		r.tight[c.constraints/64] |= 1 << (c.constraints % 64)
	}
	c.rays = append(on, bySign[2]...)
	c.constraints = c.constraints + 1
}

// areAdjacent reports whether no third ray is tight on all that both are.
func (c *cone) areAdjacent(a, b *ray) (common constraintSet, adjacent bool) {
	words, count := (c.constraints+63)/64, 0
	for w := range words {
		common[w] = a.tight[w] & b.tight[w]
		count += bits.OnesCount64(common[w])
	}
	return common, count >= c.dimension-2 && !slices.ContainsFunc(c.rays, func(r *ray) bool {
		for w := range words {
			if common[w]&^r.tight[w] != 0 {
				return false
			}
		}
		return r != a && r != b
	})
}

// combine returns p·a + q·b without a common factor.
func combine(a []int64, p int64, b []int64, q int64) []int64 {
	sum, g := make([]int64, len(a)), int64(0)
	for k := range sum {
		sum[k] = p*a[k] + q*b[k]
		for rest := sum[k]; rest != 0; {
			g, rest = rest, g%rest
		}
	}
	for k := range sum {
		sum[k] /= g
	}
	return sum
}
