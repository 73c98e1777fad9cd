package main

import (
	"runtime"
	"syscall"
)

// preferHugePages asks for huge pages on the first stretch of the heap, by
// allocating it untouched and giving it back. On a virtual machine, faults on
// small pages are otherwise a third of a short run.
func preferHugePages() {
	_ = syscall.Madvise(make([]byte, 64<<20), syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
