package space

import "slices"

// A Nesting says which of some sets hold each city. It is a trie: the way from
// a city's leaf to the root passes one node for each set that holds it, the
// smallest set first. For a laminar family it is the family's own tree.
type Nesting struct {
	leaf  []int32
	nodes []nestingNode // the root is 0; a parent comes before its children
}

type nestingNode struct {
	parent int32
	rank   int32 // of the set, from 1 for the largest
	set    int32
}

// NewNesting returns the nesting of some sets of n sites.
func NewNesting(n int, sets [][]Site) *Nesting {
	order := make([]int32, len(sets))
	for k := range order {
		order[k] = int32(k)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return len(sets[b]) - len(sets[a]) })
	t := &Nesting{leaf: make([]int32, n), nodes: make([]nestingNode, 1, 2*len(sets)+1)}
	child := make([]int32, 1, cap(t.nodes)) // each node's newest
	for rank, k := range order {
		first := int32(len(t.nodes))
		for _, v := range sets[k] {
			at := t.leaf[v]
			if child[at] < first {
				child[at] = int32(len(t.nodes))
				t.nodes = append(t.nodes, nestingNode{at, int32(rank) + 1, k})
				child = append(child, 0)
			}
			t.leaf[v] = child[at]
		}
	}
	return t
}

// Crossing appends the sets that hold exactly one end of e.
func (t *Nesting) Crossing(sets []int32, e Pair) []int32 {
	for a, b := t.leaf[e.U], t.leaf[e.V]; a != b; {
		switch p, q := &t.nodes[a], &t.nodes[b]; {
		case p.rank > q.rank:
			sets = append(sets, p.set)
			a = p.parent
		case p.rank < q.rank:
			sets = append(sets, q.set)
			b = q.parent
		default:
			a, b = p.parent, q.parent
		}
	}
	return sets
}

// meet returns the lowest node above both a and b.
func (t *Nesting) meet(a, b int32) int32 {
	for a != b {
		if a < b {
			a, b = b, a
		}
		a = t.nodes[a].parent
	}
	return a
}
