package optimal

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/tsp"
)

// randomLocalCut has the lengths of a grid, and now and then a fault in those or in its atoms.
func randomLocalCut(r *rand.Rand, p *pool) Cut {
	nodes := 3 + r.IntN(4)
	p.sets = make([][]int, nodes)
	for place := range p.order {
		for _, node := range []int{r.IntN(nodes), r.IntN(40 * nodes)} {
			if node >= nodes || slices.Contains(p.sets[node], place+1) {
				continue
			}
			p.sets[node] = append(p.sets[node], place, place+1)
		}
	}
	x, y := r.Perm(nodes), r.Perm(nodes)
	cut := Cut{Lengths: make([][]int, nodes-1)}
	for i := range nodes - 1 {
		cut.Atoms = append(cut.Atoms, i)
		for j := i + 1; j < nodes; j++ {
			length := max(x[i]-x[j], x[j]-x[i]) + max(y[i]-y[j], y[j]-y[i])
			if r.IntN(5*nodes) == 0 {
				length = r.IntN(8 * nodes)
			}
			cut.Lengths[i] = append(cut.Lengths[i], length)
		}
	}
	cut.Atoms = cut.Atoms[1:]
	return cut
}

func TestALocalCutGivesJustWhatEveryCircuitMeets(t *testing.T) {
	const trials = 3000
	r := rand.New(rand.NewPCG(1, 0))
	valid := 0
	for range trials {
		p := &pool{order: []tsp.City{0, 1, 2, 3, 4, 5, 6, 7, 8}}
		cut := randomLocalCut(r, p)
		labels := p.newLabels()
		if p.validate(cut, labels) != nil {
			continue
		}
		valid++
		cut.AtLeast = leastLeftSide(labels)
		require.NoError(t, p.validate(cut, labels), "%v on %v", cut, p.sets)
		requireCrossedSetsBoundCoefficients(t, labels, cut)
		cut.AtLeast++
		require.Error(t, p.validate(cut, labels), "%v on %v", cut, p.sets)
	}
	require.Greater(t, valid, trials/5)
	require.Less(t, valid, trials*4/5)
}

// onALine has one city in each atom, and one more for the rest.
func onALine(atoms int) (*pool, Cut) {
	p := &pool{order: []tsp.City{tsp.City(atoms)}}
	cut := Cut{AtLeast: 2 * atoms}
	for i := range atoms {
		p.order = append(p.order, tsp.City(i))
		p.sets = append(p.sets, []int{i + 1, i + 2})
		cut.Atoms = append(cut.Atoms, i)
		cut.Lengths = append(cut.Lengths, nil)
		for length := range atoms - i {
			cut.Lengths[i] = append(cut.Lengths[i], length+1)
		}
	}
	cut.Atoms = cut.Atoms[1:]
	return p, cut
}

func TestALocalCutOfTheWrongFormIsRefused(t *testing.T) {
	p, cut := onALine(maxAtoms)
	require.NoError(t, p.validate(cut, p.newLabels()))
	p, cut = onALine(maxAtoms + 1)
	require.ErrorContains(t, p.validate(cut, p.newLabels()), "over 16 atoms")
	for _, row := range []struct {
		want  string
		forge func(*Cut)
	}{
		{"a list of lengths", func(c *Cut) { c.Lengths = c.Lengths[1:] }},
		{"a list of lengths", func(c *Cut) { c.Atoms = nil }},
		{"must have 3 lengths", func(c *Cut) { c.Lengths[1] = nil }},
		{"must have 4 lengths", func(c *Cut) { c.Lengths[0][0] = -1 }},
		{"must have 4 lengths", func(c *Cut) { c.Lengths[0][0] += 1 << 32 }},
		{"does not exist", func(c *Cut) { c.Atoms[0] = 4 }},
		{"disjoint", func(c *Cut) { c.Atoms[0] = c.Handle }},
		{"both atoms and teeth", func(c *Cut) { c.Teeth = c.Atoms }},
		{"mixes", func(c *Cut) { c.Inner = c.Atoms }},
	} {
		p, cut = onALine(4)
		row.forge(&cut)
		require.ErrorContains(t, p.validate(cut, p.newLabels()), row.want)
	}
}
