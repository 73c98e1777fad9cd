package branchcut

import (
	"context"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/cuts"
)

// A row is a cut on a core. Multiples of the degree equations, the shifts,
// have been taken from it so that few coefficients are left.
type row struct {
	*cuts.Cut
	hash    uint64
	terms   []floatlp.Term // by edge
	shifts  []floatlp.Term // by site
	shifted int            // what they take from the right side
	largest int            // above each coefficient, shift and right side together
	norm    float64        // on the likely edges; to the power 3/2, since dense rows make all pivots slow
}

// A rowMaker has the memory for making one row at a time.
type rowMaker struct {
	*core
	labels *cuts.Labels
	shift  []int
	queued []bool
	listed []bool
	sites  []site
	terms  []floatlp.Term
	wanted []int
}

func (u *core) newRowMaker() *rowMaker {
	n := u.N
	return &rowMaker{core: u, labels: cuts.NewLabels(n), shift: make([]int, n), queued: make([]bool, n), listed: make([]bool, n)}
}

func (m *rowMaker) row(c *cuts.Cut) *row {
	m.labels.Load(c)
	m.chooseShifts()
	r := &row{Cut: c, hash: c.Hash()}
	m.terms = m.terms[:0]
	for _, u := range m.sites {
		if m.shift[u] != 0 {
			r.shifts = append(r.shifts, floatlp.Term{Index: int32(u), Value: float32(m.shift[u])})
			r.shifted += 2 * m.shift[u]
			r.largest = max(r.largest, 2*m.shift[u], -2*m.shift[u])
		}
		for _, a := range m.Arcs[u] {
			if u > a.To && m.listed[a.To] {
				continue
			}
			if value := m.labels.Coefficient(u, a.To) - m.shift[u] - m.shift[a.To]; value != 0 {
				m.terms = append(m.terms, floatlp.Term{Index: a.Edge, Value: float32(value)})
				if int(a.Edge) < len(m.likely.Edges) {
					r.norm += float64(value * value)
				}
			}
		}
	}
	for _, u := range m.sites {
		m.shift[u] = 0
		m.listed[u] = false
	}
	r.largest += max(c.RightSide(), -c.RightSide()) + max(r.shifted, -r.shifted)
	r.terms = slices.Clone(m.terms)
	r.norm = math.Sqrt(max(1, r.norm))
	r.norm *= math.Sqrt(r.norm)
	return r
}

// rows makes several, on all cores if they are many. It returns none if the context ends.
func (m *rowMaker) rows(ctx context.Context, count int, cut func(k int) *cuts.Cut) []*row {
	const rowsPerJob, workPerRow = 128, 8
	rows := make([]*row, count)
	err := parallel.For(ctx, (count+rowsPerJob-1)/rowsPerJob, workPerRow*count, func(job int) {
		maker := m
		if job > 0 {
			maker = m.newRowMaker()
		}
		for k := job * rowsPerJob; k < min(count, (job+1)*rowsPerJob); k++ {
			rows[k] = maker.row(cut(k))
		}
	})
	if err != nil {
		return nil
	}
	return rows
}

// chooseShifts gives one site after another the shift that cancels most of its
// likely edges, while that cancels more. It lists all sites that may have a term.
func (m *rowMaker) chooseShifts() {
	m.sites = append(m.sites[:0], m.labels.Touched()...)
	var queue []site
	for _, u := range m.sites {
		m.listed[u] = true
		if slices.ContainsFunc(m.likely.Arcs[u], func(a cuts.Arc) bool { return m.labels.Coefficient(u, a.To) != 0 }) {
			m.queued[u] = true
			queue = append(queue, u)
		}
	}
	for at := 0; at < len(queue); at++ {
		u := queue[at]
		m.queued[u] = false
		best := m.bestShift(u)
		if best == m.shift[u] {
			continue
		}
		m.shift[u] = best
		if !m.listed[u] {
			m.listed[u] = true
			m.sites = append(m.sites, u)
		}
		for _, a := range m.likely.Arcs[u] {
			if !m.queued[a.To] {
				m.queued[a.To] = true
				queue = append(queue, a.To)
			}
		}
	}
}

func (m *rowMaker) bestShift(u site) int {
	if m.groups.IsShared(u) {
		return 0 // its degree is no equation
	}
	m.wanted = m.wanted[:0]
	best, most := m.shift[u], 0
	for _, a := range m.likely.Arcs[u] {
		wanted := m.labels.Coefficient(u, a.To) - m.shift[a.To]
		if wanted == best {
			most++
		} else {
			m.wanted = append(m.wanted, wanted)
		}
	}
	for k := 0; k+most < len(m.wanted); k++ {
		count := 0
		for _, other := range m.wanted[k:] {
			if other == m.wanted[k] {
				count++
			}
		}
		if count > most {
			best, most = m.wanted[k], count
		}
	}
	return best
}
