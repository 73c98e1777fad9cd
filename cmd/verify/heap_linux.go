package main

import (
	"runtime"
	"syscall"
)

// preferHugePages asks for huge pages on the first stretch of the heap, by
// allocating it untouched and giving it back. On a virtual machine, faults on
// small pages are otherwise a third of a short run.
func preferHugePages() {
	const arenaBytes = 64 << 20
	_ = syscall.Madvise(make([]byte, arenaBytes), syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
