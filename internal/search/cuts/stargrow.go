package cuts

import (
	"math/bits"
	"slices"
)

// addHandle doubles the largest handle or the smallest, and moves the copy on along each tooth where that gains.
func (s *starSearch) addHandle(star *Star, isLargest bool) {
	doubled := &Star{handles: star.handles + 1, weights: star.weights, members: slices.Clone(star.members)}
	rim, next := int8(doubled.handles), int8(star.handles)
	if isLargest {
		rim, next = 0, 1
	}
	tips := make([][]site, len(star.weights))
	for k := range doubled.members {
		m := &doubled.members[k]
		if m.level >= next {
			m.level++
		}
		if m.level == rim && m.tooth > 0 {
			tips[m.tooth] = append(tips[m.tooth], m.site)
		}
	}
	s.load(doubled)
	for _, tip := range tips[1:] {
		s.lengthen(tip, next)
	}
}

// lengthen gives a tooth a new tip, and puts the old one on the next level, if that gains.
func (s *starSearch) lengthen(tip []site, next int8) {
	rim := s.at[tip[0]]
	s.log = s.log[:0]
	advance := func(w site) {
		s.move(w, rim)
		for _, v := range tip {
			if v != w {
				s.move(v, place{next, rim.tooth})
			}
		}
	}
	best, most := site(-1), s.violation()-negligible
	var tried []site
	for _, v := range tip {
		for _, a := range s.g.Arcs[v] {
			if s.at[a.To] != (place{level: rim.level}) || slices.Contains(tried, a.To) {
				continue
			}
			tried = append(tried, a.To)
			advance(a.To)
			if violation := s.violation(); violation > most {
				best, most = a.To, violation
			}
			s.undo(0)
		}
	}
	if best >= 0 {
		advance(best)
	}
}

// grow returns the most violated star that it reaches from another.
func (s *starSearch) grow(star *Star) (best Found) {
	s.load(star)
	reached := s.violation()
	if star.handles > 1 {
		s.tighten()
		star = s.star()
		reached = s.violation()
		best = Found{&Cut{Star: star}, reached}
	}
	for star.handles < maxHandles {
		if float64(star.handles*len(s.teeth))-s.crossing < LeastViolation { // no handle is short
			break
		}
		var grown Found
		for _, isLargest := range []bool{true, false} {
			s.addHandle(star, isLargest)
			s.tighten()
			if grown.Cut == nil || s.violation() > grown.Violation {
				grown = Found{&Cut{Star: s.star()}, s.violation()}
			}
		}
		if grown.Violation < reached+LeastViolation {
			break
		}
		best = grown
		star = grown.Star
		reached = grown.Violation
	}
	return best
}

// asStar returns a cut that is a star or a comb as a star, and else nil.
func (l *Labels) asStar(c *Cut) *Star {
	if c.Star != nil || len(c.Dominoes) < 3 {
		return c.Star
	}
	l.Load(c)
	if !l.IsComb() {
		return nil
	}
	star := &Star{handles: 1, weights: slices.Repeat([]int{1}, 1+l.dominoes)}
	for _, v := range l.touched {
		at := l.of[v]
		star.members = append(star.members, member{v, place{int8(at.a >> maxDominoes), int8(bits.Len64((at.a | at.b) &^ inHandle))}})
	}
	return star
}
