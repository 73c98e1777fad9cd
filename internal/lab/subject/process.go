package subject

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/narrowcut/narrowcut/internal/read/source"
)

// A process is a running command, in a group of its own so that its children can be ended too.
type process struct {
	cmd           *exec.Cmd
	stdin, stdout *os.File
	lines         *bufio.Reader
	stderr        tail
	exited        chan struct{}
	ending        sync.Once
	file          string // of its case, which differs from run to run
}

func start(command string) (*process, error) {
	theirIn, ourIn, errIn := os.Pipe()
	ourOut, theirOut, errOut := os.Pipe()
	defer theirIn.Close()
	defer theirOut.Close()
	p := &process{cmd: shell(command), stdin: ourIn, stdout: ourOut, lines: bufio.NewReader(ourOut), exited: make(chan struct{})}
	p.cmd.Stdin = theirIn
	p.cmd.Stdout = theirOut
	p.cmd.Stderr = &p.stderr
	p.cmd.WaitDelay = 100 * time.Millisecond // for a child that holds stderr open
	err := errors.Join(errIn, errOut)
	if err == nil {
		err = p.cmd.Start()
	}
	if err != nil {
		ourIn.Close()
		ourOut.Close()
		return nil, fmt.Errorf("%w: %w", ErrCannotStart, err)
	}
	go func() {
		const toRead = time.Second // what is left in the pipe, should a child that left the group hold it open
		_ = p.cmd.Wait()           // ProcessState has the outcome
		killGroup(p.cmd)
		_ = ourOut.SetReadDeadline(time.Now().Add(toRead))
		close(p.exited)
	}()
	return p, nil
}

// end may be called at any time, and more than once.
func (p *process) end() {
	p.ending.Do(func() {
		select {
		case <-p.exited:
		default:
			killGroup(p.cmd)
		}
		<-p.exited
		p.stdin.Close()
		p.stdout.Close()
	})
}

func (p *process) waitFor(limit time.Duration) (hasExited bool) {
	select {
	case <-p.exited:
		return true
	case <-time.After(limit):
		return false
	}
}

// crash describes a process that has exited.
func (p *process) crash() *Failure {
	if p.cmd.ProcessState.Success() {
		return &Failure{Cause: Crash, Detail: "it ended without an answer"}
	}
	return &Failure{Cause: Crash, Detail: "it ended with " + p.cmd.ProcessState.String()}
}

// stderrTail is for a process that has ended. It is plain text, and the same on every run.
func (p *process) stderrTail() string {
	text := strings.ToValidUTF8(string(p.stderr.bytes), "?")
	if p.file != "" {
		text = strings.ReplaceAll(text, p.file, placeholder)
	}
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for k, line := range lines {
		lines[k] = source.Plain(line)
	}
	return strings.Join(lines, "\n")
}

// A tail keeps the end of what is written to it.
type tail struct {
	lock  sync.Mutex
	bytes []byte
}

func (t *tail) Write(data []byte) (int, error) {
	const kept = 1000
	t.lock.Lock()
	defer t.lock.Unlock()
	t.bytes = append(t.bytes, data[max(0, len(data)-kept):]...)
	t.bytes = t.bytes[max(0, len(t.bytes)-kept):]
	return len(data), nil
}

func (t *tail) clear() {
	t.lock.Lock()
	defer t.lock.Unlock()
	t.bytes = nil
}
