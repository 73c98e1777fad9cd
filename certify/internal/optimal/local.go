package optimal

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// Each more atom doubles the work of shortestTour.
const maxAtoms, maxLength = 16, 1 << 16

// A metric has the lengths between a local cut's nodes. Node 0 is the rest of the cities, and its atoms count from 1.
type metric [maxAtoms + 1][maxAtoms + 1]int32

// atoms returns those of a local cut, and else none.
func (c Cut) atoms() []int {
	if len(c.Atoms) == 0 {
		return nil
	}
	return append([]int{c.Handle}, c.Atoms...)
}

// checkLengths checks that each atom has one to each later atom, and one to the rest.
func (c Cut) checkLengths() error {
	atoms := len(c.atoms())
	if atoms > maxAtoms {
		return fmt.Errorf("it has over %d atoms", maxAtoms)
	}
	if len(c.Lengths) != atoms {
		return errors.New("it must have a list of lengths for each atom")
	}
	for i, lengths := range c.Lengths {
		if len(lengths) != atoms-i || slices.Min(lengths) < 0 || slices.Max(lengths) > maxLength {
			return fmt.Errorf("atom %d must have %d lengths from 0 to %d", i, atoms-i, maxLength)
		}
	}
	return nil
}

func (c Cut) metric() *metric {
	d, nodes := new(metric), len(c.Lengths)+1
	for i := 1; i < nodes; i++ {
		for k, length := range c.Lengths[i-1] {
			j := (i + 1 + k) % nodes
			d[i][j] = int32(length)
			d[j][i] = int32(length)
		}
	}
	return d
}

// localSide returns the least left side of a local cut: the length of a shortest tour of its nodes.
//
// An edge's coefficient is the length between the nodes of its ends. So a circuit's left side is the length of a closed walk
// through all nodes. By the triangle inequality that is no less than the length of the tour that skips the nodes seen before.
func (l *labels) localSide(cut Cut) (int, error) {
	nodes := len(cut.atoms()) + 1
	isEmpty := func(set int) bool { return l.size(set) == 0 }
	if slices.ContainsFunc(cut.atoms(), isEmpty) || l.extent(cut) != len(l.touched) || len(l.touched) == len(l.of) {
		return 0, errors.New("its atoms must be disjoint and not empty, and leave a city out")
	}
	if !l.lengths.keepsTriangles(nodes) {
		return 0, errors.New("its lengths break the triangle inequality")
	}
	return l.lengths.shortestTour(nodes), nil
}

func (d *metric) keepsTriangles(nodes int) bool {
	for a := range nodes {
		for b := range nodes {
			for c := range nodes {
				if d[a][c] > d[a][b]+d[b][c] {
					return false
				}
			}
		}
	}
	return true
}

// shortestTour is the dynamic program of Bellman, Held and Karp.
func (d *metric) shortestTour(nodes int) int {
	const far = (maxAtoms + 1) * maxLength
	all := uint(1)<<(nodes-1) - 1
	least := make([][maxAtoms + 1]int32, all+1) // from node 0 through a set of atoms, on to a node outside it
	least[0] = d[0]
	for set := uint(1); set <= all; set++ {
		for nexts := (all&^set)<<1 | 1; nexts != 0; nexts &= nexts - 1 {
			next := bits.TrailingZeros(nexts)
			best := int32(far)
			for lasts := set; lasts != 0; lasts &= lasts - 1 {
				last := bits.TrailingZeros(lasts) + 1
				best = min(best, least[set&^(1<<(last-1))][last]+d[next][last])
			}
			least[set][next] = best
		}
	}
	return int(least[all][0])
}
