package space

import (
	"math/bits"
	"slices"
)

// SortByCost puts the shortest pairs first, and keeps the order of equals. Of huge costs it compares the leading bits.
func (g *Geometry) SortByCost(pairs []Pair) {
	keys := make([]uint64, len(pairs)) // the cost, and below it the place: plain words sort fastest
	var all uint64
	for k, e := range pairs {
		keys[k] = uint64(g.Units(e.U, e.V))
		all |= keys[k]
	}
	placeBits := bits.Len(uint(len(pairs)))
	dropped := max(0, bits.Len64(all)+placeBits-64)
	for k := range keys {
		keys[k] = keys[k]>>dropped<<placeBits | uint64(k)
	}
	keys = sortByBits(keys, placeBits, placeBits+bits.Len64(all)-dropped)
	given := slices.Clone(pairs)
	for k, key := range keys {
		pairs[k] = given[key&(1<<placeBits-1)]
	}
}

// sortByBits is a stable radix sort on the bits from low up to high. On many keys it is several times as fast as slices.Sort.
func sortByBits(keys []uint64, low, high int) []uint64 {
	const digitBits = 9
	sorted := make([]uint64, len(keys))
	for shift := low; shift < high; shift += digitBits {
		var next [1 << digitBits]int
		for _, key := range keys {
			next[key>>shift%(1<<digitBits)]++
		}
		start := 0
		for digit, count := range next {
			next[digit] = start
			start += count
		}
		for _, key := range keys {
			digit := key >> shift % (1 << digitBits)
			sorted[next[digit]] = key
			next[digit]++
		}
		keys, sorted = sorted, keys
	}
	return keys
}
