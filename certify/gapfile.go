package certify

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
)

// GapFormat names the certificate of an integrality gap. It is a GapHead on
// one line of JSON, and then a GapPacking on a line for each point.
const GapFormat = "narrowcut-gap"

// A GapHead states the largest OPT/c(x) over all metrics and some points, and shows that it is reached.
// A path runs from the first city to the last.
type GapHead struct {
	Format  string      `json:"format"`
	Version int         `json:"version"`
	Cities  int         `json:"cities"`
	Circuit bool        `json:"circuit"`
	Ratio   Number      `json:"ratio"`
	Points  int         `json:"points"`
	Worst   []EdgeValue `json:"worst"`  // the point that reaches the ratio
	Metric  [][]Number  `json:"metric"` // on which it does: for each city, its costs to those before it, in integers
}

// A GapPacking shows that no metric exceeds the ratio at a point.
type GapPacking struct {
	Point []EdgeValue `json:"point"`
	Tours []GapTour   `json:"tours"`
}

// A GapTour is a weighted {s,t}-tour in a point's support.
type GapTour struct {
	Weight Number `json:"weight"`
	Uses   string `json:"uses"` // a digit for each edge of the point
}

// gapLines yields the lines of a gap's certificate, so that its length takes no memory.
type gapLines struct {
	*bufio.Scanner
	name string
	line int
}

func newGapLines(r io.Reader, name string) (*gapLines, error) {
	const maxLineBytes = 1 << 18
	r, err := unzipped(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	lines := &gapLines{Scanner: bufio.NewScanner(r), name: name}
	lines.Buffer(nil, maxLineBytes)
	return lines, nil
}

func (l *gapLines) errorAt(err error) error { return fmt.Errorf("%s:%d: %w", l.name, l.line, err) }

// next reads a line that is not blank, as strictly as Read does a file. At the end it returns io.EOF.
func (l *gapLines) next(into reflect.Value) error {
	hasText := false
	for l.line++; l.Scan(); l.line++ {
		hasText = len(bytes.TrimSpace(l.Bytes())) > 0
		if hasText {
			break
		}
	}
	switch {
	case hasText:
	case errors.Is(l.Err(), bufio.ErrTooLong):
		return l.errorAt(fmt.Errorf("%w: the line is too long", ErrLimit))
	case l.Err() != nil:
		return l.errorAt(l.Err())
	default:
		return io.EOF
	}
	text := bytes.TrimPrefix(l.Bytes(), []byte("\ufeff"))
	if _, err := decodeAll(text, into); err != nil {
		return l.errorAt(err)
	}
	return nil
}

// decodeAll reads a short text, which must be one value. After an error it says where it stopped.
func decodeAll(text []byte, into reflect.Value) (offset int, err error) {
	d := &decoder{text: string(text), values: len(text), containers: len(text), fields: map[reflect.Type][]field{}}
	err = d.value(into.Elem())
	if err == nil && d.skipSpace() {
		err = errors.New("there is more after the object")
	}
	return min(d.at, len(text)), err
}

func (l *gapLines) head() (*GapHead, error) {
	const version, maxCities = 1, 18
	head := new(GapHead)
	err := l.next(reflect.ValueOf(head))
	switch {
	case head.Format != GapFormat:
		return nil, l.errorAt(fmt.Errorf("this is no %s", GapFormat))
	case head.Version > version || err == nil && head.Version != version:
		return nil, l.errorAt(fmt.Errorf("it has version %d, and this checker reads %d", head.Version, version))
	case err != nil:
		return nil, err
	case head.Cities < 3 || head.Cities > maxCities:
		return nil, l.errorAt(fmt.Errorf("it has %d cities, and the checker takes from 3 to %d", head.Cities, maxCities))
	}
	return head, nil
}
