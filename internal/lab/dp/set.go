// Package dp holds the dynamic programs of Zenklusen, and of Traub and Vygen. Both are a shortest
// path over s-t cuts, each crossed by one edge, with an LP on the cities between two of them.
package dp

import (
	"math/bits"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// MaxCities is the most that a Set holds.
const MaxCities = 64

// A Set has a bit for each city. As an s-t cut it is the side of s.
type Set uint64

func only(v tsp.City) Set { return 1 << v }

func all(n int) Set { return Set(1)<<n - 1 }

func (s Set) has(v tsp.City) bool { return s&only(v) != 0 }

func (s Set) holds(other Set) bool { return other&^s == 0 }

func (s Set) size() int { return bits.OnesCount64(uint64(s)) }

func (s Set) cities() (list []tsp.City) {
	for ; s != 0; s &= s - 1 {
		list = append(list, tsp.City(bits.TrailingZeros64(uint64(s))))
	}
	return list
}

// Cut returns a point's value on a set's cut, and how many of its edges are in it.
func (s Set) Cut(p subtour.Point) (size rational.Rat, edges int) {
	for k, e := range p.Edges {
		if s.has(e.U) != s.has(e.V) {
			size = size.Add(p.X[k])
			edges++
		}
	}
	return size, edges
}

var one, two, three = rational.Int(1), rational.Int(2), rational.Int(3)
