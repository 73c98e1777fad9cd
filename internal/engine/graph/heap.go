package graph

import (
	"iter"
	"slices"
)

// A Heap yields its least item first. Unlike container/heap it does not box
// its items, which would allocate on every push in the inner loops.
type Heap[T any] struct {
	Less  func(a, b *T) bool
	items []T
}

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.items) }

// Clear removes all items.
func (h *Heap[T]) Clear() { h.items = h.items[:0] }

// Push adds an item.
func (h *Heap[T]) Push(item T) {
	h.items = append(h.items, item)
	for at := len(h.items) - 1; at > 0 && h.Less(&h.items[at], &h.items[(at-1)/2]); at = (at - 1) / 2 {
		h.items[at], h.items[(at-1)/2] = h.items[(at-1)/2], h.items[at]
	}
}

// Pop removes and returns the least item.
func (h *Heap[T]) Pop() T {
	top, last := h.items[0], len(h.items)-1
	h.items[0] = h.items[last]
	h.items = h.items[:last]
	for at, child := 0, 1; child < last; at, child = child, 2*child+1 {
		if child+1 < last && h.Less(&h.items[child+1], &h.items[child]) {
			child++
		}
		if !h.Less(&h.items[child], &h.items[at]) {
			break
		}
		h.items[at], h.items[child] = h.items[child], h.items[at]
	}
	return top
}

// All yields the items, in no useful order.
func (h *Heap[T]) All() iter.Seq[T] { return slices.Values(h.items) }
