package polytope

import "github.com/narrowcut/narrowcut/tsp"

// fractionalMatchings returns the vertices of 0 ≤ x ≤ 1 with all degrees 2, doubled. By Balinski they are
// the points with values 0, 1/2 and 1 whose edges of value 1/2 form disjoint odd cycles.
func fractionalMatchings(n int, edges []tsp.Edge) []ray {
	m := &matcher{edges: edges}
	for v := range n {
		m.lacks[v] = doubledDegree
	}
	for _, e := range edges {
		m.room[e.U] += doubledOne
		m.room[e.V] += doubledOne
	}
	m.x[denominator] = doubledOne
	m.choose(0)
	return m.found
}

const doubledHalf, doubledOne, doubledDegree = 1, 2, 4

type matcher struct {
	edges []tsp.Edge
	x     ray
	found []ray

	// By city: the degree that it lacks, the most that its open edges can give, and its edges of value 1/2.
	lacks, room, halves [MaxCities]int64
}

// choose gives values to the edges from k on.
func (m *matcher) choose(k int) {
	if k == len(m.edges) {
		if m.cyclesAreOdd() {
			m.found = append(m.found, m.x)
		}
		return
	}
	u, v := m.edges[k].U, m.edges[k].V
	m.room[u] -= doubledOne
	m.room[v] -= doubledOne
	least := max(0, m.lacks[u]-m.room[u], m.lacks[v]-m.room[v])
	most := min(doubledOne, m.lacks[u], m.lacks[v])
	for value := least; value <= most; value++ {
		if value == doubledHalf && max(m.halves[u], m.halves[v]) == 2 {
			continue
		}
		m.x[k] = value
		m.add(m.edges[k], value, 1)
		m.choose(k + 1)
		m.add(m.edges[k], value, -1)
	}
	m.room[u] += doubledOne
	m.room[v] += doubledOne
}

func (m *matcher) add(e tsp.Edge, value, sign int64) {
	m.lacks[e.U] -= sign * value
	m.lacks[e.V] -= sign * value
	m.halves[e.U] += sign * (value % 2)
	m.halves[e.V] += sign * (value % 2)
}

// cyclesAreOdd joins the edges of value 1/2 into paths, of which each end knows the other and the length.
func (m *matcher) cyclesAreOdd() bool {
	var otherEnd [MaxCities]tsp.City
	var length [MaxCities]int
	for v := range otherEnd {
		otherEnd[v] = tsp.City(v)
	}
	for k, e := range m.edges {
		if m.x[k] != doubledHalf {
			continue
		}
		a, b := otherEnd[e.U], otherEnd[e.V]
		if a == e.V && length[a]%2 == 1 {
			return false
		}
		joined := length[a] + length[b] + 1
		otherEnd[a], otherEnd[b] = b, a
		length[a], length[b] = joined, joined
	}
	return true
}
