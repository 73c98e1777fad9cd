// Package subject runs a user's solver on cases, and survives whatever it does.
package subject

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/narrowcut/narrowcut/internal/engine/awake"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// The ways in which a program fails on a case.
const (
	Crash   = "crash"
	Hang    = "timeout"
	Garbage = "garbage"
	Endless = "endless-output"
	NoRoute = "no-route"
)

// A Failure is one of those, with the end of the program's stderr.
type Failure struct{ Cause, Detail, Stderr string }

func (f *Failure) Error() string { return f.Cause + ": " + f.Detail }

// ErrCannotStart means that the command is at fault, and not the case.
var ErrCannotStart = errors.New("the solver cannot start")

// A Program is a shell command. It is safe for concurrent use, and must be closed.
type Program struct {
	Command string
	Stream  bool          // it is started once, and speaks JSON lines
	Timeout time.Duration // for each case

	hasAnswered atomic.Bool
	lock        sync.Mutex
	idle        []*process
}

// Solve returns a valid route and no error, or a *Failure, or an error that no case is to blame for.
// The costs must be whole units.
func (p *Program) Solve(ctx context.Context, in *tsp.Instance) ([]tsp.City, error) {
	return p.solve(ctx, in, p.take())
}

// SolveAfresh is Solve in a process that has seen no other case.
func (p *Program) SolveAfresh(ctx context.Context, in *tsp.Instance) ([]tsp.City, error) {
	return p.solve(ctx, in, nil)
}

func (p *Program) solve(ctx context.Context, in *tsp.Instance, running *process) (route []tsp.City, err error) {
	limited, cancel := awake.WithTimeout(ctx, p.Timeout)
	defer cancel()
	if p.Stream {
		running, route, err = p.ask(limited, running, in)
	} else {
		running, route, err = p.runOnFile(limited, in)
	}
	if running == nil {
		return nil, err
	}
	if err == nil {
		route, err = validate(in, route)
	}
	if err == nil {
		p.hasAnswered.Store(true)
		p.putBack(running)
		return route, nil
	}
	return nil, p.explain(ctx, limited, running, err)
}

func validate(in *tsp.Instance, route []tsp.City) ([]tsp.City, error) {
	route, _ = tsplib.OrientRoute(in, route, false)
	if _, err := in.CostOf(route, false, false); err != nil {
		return nil, &Failure{Cause: NoRoute, Detail: err.Error()}
	}
	return route, nil
}

// unstartable is what shells and interpreters say when there is no program to run.
var unstartable = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^sh: .*[Ss]yntax error|^sh: .*cannot open|can't open file|Can't open perl script|Cannot find module|^ModuleNotFoundError|^SyntaxError`)
})

// explain ends the process, and completes its failure.
func (p *Program) explain(ctx, limited context.Context, running *process, err error) error {
	const notExecutable, notFound = 126, 127
	timedOut := limited.Err() != nil
	running.end()
	failure, isFailure := errors.AsType[*Failure](err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case timedOut:
		failure = &Failure{Cause: Hang, Detail: fmt.Sprintf("it gave no answer within %v", p.Timeout)}
	case !isFailure:
		return err
	}
	failure.Stderr = running.stderrTail()
	code := running.cmd.ProcessState.ExitCode()
	if failure.Cause == Crash && !p.hasAnswered.Load() && (code == notExecutable || code == notFound || unstartable().MatchString(failure.Stderr)) {
		return fmt.Errorf("%w: %s", ErrCannotStart, failure.Stderr[strings.LastIndexByte(failure.Stderr, '\n')+1:])
	}
	return failure
}

func (p *Program) take() *process {
	p.lock.Lock()
	defer p.lock.Unlock()
	last := len(p.idle) - 1
	if last < 0 {
		return nil
	}
	running := p.idle[last]
	p.idle = p.idle[:last]
	return running
}

func (p *Program) putBack(running *process) {
	if !p.Stream {
		return
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	p.idle = append(p.idle, running)
}

// Close ends the processes that wait for a case. Each first gets a moment to see the end of its input.
func (p *Program) Close() {
	const moment = 200 * time.Millisecond
	var all sync.WaitGroup
	for running := p.take(); running != nil; running = p.take() {
		all.Go(func() {
			running.stdin.Close()
			running.waitFor(moment)
			running.end()
		})
	}
	all.Wait()
}
