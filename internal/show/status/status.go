// Package status keeps one line of progress on a terminal.
package status

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

// A Line shows the latest text and the time so far. Where the file is no
// terminal, or the job is over in a moment, it shows nothing.
type Line struct {
	text atomic.Pointer[string]
	done chan struct{}
	gone sync.WaitGroup
}

// Start starts a Line, which must be stopped before anything else is written.
func Start(file *os.File) *Line {
	l := &Line{done: make(chan struct{})}
	l.Set("")
	if term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		l.gone.Go(func() { l.draw(file) })
	}
	return l
}

// Set replaces the text.
func (l *Line) Set(text string) { l.text.Store(&text) }

// Stop erases the line.
func (l *Line) Stop() {
	close(l.done)
	l.gone.Wait()
}

func (l *Line) draw(file *os.File) {
	const erase = "\r\x1b[K"
	const interval = 250 * time.Millisecond
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for start, drawn := time.Now(), false; ; drawn = true {
		select {
		case <-l.done:
			if drawn {
				fmt.Fprint(file, erase)
			}
			return
		case <-ticker.C:
			line := []rune(fmt.Sprintf("%5.1fs  %s", time.Since(start).Seconds(), *l.text.Load()))
			if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 1 {
				line = line[:min(len(line), width-1)]
			}
			fmt.Fprint(file, erase, string(line))
		}
	}
}
