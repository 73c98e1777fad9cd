package space

import (
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/tsp"
)

// Parts are the components of a growing graph on sites.
type Parts struct{ components graph.Components }

// NewParts returns n sites, each alone.
func NewParts(n int) Parts { return Parts{graph.NewComponents(n)} }

// Find returns one site of v's part, the same for all.
func (p Parts) Find(v Site) Site { return Site(p.components.Find(tsp.City(v))) }

// Join merges the parts of e's ends, and reports whether they were two.
func (p Parts) Join(e Pair) bool {
	return p.components.Join(tsp.Edge{U: tsp.City(e.U), V: tsp.City(e.V)})
}
