package weights

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsplib"
)

// Read reads a step from each line: where it starts, and its value. name is used in errors.
func Read(r io.Reader, name string) (certify.Weights, error) {
	const maxLines = 10_000
	s := source.New(r, source.Options{}, func(line int, cause string) error { return &tsplib.Error{File: name, Line: line, Cause: cause} })
	var h certify.Weights
	var lines []int
	for len(h) < maxLines && s.Next() {
		if source.IsComment(s.Text) {
			continue
		}
		fields := strings.Fields(s.Text)
		if len(fields) != 2 {
			return nil, s.Errorf("a step is two numbers, where it starts and its value, and not %s", source.Quote(s.Text))
		}
		from, err := source.ParseNumber(fields[0])
		if err != nil {
			return nil, s.Errorf("%v", err)
		}
		value, err := source.ParseNumber(fields[1])
		if err != nil {
			return nil, s.Errorf("%v", err)
		}
		h = append(h, certify.Step{From: from, Value: value})
		lines = append(lines, s.Line)
	}
	if step, err := h.Validate(); err != nil {
		return nil, s.ErrorAt(append(lines, 1)[step], "%v", err)
	}
	return h, s.Err
}

// Write writes what Read reads.
func Write(w io.Writer, r *Result) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "# %s: where each starts, and its value\n", r.Name)
	for _, s := range r.Weights {
		value := s.Value.RatString()
		if digits, isExact := s.Value.FloatPrec(); isExact {
			value = s.Value.FloatString(digits)
		}
		fmt.Fprintln(out, s.From.RatString(), value)
	}
	return out.Flush()
}
