package cuts

// blossoms tries as handles the components of the edges that are far from both
// 0 and 1. The teeth are the edges above 1/2 that leave one, if they are odd in
// number. On a shrunk graph these are combs.
func (f *finder) blossoms() {
	g := f.g
	seen := make([]bool, g.N)
	for _, margin := range [...]float64{negligible, 0.15, 0.3} {
		clear(seen)
		for start := range site(g.N) {
			if seen[start] {
				continue
			}
			seen[start] = true
			f.reset(0)
			f.touch(start).a = inHandle
			for at := 0; at < len(f.touched); at++ {
				for _, a := range g.Arcs[f.touched[at]] {
					if x := g.X[a.Edge]; x > margin && x < 1-margin && !seen[a.To] {
						seen[a.To] = true
						f.touch(a.To).a = inHandle
					}
				}
			}
			if len(f.touched) >= 3 && f.addTeeth() {
				f.offer()
			}
		}
	}
}

func (f *finder) addTeeth() bool {
	for _, u := range f.touched[:len(f.touched):len(f.touched)] {
		for _, a := range f.g.Arcs[u] {
			if f.g.X[a.Edge] <= 0.5 || f.of[a.To].a&inHandle != 0 {
				continue
			}
			if f.dominoes == maxDominoes {
				return false
			}
			f.touch(u).a |= 1 << f.dominoes
			f.touch(a.To).b |= 1 << f.dominoes
			f.dominoes++
		}
	}
	return f.dominoes%2 == 1
}
