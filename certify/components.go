package certify

import "github.com/narrowcut/narrowcut/tsp"

// components is a union-find structure that counts its sets.
type components struct {
	parent []tsp.City
	count  int
}

func newComponents(n int) *components {
	c := &components{make([]tsp.City, n), n}
	for v := range c.parent {
		c.parent[v] = tsp.City(v)
	}
	return c
}

func (c *components) find(v tsp.City) tsp.City {
	for c.parent[v] != v {
		c.parent[v] = c.parent[c.parent[v]]
		v = c.parent[v]
	}
	return v
}

// join reports whether e's ends were apart.
func (c *components) join(e tsp.Edge) bool {
	u, v := c.find(e.U), c.find(e.V)
	if u != v {
		c.parent[max(u, v)] = min(u, v)
		c.count--
	}
	return u != v
}
