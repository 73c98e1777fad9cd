package floatlp

// buckets group the items 0 to n-1 by a count from 0 to n, in circular lists
// whose heads are the links from n on.
type buckets struct {
	links []link
	n     int32
}

type link struct{ previous, next int32 }

func (b *buckets) reset(n int) {
	b.links = zeroed(b.links, 2*n+1)
	b.n = int32(n)
	for head := b.n; int(head) < len(b.links); head++ {
		b.links[head] = link{head, head}
	}
}

func (b *buckets) insert(item, count int32) {
	head := b.n + count
	first := b.links[head].next
	b.links[item] = link{head, first}
	b.links[head].next = item
	b.links[first].previous = item
}

func (b *buckets) remove(item int32) {
	l := b.links[item]
	b.links[l.previous].next = l.next
	b.links[l.next].previous = l.previous
}

func (b *buckets) first(count int32) int32 { return b.next(b.n + count) }

func (b *buckets) next(item int32) int32 {
	if next := b.links[item].next; next < b.n {
		return next
	}
	return -1
}
