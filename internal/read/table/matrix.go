package table

import (
	"fmt"
	"slices"

	"github.com/narrowcut/narrowcut/internal/read/costs"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// matrixReadings tries each frame.
func (t *table) matrixReadings() (readings []reading, objection error) {
	if t.Columns != "" {
		return nil, nil
	}
	if t.Labels != "" && !slices.Contains([]string{"none", "above", "left", "both"}, t.Labels) {
		return nil, t.ErrorAt(0, "--labels is %s, but must be none, above, left or both", source.Quote(t.Labels))
	}
	for _, hasHeader := range []bool{false, true} {
		for left := range maxLabelColumns + 1 {
			f := t.frame(hasHeader, left)
			if evidence, fits := t.weigh(f); fits {
				says := fmt.Sprintf("a matrix of %d cities", len(f.rows))
				flag := "--format matrix --labels " + f.layout()
				readings = append(readings, reading{evidence: evidence, says: says, flag: flag, build: func() (*tsp.Instance, error) { return t.matrix(f) }})
			}
		}
	}
	if len(readings) > 0 {
		return readings, nil
	}
	return nil, t.whyNoMatrix()
}

// widestOther is the most cells of a row of points or edges without a header.
const widestOther = 4

func (t *table) weigh(f frame) (_ evidence, fits bool) {
	switch {
	case !f.isSquare():
		return weak, false
	case t.Labels != "":
		return marked - evidence(min(1, len(f.rows)-f.width)), f.layout() == t.Labels
	case !f.hasItsLabels() || f.header == nil && t.isCornerOfLabels():
		return weak, false
	case t.rows[0].isHeader() && t.Format != Matrix && !slices.Equal(f.above(), f.beside()):
		return weak, false
	case !f.hasEmptyDiagonal():
		return weak, t.Format == Matrix || f.width+f.left > widestOther
	case f.left > 0 && slices.Equal(f.above(), f.beside()) && slices.ContainsFunc(f.above(), isText):
		return certain, true
	case f.isSymmetric() || len(f.rows) > widestOther:
		return marked, true
	}
	return usual, true
}

// isCornerOfLabels reports whether numbers above and to the left must be labels:
// the first cell is unlike the diagonal below it, or is empty before labels that count.
func (t *table) isCornerOfLabels() bool {
	f := t.frame(true, 1)
	if !f.isSquare() || !f.hasItsLabels() {
		return false
	}
	return f.corner() != f.cell(0, 0) || f.corner() == "" && isCounting(f.above())
}

// whyNoMatrix says what is wrong with a table that looks meant as one, and is else nil.
func (t *table) whyNoMatrix() error {
	top, last := t.rows[0], t.rows[len(t.rows)-1]
	isWide := len(last.cells) > widestOther || len(top.cells) > widestOther
	if t.Format != Matrix && t.Labels == "" && (top.isHeader() || !isWide) {
		return nil
	}
	left := 0
	if isText(last.cells[0]) {
		left = 1
	}
	f := t.frame(len(t.rows) > 1 && isText(top.cells[len(top.cells)-1]), left)
	const orColumns = "; if this is no matrix, choose its columns with --columns"
	for _, r := range f.rows {
		if len(r.cells)-left > len(f.rows) {
			return t.ErrorAt(r.line, "the row has %d costs, but the matrix has %d rows%s", len(r.cells)-left, len(f.rows), orColumns)
		}
		if k := slices.IndexFunc(r.cells[left:], isText); k >= 0 {
			return t.ErrorAt(r.line, "%s is not a number%s", source.Quote(r.cells[left+k]), orColumns)
		}
	}
	if f.header != nil && f.width == len(f.rows) {
		return t.ErrorAt(top.line, "the header names %d cities, but the matrix has %d rows", len(f.header.cells)-left, len(f.rows))
	}
	return t.ErrorAt(last.line, "the matrix has %d rows, but %d columns of costs%s", len(f.rows), f.width, orColumns)
}

func (t *table) matrix(f frame) (*tsp.Instance, error) {
	n := len(f.rows)
	if n*n > 2*maxCells {
		return nil, t.ErrorAt(f.rows[0].line, "a matrix of %d rows is over the limit of %d cells", n, maxCells)
	}
	labels, err := f.labels()
	if err != nil {
		return nil, t.ErrorAt(f.rows[0].line, "%v", err)
	}
	t.Summarise("a matrix of %d cities: the costs are taken exactly as written", n)
	if f.summary > 0 {
		t.Note("the sums that start on line %d are passed over", f.summary)
	}
	entries, err := t.entries(f)
	if err != nil {
		return nil, err
	}
	m := costs.Matrix{
		N: n, Entries: entries, Place: t.places(f), Line: func(place int) int { return f.rows[place/n].line },
		Name: func(v int) string { return cityTitle(labels[v], v) },
	}
	in, err := m.Instance(t.Source)
	if err != nil {
		return nil, err
	}
	if u, v := f.firstGap(); u >= 0 && in.IsDirected() {
		return nil, t.ErrorAt(f.rows[u].line, "the costs are directed, and that from %s to %s is empty; write inf if no route may go there", m.Name(u), m.Name(v))
	}
	m.WarnOfZeros(t.Source)
	setNames(in, labels)
	return in, nil
}

func cityTitle(label string, v int) string {
	if label == "" {
		return fmt.Sprint("city ", v+1)
	}
	return source.Quote(label)
}

// firstGap returns an empty cell off the diagonal, or -1.
func (f frame) firstGap() (u, v int) {
	for u := range f.rows {
		for v := range f.rows {
			if u != v && isBlank(f.cell(u, v)) {
				return u, v
			}
		}
	}
	return -1, -1
}

// entries returns all cells, row by row. An empty one is 0, and must have a twin that is not.
func (t *table) entries(f frame) (*source.Numbers, error) {
	columns := make([]int, len(f.rows))
	for v := range columns {
		columns[v] = f.left + v
	}
	mark, err := t.findMark(cellsIn(f.rows, columns...))
	if err != nil {
		return nil, err
	}
	entries := new(source.Numbers)
	for u, r := range f.rows {
		for v := range f.rows {
			cell := f.cell(u, v)
			if u != v && isBlank(cell) && isBlank(f.cell(v, u)) {
				return nil, t.ErrorAt(r.line, "the cost between cities %d and %d is missing; write inf if no route may go there", u+1, v+1)
			}
			if u == v || isBlank(cell) {
				cell = "0"
			}
			if err := mark.add(entries, cell); err != nil {
				return nil, t.ErrorAt(r.line, "%v", err)
			}
		}
	}
	return entries, nil
}

// places takes an empty cell from the other triangle, and so too a whole triangle of zeros or of NA.
func (t *table) places(f frame) func(from, to int) int {
	n := len(f.rows)
	isLowerFilled, isUpperFilled := f.isFilled(1), f.isFilled(-1)
	isHalf := isLowerFilled != isUpperFilled && !t.Directed
	if u, _ := f.firstGap(); isHalf && u < 0 {
		t.Note("one triangle holds no costs, so the other counts both ways; --directed changes that")
	}
	return func(from, to int) int {
		if isBlank(f.cell(from, to)) || isHalf && isLowerFilled != (from > to) {
			return to*n + from
		}
		return from*n + to
	}
}

// isFilled reports whether the lower triangle, or for side -1 the upper, has a cost other than 0.
func (f frame) isFilled(side int) bool {
	for u := range f.rows {
		for v := range f.rows {
			if cell := f.cell(u, v); side*(u-v) > 0 && isNumeric(cell) && !isZero(cell) {
				return true
			}
		}
	}
	return false
}
