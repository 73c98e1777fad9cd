package cuts

import (
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/tangle"
)

// A Local cut parts the sites into a few atoms. An edge's coefficient is the length between the atoms of its ends.
type Local struct {
	Atoms   [][]site // the first is left empty, and stands for the rest
	Lengths [][]int  // a metric
	Least   int      // the shortest tour of the atoms
}

// mostAtoms is the checker's limit, without the rest.
const mostAtoms = 16

func (l *Local) hash() (hash uint64) {
	of := make([]uint64, len(l.Atoms))
	for i, atom := range l.Atoms {
		of[i] = mix(hashOf(atom))
		for j := range i {
			hash += mix(of[i]+of[j]) * uint64(l.Lengths[i][j])
		}
	}
	return hash
}

// local turns an inequality on a chunk's edges into one on all pairs, by shortest paths. Nodes that are 0 apart become one atom.
// It returns nil for a subtour constraint, and if the atoms are too many.
func (g *Graph) local(chunk []site, edges []tangle.Edge, q *tangle.Inequality) *Local {
	d := distances(len(chunk)+1, edges, q)
	l := &Local{Least: q.Least, Atoms: [][]site{nil}}
	firsts := []int{0} // a node of each atom
	for k, v := range chunk {
		at := slices.IndexFunc(firsts, func(first int) bool { return d[first][k+1] == 0 })
		if at < 0 {
			firsts = append(firsts, k+1)
			l.Atoms = append(l.Atoms, g.expand(nil, v))
		} else if at > 0 {
			l.Atoms[at] = g.expand(l.Atoms[at], v)
		}
	}
	if atoms := len(firsts) - 1; atoms < 2 || atoms > mostAtoms {
		return nil
	}
	for _, i := range firsts {
		row := make([]int, len(firsts))
		for at, j := range firsts {
			row[at] = d[i][j]
		}
		l.Lengths = append(l.Lengths, row)
	}
	return l
}

// distances is Floyd and Warshall's algorithm. No two nodes are further apart than a tour is long.
func distances(nodes int, edges []tangle.Edge, q *tangle.Inequality) [][]int {
	d := make([][]int, nodes)
	for i := range d {
		d[i] = slices.Repeat([]int{q.Least}, nodes)
		d[i][i] = 0
	}
	for k, e := range edges {
		d[e.U][e.V] = q.Lengths[k]
		d[e.V][e.U] = q.Lengths[k]
	}
	for k, via := range d {
		for _, row := range d {
			for j := range row {
				row[j] = min(row[j], row[k]+via[j])
			}
		}
	}
	return d
}
