package tsplib

import (
	"fmt"
	"io"
	"math/big"

	"github.com/narrowcut/narrowcut/internal/read/source"
)

// An Error says where a file is wrong, and how.
type Error struct {
	File  string
	Line  int // from 1; 0 for the file as a whole
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

func newSource(r io.Reader, name string) *source.Source {
	return source.New(r, func(line int, cause string) error { return &Error{name, line, cause} })
}

// ParseNumber reads an integer, a fraction or a decimal, with or without an exponent, exactly.
func ParseNumber(text string) (*big.Rat, error) { return source.ParseNumber(text) }
