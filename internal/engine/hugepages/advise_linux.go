package hugepages

import (
	"runtime"
	"syscall"
)

// advise asks for huge pages on some stretches of the heap, by allocating them untouched and giving them back.
func advise(stretches int) {
	held := make([][]byte, stretches) // one allocation would be cleared whole, if it began in used memory
	for k := range held {
		held[k] = make([]byte, stretchBytes)
		_ = syscall.Madvise(held[k], syscall.MADV_HUGEPAGE) // it is only advice
	}
	runtime.KeepAlive(held)
	runtime.GC()
}
