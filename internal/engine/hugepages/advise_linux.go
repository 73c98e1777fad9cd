package hugepages

import (
	"runtime"
	"syscall"
)

// advise asks for huge pages on the first stretch of the heap, by allocating it untouched and giving it back.
func advise() {
	const arenaBytes = 64 << 20
	_ = syscall.Madvise(make([]byte, arenaBytes), syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
