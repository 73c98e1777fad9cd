package rational

// An Entry is one coordinate of a sparse vector.
type Entry struct {
	Index int
	Value Rat
}

// A Vector is a sparse vector: entries with distinct indices, in any order.
type Vector []Entry

// Dot returns the scalar product of v and a dense vector.
func (v Vector) Dot(dense []Rat) Rat {
	var sum Rat
	for _, e := range v {
		if d := dense[e.Index]; !d.IsZero() {
			sum = sum.Add(d.Mul(e.Value))
		}
	}
	return sum
}

// AddTo adds factor·v to a dense vector.
func (v Vector) AddTo(dense []Rat, factor Rat) {
	for _, e := range v {
		dense[e.Index] = dense[e.Index].Add(factor.Mul(e.Value))
	}
}
