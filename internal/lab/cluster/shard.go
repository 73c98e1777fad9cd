package cluster

// A Shard holds block k if k mod Of is Index. The zero value holds all.
type Shard struct{ Index, Of int }

// Holds reports whether a block is the shard's.
func (s Shard) Holds(block int) bool { return s.Of == 0 || block%s.Of == s.Index }
