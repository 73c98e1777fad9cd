package certify

import (
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// A Search is the witness of a RouteBound: a tree of branches, with a dual at
// its root and at each leaf. It speaks of circuits; a path is a circuit that
// uses an edge of cost 0 between its ends.
type Search struct {
	Grain Number `json:"grain,omitempty"` // every cost is a multiple of it

	// Order lists the problem's cities. Without a reduction it is left out, and the certificate's Path serves.
	Order []tsp.City `json:"order,omitempty"`

	// A set is a rising list a, b, c, d, … of places in the order,
	// from 0. It holds the cities from place a to before b, from c to before d, and so on.
	Sets [][]int `json:"sets,omitempty"`

	Cuts []Cut       `json:"cuts,omitempty"`
	Root Multipliers `json:"root"`
	Tree []Node      `json:"tree,omitempty"` // each branch is followed by its first side, and then by its second
}

// A Cut is an inequality on circuits, with its reason. It names sets by their index.
// With Teeth it is a comb, or with Inner handles too a star. With Dominoes it is a
// domino-parity inequality, with Atoms a local cut, and with none of those a subtour constraint.
type Cut struct {
	Handle   int      `json:"handle"`
	Inner    []int    `json:"inner,omitempty"` // more handles, each within the last
	Teeth    []int    `json:"teeth,omitempty"`
	Dominoes []Domino `json:"dominoes,omitempty"`
	Atoms    []int    `json:"atoms,omitempty"`   // beside the handle, which is the first; from version 3
	Lengths  [][]int  `json:"lengths,omitempty"` // from each atom to the later ones, and then to the rest
	AtLeast  int      `json:"at_least"`
}

// A Domino is two disjoint sets.
type Domino struct {
	A int `json:"a"`
	B int `json:"b"`
}

// A Node has just one of its fields.
type Node struct {
	Edge []tsp.City   `json:"edge,omitempty"` // a branch: x(e) = 0, and then x(e) = 1
	Set  *int         `json:"set,omitempty"`  // a branch: x(δ(S)) = 2, and then x(δ(S)) ≥ 4
	Leaf *Multipliers `json:"leaf,omitempty"`
}

// Multipliers are a dual, in whole multiples of a positive Unit. It need not be feasible.
type Multipliers struct {
	Unit     Number   `json:"unit"`
	Cities   []Number `json:"cities"`
	Cuts     []int    `json:"cuts,omitempty"`     // rising
	Values   []Number `json:"values,omitempty"`   // for those cuts
	Branches []Number `json:"branches,omitempty"` // for the branches on sets above a leaf, from the root; missing ones are 0
	Spared   Number   `json:"spared,omitempty"`   // in the search of a Second: for x(T) ≤ N − 2, where T is the first route
}

// hasLocalCut takes a search or nil.
func (s *Search) hasLocalCut() bool {
	return s != nil && slices.ContainsFunc(s.Cuts, func(c Cut) bool { return len(c.Atoms) > 0 })
}
