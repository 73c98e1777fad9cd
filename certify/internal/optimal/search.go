package optimal

import (
	"github.com/narrowcut/narrowcut/certify/internal/exact"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Search is the witness of a RouteBound: a tree of branches, with a dual at
// its root and at each leaf. It speaks of circuits; a path is a circuit that
// uses an edge of cost 0 between its ends.
type Search struct {
	Grain exact.Number // every cost is a multiple of it

	// Order lists the problem's cities. Without a reduction it is left out, and the certificate's Path serves.
	Order []tsp.City

	// A set is a rising list a, b, c, d, … of places in the order,
	// from 0. It holds the cities from place a to before b, from c to before d, and so on.
	Sets [][]int

	Cuts []Cut
	Root Multipliers
	Tree []Node // each branch is followed by its first side, and then by its second
}

// A Cut is an inequality on circuits, with its reason. It names sets by their index.
// With Teeth it is a comb, or with Inner handles too a star. With Dominoes it is a
// domino-parity inequality, with Atoms a local cut, and with none of those a subtour constraint.
type Cut struct {
	Handle   int
	Inner    []int // more handles, each within the last
	Teeth    []int
	Dominoes []Domino
	Atoms    []int   // beside the handle, which is the first
	Lengths  [][]int // from each atom to the later ones, and then to the rest
	AtLeast  int
}

// A Domino is two disjoint sets.
type Domino struct {
	A int
	B int
}

// A Node has just one of its fields.
type Node struct {
	Edge []tsp.City // a branch: x(e) = 0, and then x(e) = 1
	Set  *int       // a branch: x(δ(S)) = 2, and then x(δ(S)) ≥ 4
	Leaf *Multipliers
}

// Multipliers are a dual, in whole multiples of a positive Unit. It need not be feasible.
type Multipliers struct {
	Unit     exact.Number
	Cities   []exact.Number
	Cuts     []int          // rising
	Values   []exact.Number // for those cuts
	Branches []exact.Number // for the branches on sets above a leaf, from the root; missing ones are 0
	Spared   exact.Number   // for x(T) ≤ N − 2, or ""
}
