package space

import (
	"math"
	"slices"
)

// Where cities are in line, the dual is tight on pairs however far apart, and
// boxes clear none of them. A ruler does, a pair of cells at a time.

const fewestInLine = 16 // sites of a cell that is worth a ruler

// clearedCells holds, by cell, the later cells of its depth with which a ruler shows that it has no pair to report.
type clearedCells map[int32][]int32

func (s *Screen) clearInLine(limit int64) clearedCells {
	cleared := clearedCells{}
	var visit func(a, b int32)
	visit = func(a, b int32) {
		p, q := &s.cells[a], &s.cells[b]
		if min(p.hi-p.lo, q.hi-q.lo) < fewestInLine || !s.isStale[a] && !s.isStale[b] {
			return
		}
		if a != b {
			distance := s.Costs.UnitsBetween(&p.box, &q.box)
			if s.scaled(distance)-s.most[b]-limit+s.sharedByCells(a, b) >= s.most[a] {
				return
			}
			isFar := 2*distance > max(s.Units(p.lo, p.hi-1), s.Units(q.lo, q.hi-1)) // near cells seldom clear, and their halves are few
			if isFar && (s.clearsAlong(a, b, limit) || s.clearsAlong(b, a, limit)) {
				cleared[a] = append(cleared[a], b)
				return
			}
			visit(p.second, b+1)
		}
		visit(a+1, b+1)
		visit(a+1, q.second)
		visit(p.second, q.second)
	}
	visit(0, 0)
	return cleared
}

// clearsAlong bounds each reduced cost by a sum, of a part for u in a and one for v in b.
func (s *Screen) clearsAlong(a, b int32, limit int64) bool {
	p, q := &s.cells[a], &s.cells[b]
	ruler := s.Costs.RulerFrom(&p.box, &q.box)
	origin, _ := ruler.Read(s.City[p.lo]) // taken off, so that scaling cannot overflow
	farthest := int64(1) << (costBits - 2 - s.Shift)
	most := int64(math.MinInt64)
	for v := q.lo; v < q.hi; v++ {
		low, _ := ruler.Read(s.City[v])
		if low < origin-farthest {
			return false
		}
		most = max(most, s.reach[v]-min(low-origin, farthest)<<s.Shift)
	}
	for u := p.lo; u < p.hi; u++ {
		_, high := ruler.Read(s.City[u])
		if high > origin+farthest || s.reach[u]-s.sharedWithCell(u, b)+max(high-origin, -farthest)<<s.Shift+most > -limit {
			return false
		}
	}
	return true
}

// around returns the cells that are cleared with a bucket, or with a cell above it, sorted.
func (c clearedCells) around(g *Geometry, bucket int32) (cells []int32) {
	for at := int32(0); len(c) > 0 && at != bucket; {
		cells = append(cells, c[at]...)
		if second := g.cells[at].second; bucket >= second {
			at = second
		} else {
			at++
		}
	}
	slices.Sort(cells)
	return cells
}
