package subject

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

func request(in *tsp.Instance) []byte {
	line := fmt.Appendf(nil, `{"n": %d, "from": %d, "to": %d, "costs": [`, in.N(), in.From, in.To)
	for u := range tsp.City(in.N()) {
		if u > 0 {
			line = append(line, ',')
		}
		line = append(appendRow(append(line, '['), in, u, ','), ']')
	}
	return append(line, "]}\n"...)
}

// ask sends a case to a process, which it starts if there is none. It returns none if that fails.
func (p *Program) ask(ctx context.Context, running *process, in *tsp.Instance) (_ *process, route []tsp.City, err error) {
	if running == nil {
		if running, err = start(p.Command); err != nil {
			return nil, nil, err
		}
	} else {
		running.stderr.clear()
	}
	stop := context.AfterFunc(ctx, running.end)
	go func() { _, _ = running.stdin.Write(request(in)) }() // if it does not read, it does not answer
	line, err := running.readLine(in)
	switch {
	case err != nil:
	case json.Unmarshal(line, &route) != nil || bytes.Contains(line, []byte("null")):
		err = &Failure{Cause: Garbage, Detail: fmt.Sprintf("its answer %s is no JSON list of cities", source.Quote(string(bytes.TrimSpace(line))))}
	case running.hasMore():
		err = &Failure{Cause: Garbage, Detail: "it answered with more than one line"}
	}
	if !stop() && err == nil { // it is being ended
		err = &Failure{Cause: Hang}
	}
	return running, route, err
}

// readLine returns the next that is not blank.
func (p *process) readLine(in *tsp.Instance) (line []byte, err error) {
	for hasText := false; len(line) <= mostOutput(in); {
		piece, err := p.lines.ReadSlice('\n')
		line = append(line, piece...)
		hasText = hasText || len(bytes.TrimSpace(piece)) > 0
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
		case err != nil:
			<-p.exited
			return nil, p.crash()
		case hasText:
			return line, nil
		}
	}
	return nil, endless(in)
}

func (p *process) hasMore() bool {
	rest, _ := p.lines.Peek(p.lines.Buffered()) // that much is there
	return len(bytes.TrimSpace(rest)) > 0
}
