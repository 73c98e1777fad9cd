package cuts

import (
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/space"
)

// A Star is Fleischmann's inequality: a comb with several handles, each within
// the last. A tooth counts as often as handles part it in the same place.
type Star struct {
	handles int
	weights []int // by tooth; tooth 0 is none
	members []member
}

type member struct {
	site site
	place
}

// A place says how many of a star's handles hold a site, and which tooth does.
type place struct{ level, tooth int8 }

// maxHandles is within the checker's limit.
const maxHandles = 15

// NewStar is the reverse of Places.
func NewStar(sites []space.Site, levels, teeth []int8) *Star {
	s := &Star{handles: max(1, int(slices.Max(levels))), weights: make([]int, slices.Max(teeth)+1)}
	occupied := make([]uint16, len(s.weights))
	for k, v := range sites {
		s.members = append(s.members, member{v, place{levels[k], teeth[k]}})
		occupied[teeth[k]] |= 1 << levels[k]
	}
	for tooth := 1; tooth < len(s.weights); tooth++ {
		s.weights[tooth] = weightOf(occupied[tooth])
	}
	return s
}

// Places returns the sites that are in any of its sets, in how many handles each is, and in which tooth.
func (s *Star) Places() (sites []space.Site, levels, teeth []int8) {
	for _, m := range s.members {
		sites = append(sites, m.site)
		levels = append(levels, m.level)
		teeth = append(teeth, m.tooth)
	}
	return sites, levels, teeth
}

func (s *Star) rightSide() int {
	side := s.handles * len(s.weights)
	for _, weight := range s.weights {
		side += 2 * weight
	}
	return side
}

func (s *Star) coefficient(p, q place) int {
	crossed := int(max(p.level-q.level, q.level-p.level))
	if p.tooth != q.tooth {
		crossed += s.weights[p.tooth] + s.weights[q.tooth]
	}
	return crossed
}

// Parts returns the handles, from the largest, and the teeth.
func (s *Star) Parts() (handles, teeth [][]space.Site) {
	handles = make([][]site, s.handles)
	teeth = make([][]site, len(s.weights)-1)
	for _, m := range s.members {
		for k := range m.level {
			handles[k] = append(handles[k], m.site)
		}
		if m.tooth > 0 {
			teeth[m.tooth-1] = append(teeth[m.tooth-1], m.site)
		}
	}
	return handles, teeth
}

func (s *Star) sets() (sets [][]site, weights []int) {
	handles, teeth := s.Parts()
	return append(handles, teeth...), append(slices.Repeat([]int{1}, s.handles), s.weights[1:]...)
}

func (s *Star) hash() (hash uint64) {
	var ofTeeth [maxDominoes + 1]uint64
	for _, m := range s.members {
		hash += uint64(m.level) * mix(uint64(m.site)+1)
		ofTeeth[m.tooth] += mix(uint64(m.site) + 1)
	}
	for _, ofTooth := range ofTeeth[1:len(s.weights)] {
		hash += mix(ofTooth)
	}
	return hash
}
