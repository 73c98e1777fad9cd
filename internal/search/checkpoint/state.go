// Package checkpoint keeps a search in a directory; docs/formats.md has its files. What is read from there only
// guides the search: the certificate that results is checked like any other.
//
// The types of this file are the stored format. A field may be added, but none may change its name or its meaning.
package checkpoint

import (
	"math/big"

	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/tsp"
)

// A State is a search between two of its steps. Its costs are in units, and its cities are sites.
type State struct {
	Terms
	Route     []space.Site
	Cost      *big.Rat
	Root      Pack // with the best dual on all pairs
	RootBound *big.Rat

	Stage *Stage // of the root, once the subtour LP is solved
	IsCut bool   // the root has had its last round

	Tree, Proved *Tree // the current one, and the last that was finished

	Steps                 []Step
	Pivots, Nodes         int
	Populations, Failures int // of the genetic algorithm
}

// Terms say what the numbers of a State mean.
type Terms struct {
	Cities       []tsp.City // by site
	Unit, Offset *big.Rat   // the second, in units, is taken off each cost
}

// A Step is a point of the search's history.
type Step struct {
	Pivots, Nodes, Open int
	Bound, Cost         float64
}

// A Stage is the core edges, with a basis to start from and the cuts of the pool.
type Stage struct {
	Edges []space.Pair
	Start Pack
	Pool  []Cut
}

// A Tree proves a bound on the routes within its core, which has all those below a goal.
type Tree struct {
	Stage Stage
	Goal  *big.Rat
	Room  int // the most pairs that its core was allowed
	Root  *Node
	Rates map[int32][2]float64 // by edge, of strong branching
}

// A Node has two children, or else is a leaf.
type Node struct {
	Children []*Node
	Edge     int32        // of the core, on which it branches
	Set      []space.Site // in place of that edge
	Work     int          // that it took, in entries of the simplex method

	Bound       *big.Rat
	Dual, Basis Place // none for the root's dual, and for a leaf that is closed
	Estimate    float64
	IsExact     bool
}

// A Place is that of a dual or a basis in a pack's file. The zero value is none.
type Place struct {
	Pack  string
	Index int
}

// A Pack is some duals or bases, which share its cuts.
type Pack struct {
	Cuts  []Cut
	Duals []Dual
	Bases []Basis
}

// A Cut has a handle and the halves of its dominoes, or else it is a star or a local cut, or it spares a circuit.
type Cut struct {
	Handle []space.Site
	Halves [][]space.Site

	Members       []space.Site
	Levels, Teeth []int8 // by member

	Atoms   [][]space.Site // the first is empty, and stands for the rest
	Lengths [][]int        // between those
	Least   int

	Spared []space.Site
}

// A Dual has a value for each site, then for each of its cuts, and then for the branches on sets.
type Dual struct {
	Cuts   []int32
	Shift  uint
	Values []int64    // times 2^-Shift
	Exact  []*big.Rat // in place of those
}

// A Basis has some edges of the core and some cuts. Its states are of those edges, the sites, those cuts and the branches on sets.
type Basis struct {
	Edges, Cuts    []int32
	Basic, AtUpper []bool
	Weights        []float32 // of steepest edges
}

// Walk visits a node and all below it, parents first.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, child := range n.Children {
		child.Walk(visit)
	}
}

func (s *State) trees() (trees []*Tree) {
	for _, t := range []*Tree{s.Proved, s.Tree} {
		if t != nil {
			trees = append(trees, t)
		}
	}
	return trees
}

// packs returns the names of those that it needs.
func (s *State) packs() map[string]bool {
	names := map[string]bool{}
	for _, t := range s.trees() {
		t.Root.Walk(func(n *Node) {
			names[n.Dual.Pack] = true
			names[n.Basis.Pack] = true
		})
	}
	delete(names, "")
	return names
}
