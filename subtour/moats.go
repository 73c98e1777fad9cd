package subtour

import "github.com/narrowcut/narrowcut/internal/search/space"

// Moats are the duals that the cuts beyond wide gaps will come to have, as between the rows of a grid.
// The degrees alone would give those to the sites, and the guide would have to take them back all along each gap.
type moats struct {
	widths  []int64 // by cut, in units
	nesting *space.Nesting
	crossed []int32
}

// newMoats fills each gap as far as the floor leaves room.
func (s *search) newMoats(beyondGaps [][]site) *moats {
	if len(beyondGaps) == 0 {
		return nil
	}
	m := &moats{nesting: s.nest(beyondGaps)}
	for _, branch := range beyondGaps {
		u, v := branch[0], s.tree.Parent(branch[0])
		m.widths = append(m.widths, max(0, s.Units(u, v)-(s.floor[u]+s.floor[v])/4))
	}
	return m
}

// under returns the width of all that a pair crosses. There may be no moats.
func (m *moats) under(e pair) (width int64) {
	if m == nil {
		return 0
	}
	m.crossed = m.nesting.Crossing(m.crossed[:0], e)
	for _, k := range m.crossed {
		width += m.widths[k]
	}
	return width
}
