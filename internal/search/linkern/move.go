package linkern

// A move takes the edge between a base and its neighbour out of the circuit.
// That leaves a path from the neighbour, at offset 0, to the base, at offset n−1.
// Each step adds an edge at the path's free end and takes out another, so that
// it is a path again. The circuit is not touched until a move gains: until
// then a path is a short list of its stretches.
type move struct {
	base              site
	origin, direction int32
	paths             [maxDepth + 1][]stretch
	bestGain          int64
	bestLevel         int

	depth, broadLevels int // its most steps, and those at which it tries several
}

// A stretch runs between two offsets, forwards or backwards.
type stretch struct{ from, to int32 }

const maxDepth = 30

// breadth is how many steps are tried at the first levels. Below them it is one.
var breadth = [...]int{maxBreadth, 3, 2}

const maxBreadth = 5

type step struct {
	stretch  int
	cut, end int32 // the offsets of the site that is joined, and of the new free end
	gain     int64
}

func (s *Search) offset(v site) int32 {
	offset := (s.place[v] - s.origin) * s.direction
	return offset + s.n&(offset>>31)
}

func (s *Search) placeOf(offset int32) int32 {
	place := s.origin + offset*s.direction
	place += s.n & (place >> 31)
	if place >= s.n {
		return place - s.n
	}
	return place
}

func (s *Search) at(offset int32) site { return s.tour[s.placeOf(offset)] }

// improve looks for a move that gains, and leaves its path at bestLevel.
func (s *Search) improve(base site, direction int32) bool {
	s.base = base
	s.direction = direction
	s.origin = (s.place[base] + direction + s.n) % s.n
	s.bestGain = 0
	end := s.at(0)
	if s.isFixed(base, end) {
		return false
	}
	s.paths[0] = append(s.paths[0][:0], stretch{0, s.n - 1})
	gain := s.cost(base, end)
	return s.deepen(0, gain) || s.exchangeStretches(gain)
}

// deepen tries the best steps from a path, whose edges cost gain less than the circuit.
func (s *Search) deepen(level int, gain int64) bool {
	if level >= s.depth {
		return s.bestGain > 0
	}
	var room [maxBreadth]step
	width := 1
	if level < s.broadLevels {
		width = breadth[level]
	}
	for _, st := range s.bestSteps(room[:0:width], s.paths[level], gain) {
		s.paths[level+1] = turn(s.paths[level+1][:0], s.paths[level], st)
		if s.extend(level+1, gain+st.gain) {
			return true
		}
	}
	return s.bestGain > 0
}

// extend notes what closing a path would gain, and goes on from it.
func (s *Search) extend(level int, gain int64) bool {
	if closed := gain - s.cost(s.at(s.paths[level][0].from), s.base); closed > s.bestGain {
		s.bestGain = closed
		s.bestLevel = level
	}
	return s.deepen(level, gain)
}

// bestSteps fills the capacity of steps. None adds an edge of the circuit or takes out one that was added.
func (s *Search) bestSteps(steps []step, path []stretch, gain int64) []step {
	free := path[0].from
	for _, w := range s.near[s.at(free)] {
		if gain-w.Units <= s.bestGain {
			break
		}
		cut := s.offset(w.Site)
		if apart := max(cut-free, free-cut); apart == 1 || apart == s.n-1 {
			continue
		}
		k := 0
		for (cut-path[k].from)^(path[k].to-cut) < 0 && cut != path[k].from && cut != path[k].to {
			k++
		}
		if cut == path[k].from {
			continue
		}
		end := cut - 1
		if path[k].from > cut {
			end = cut + 1
		}
		if v := s.at(end); !s.isFixed(w.Site, v) {
			steps = insert(steps, step{k, cut, end, s.cost(w.Site, v) - w.Units})
		}
	}
	return steps
}

// insert keeps the steps of largest gain, in order.
func insert(steps []step, st step) []step {
	if len(steps) < cap(steps) {
		steps = append(steps, st)
	} else if steps[len(steps)-1].gain >= st.gain {
		return steps
	}
	k := len(steps) - 1
	for ; k > 0 && steps[k-1].gain < st.gain; k-- {
		steps[k] = steps[k-1]
	}
	steps[k] = st
	return steps
}

// turn appends the path after a step: all before the cut is reversed.
func turn(next, path []stretch, st step) []stretch {
	next = append(next, stretch{st.end, path[st.stretch].from})
	for k := st.stretch - 1; k >= 0; k-- {
		next = append(next, stretch{path[k].to, path[k].from})
	}
	next = append(next, stretch{st.cut, path[st.stretch].to})
	return append(next, path[st.stretch+1:]...)
}

// exchangeStretches is Lin and Kernighan's alternative first step. It closes a
// cycle, and opens that again from the rest of the path. Or's moves are among these.
func (s *Search) exchangeStretches(gain int64) bool {
	level := len(breadth)
	for _, w := range s.near[s.at(0)] {
		if gain <= w.Units {
			break
		}
		i := s.offset(w.Site)
		if i < 2 || i > s.n-3 || s.isFixed(w.Site, s.at(i+1)) {
			continue
		}
		open := gain - w.Units + s.cost(w.Site, s.at(i+1))
		rest := stretch{i + 1, s.n - 1}
		for _, x := range s.near[s.at(i+1)] {
			if open <= x.Units {
				break
			}
			j := s.offset(x.Site)
			if j >= i {
				continue
			}
			s.paths[level] = append(s.paths[level][:0], stretch{j + 1, i}, stretch{0, j}, rest)
			if !s.isFixed(x.Site, s.at(j+1)) && s.extend(level, open-x.Units+s.cost(x.Site, s.at(j+1))) {
				return true
			}
			s.paths[level] = append(s.paths[level][:0], stretch{j - 1, 0}, stretch{i, j}, rest)
			if j > 0 && !s.isFixed(x.Site, s.at(j-1)) && s.extend(level, open-x.Units+s.cost(x.Site, s.at(j-1))) {
				return true
			}
		}
	}
	return false
}

// apply makes a path the circuit. Its longest stretch stays where it is.
func (s *Search) apply(path []stretch) {
	length := func(st stretch) int32 { return max(st.to-st.from, st.from-st.to) }
	longest := 0
	for k, st := range path {
		s.wake(s.at(st.from))
		s.wake(s.at(st.to))
		if length(st) > length(path[longest]) {
			longest = k
		}
	}
	kept := path[longest]
	s.buffer = s.buffer[:0]
	for k := 1; k < len(path); k++ {
		if kept.from <= kept.to {
			s.gather(path[(longest+k)%len(path)])
		} else {
			st := path[(longest-k+len(path))%len(path)]
			s.gather(stretch{st.to, st.from})
		}
	}
	place := s.placeOf(max(kept.from, kept.to))
	for _, v := range s.buffer {
		place = s.wrap(place + s.direction)
		s.undo = append(s.undo, write{place, s.tour[place]})
		s.tour[place] = v
		s.place[v] = place
	}
}

func (s *Search) gather(st stretch) {
	direction := s.direction
	if st.from > st.to {
		direction = -direction
	}
	place := s.placeOf(st.from)
	for range max(st.to-st.from, st.from-st.to) + 1 {
		s.buffer = append(s.buffer, s.tour[place])
		place = s.wrap(place + direction)
	}
}

func (s *Search) wrap(place int32) int32 {
	switch place {
	case -1:
		return s.n - 1
	case s.n:
		return 0
	}
	return place
}
