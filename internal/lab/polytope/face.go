package polytope

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

const (
	maxEdges    = 2*MaxCities - 3
	denominator = maxEdges
)

// A ray is a point of a face in homogeneous integers: x, and last its denominator.
// Its entries are minors of a small matrix of zeros and ones, far from overflow.
type ray [maxEdges + 1]int64

// A constraintSet has a bit for each bound, and for each cut that has removed a ray.
type constraintSet [3]uint64

func (s *constraintSet) add(k int) { s[k/64] |= 1 << (k % 64) }

// A face is the double description method's state: the extreme rays of the constraints so far.
type face struct {
	edges       []tsp.Edge
	rays        []ray
	tight       []constraintSet // by ray
	constraints int
	dimension   int // a lower bound on that of the space in which they are inequalities
}

// fullVertices returns the vertices of the circuit polytope whose support is all the edges.
func fullVertices(n int, edges []tsp.Edge) (points []subtour.Point, err error) {
	rays, err := faceRays(n, edges)
	for k := range rays {
		if !slices.Contains(rays[k][:len(edges)], 0) {
			points = append(points, rays[k].point(n, edges))
		}
	}
	return points, err
}

func (r *ray) point(n int, edges []tsp.Edge) subtour.Point {
	x := subtour.Point{N: n, Edges: edges}
	for _, value := range r[:len(edges)] {
		x.X = append(x.X, rational.New(value, r[denominator]))
	}
	return x
}

// faceRays returns the vertices of the face on some edges. It starts from those
// of the degrees and the bounds, and cuts by each subtour constraint.
func faceRays(n int, edges []tsp.Edge) ([]ray, error) {
	f := &face{edges: edges, rays: fractionalMatchings(n, edges), constraints: 2 * len(edges), dimension: len(edges) + 1 - n}
	f.tight = make([]constraintSet, len(f.rays))
	for r := range f.rays {
		for k, value := range f.rays[r][:len(edges)] {
			if value != doubledHalf {
				f.tight[r].add(2*k + int(value/doubledOne))
			}
		}
	}
	for _, set := range neededCuts(n, edges) {
		if f.constraints == 64*len(constraintSet{}) {
			return nil, errors.New("a face has more facets than its description holds")
		}
		f.cut(set)
	}
	return f.rays, nil
}

// neededCuts leaves out a cut if some city has at most one edge to its own side, and more to the other.
// That follows from x ≤ 1 and the cut with the city moved across, which has fewer edges.
func neededCuts(n int, edges []tsp.Edge) (sets []uint) {
	var neighbours [MaxCities]uint
	for _, e := range edges {
		neighbours[e.U] |= 1 << e.V
		neighbours[e.V] |= 1 << e.U
	}
	isNeeded := func(set uint) bool {
		for v, around := range neighbours[:n] {
			own := around & set
			if set>>v&1 == 0 {
				own = around &^ set
			}
			if own&(own-1) == 0 && bits.OnesCount(around) > 2*bits.OnesCount(own) {
				return false
			}
		}
		return true
	}
	for set := uint(1); set < 1<<(n-1); set++ {
		if isNeeded(set) {
			sets = append(sets, set)
		}
	}
	return sets
}

// cut imposes x(δ(set)) ≥ 2.
func (f *face) cut(set uint) {
	slack := f.slacks(set)
	if !slices.ContainsFunc(slack, func(s int64) bool { return s < 0 }) {
		return
	}
	old := f.tight
	for below := range old {
		for above := 0; slack[below] < 0 && above < len(old); above++ {
			common := old[below].and(&old[above])
			if slack[above] > 0 && common.size() >= f.dimension-2 && isEdge(common, old) {
				f.rays = append(f.rays, combine(&f.rays[below], slack[above], &f.rays[above], -slack[below]))
				f.tight = append(f.tight, common)
				slack = append(slack, 0)
			}
		}
	}
	kept := len(slack)
	for r := kept - 1; r >= 0; r-- {
		if slack[r] == 0 {
			f.tight[r].add(f.constraints)
		} else if slack[r] < 0 {
			kept--
			f.rays[r], f.tight[r] = f.rays[kept], f.tight[kept]
		}
	}
	f.rays, f.tight = f.rays[:kept], f.tight[:kept]
	f.constraints++
}

func (f *face) slacks(set uint) []int64 {
	slack := make([]int64, len(f.rays))
	for r := range slack {
		slack[r] = -2 * f.rays[r][denominator]
	}
	for k, e := range f.edges {
		if (set>>e.U^set>>e.V)&1 == 1 {
			for r := range slack {
				slack[r] += f.rays[r][k]
			}
		}
	}
	return slack
}

func (s *constraintSet) and(t *constraintSet) constraintSet {
	return constraintSet{s[0] & t[0], s[1] & t[1], s[2] & t[2]}
}

func (s *constraintSet) size() int {
	return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) + bits.OnesCount64(s[2])
}

// isEdge reports whether no third ray is tight on all that two have in common.
func isEdge(common constraintSet, tight []constraintSet) bool {
	rays := 0
	for k := 0; k < len(tight) && rays <= 2; k++ {
		if t := &tight[k]; common[0]&^t[0]|common[1]&^t[1]|common[2]&^t[2] == 0 {
			rays++
		}
	}
	return rays == 2
}

// combine returns p·a + q·b without a common factor.
func combine(a *ray, p int64, b *ray, q int64) (sum ray) {
	var g int64
	for k := range sum {
		sum[k] = p*a[k] + q*b[k]
		for rest := sum[k]; rest != 0 && g != 1; {
			g, rest = rest, g%rest
		}
	}
	for k := 0; k < len(sum) && g > 1; k++ {
		sum[k] /= g
	}
	return sum
}
