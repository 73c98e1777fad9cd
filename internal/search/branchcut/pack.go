package branchcut

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
	"github.com/narrowcut/narrowcut/internal/search/checkpoint"
	"github.com/narrowcut/narrowcut/internal/search/cuts"
	"github.com/narrowcut/narrowcut/rational"
)

// A packer turns duals and bases into their stored form.
type packer struct {
	checkpoint.Pack
	index   map[*cuts.Cut]int32
	places  []*checkpoint.Place // of what it holds
	numbers int                 // about
}

// isFull keeps a pack quick to read for the sake of one basis.
func (p *packer) isFull() bool {
	const mostNumbers, mostEntries = 1 << 20, 256
	return p.numbers > mostNumbers || len(p.places) == mostEntries
}

// isNew notes a place that is to be filled, unless a sibling has.
func (p *packer) isNew(place *checkpoint.Place) bool {
	if slices.Contains(p.places, place) {
		return false
	}
	p.places = append(p.places, place)
	return true
}

func (p *packer) addCut(c *cuts.Cut) int32 {
	if p.index == nil {
		p.index = map[*cuts.Cut]int32{}
	}
	k, isKnown := p.index[c]
	if !isKnown {
		k = int32(len(p.Cuts))
		p.index[c] = k
		p.Cuts = append(p.Cuts, packCut(c))
		p.numbers += 2*(len(c.Handle)+len(p.Cuts[k].Members)) + len(p.Cuts[k].Atoms)*len(p.Cuts[k].Atoms)
	}
	return k
}

func packCut(c *cuts.Cut) checkpoint.Cut {
	stored := checkpoint.Cut{Handle: c.Handle, Spared: c.Spared}
	for _, d := range c.Dominoes {
		stored.Halves = append(stored.Halves, d.A, d.B)
	}
	if c.Star != nil {
		stored.Members, stored.Levels, stored.Teeth = c.Star.Places()
	}
	if c.Local != nil {
		stored.Atoms, stored.Lengths, stored.Least = c.Local.Atoms, c.Local.Lengths, c.Local.Least
	}
	return stored
}

func unpackCut(stored checkpoint.Cut) *cuts.Cut {
	if len(stored.Atoms) > 0 {
		return &cuts.Cut{Local: &cuts.Local{Atoms: stored.Atoms, Lengths: stored.Lengths, Least: stored.Least}}
	}
	if len(stored.Members) > 0 {
		return &cuts.Cut{Star: cuts.NewStar(stored.Members, stored.Levels, stored.Teeth)}
	}
	c := &cuts.Cut{Handle: stored.Handle, Spared: stored.Spared}
	for halves := range slices.Chunk(stored.Halves, 2) {
		c.Dominoes = append(c.Dominoes, cuts.Domino{A: halves[0], B: halves[1]})
	}
	return c
}

func (p *packer) addDual(d *dual) {
	stored := checkpoint.Dual{Shift: d.shift, Values: d.values}
	for _, c := range d.cuts {
		stored.Cuts = append(stored.Cuts, p.addCut(c))
	}
	for _, value := range d.exact {
		stored.Exact = append(stored.Exact, value.Big())
	}
	p.numbers += len(d.values) + len(d.exact)
	p.Duals = append(p.Duals, stored)
}

// unpackDuals takes the known copy of each cut, by its hash.
func unpackDuals(p *checkpoint.Pack, known map[uint64]*cuts.Cut) (duals []*dual) {
	all := make([]*cuts.Cut, len(p.Cuts))
	for k, stored := range p.Cuts {
		c := unpackCut(stored)
		hash := c.Hash()
		if known[hash] == nil {
			known[hash] = c
		}
		all[k] = known[hash]
	}
	for _, stored := range p.Duals {
		d := &dual{shift: stored.Shift, values: stored.Values}
		for _, k := range stored.Cuts {
			d.cuts = append(d.cuts, all[k])
		}
		for _, value := range stored.Exact {
			d.exact = append(d.exact, rational.FromBig(value))
		}
		duals = append(duals, d)
	}
	return duals
}

func (p *packer) addBasis(b *basis) {
	stored := checkpoint.Basis{Edges: b.edges}
	for _, r := range b.rows {
		stored.Cuts = append(stored.Cuts, p.addCut(r.Cut))
	}
	for _, s := range b.states {
		stored.Basic = append(stored.Basic, s.Basic)
		stored.AtUpper = append(stored.AtUpper, s.AtUpper)
		stored.Weights = append(stored.Weights, s.Weight)
	}
	p.numbers += len(b.edges) + 2*len(b.states)
	p.Bases = append(p.Bases, stored)
}

func (u *core) unpackBasis(ctx context.Context, p *checkpoint.Pack, index int) *basis {
	stored := p.Bases[index]
	b := &basis{edges: stored.Edges}
	b.rows = u.newRowMaker().rows(ctx, len(stored.Cuts), func(k int) *cuts.Cut { return unpackCut(p.Cuts[stored.Cuts[k]]) })
	for k, isBasic := range stored.Basic {
		b.states = append(b.states, floatlp.State{Basic: isBasic, AtUpper: stored.AtUpper[k], Weight: stored.Weights[k]})
	}
	return b
}

// suits reports whether a basis can be loaded for some sides.
func (b *basis) suits(u *core, sides []side) bool {
	onSets := 0
	for _, s := range sides {
		if s.row != nil {
			onSets++
		} else if !slices.Contains(b.edges, s.edge) {
			return false
		}
	}
	basic := 0
	for _, s := range b.states {
		if s.Basic {
			basic++
		}
	}
	rows := len(b.states) - len(b.edges)
	return b.states == nil || basic == rows && rows >= u.N+len(b.rows) && rows <= u.N+len(b.rows)+onSets
}
