package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/narrowcut/narrowcut/internal/read/source"
)

// A frame is a table seen as a matrix: n rows, perhaps with labels above and to the left.
type frame struct {
	header  *row
	rows    []row
	left    int // columns of labels
	width   int // of the longest row, without them
	summary int // the line of a row of sums that is left out, or 0
}

const maxLabelColumns = 3

// frame leaves out a last row and a last column of sums.
func (t *table) frame(hasHeader bool, left int) frame {
	f := frame{rows: t.rows, left: left}
	if hasHeader {
		f.header = &t.rows[0]
		f.rows = t.rows[1:]
	}
	if last := len(f.rows) - 1; last > 0 && isSummary(f.rows[last].cells[0]) {
		f.summary = f.rows[last].line
		f.rows = f.rows[:last]
	}
	if hasHeader && isSummary(f.header.cells[len(f.header.cells)-1]) {
		end := len(f.header.cells) - 1
		f.summary = f.header.line
		f.header = &row{f.header.cells[:end], f.header.line}
		f.rows = slices.Clone(f.rows)
		for k, r := range f.rows {
			f.rows[k].cells = r.cells[:min(len(r.cells), left+len(f.rows))]
		}
	}
	for _, r := range f.rows {
		f.width = max(f.width, len(r.cells)-left)
	}
	return f
}

func (f frame) cell(u, v int) string { return f.rows[u].cell(v + f.left) }

// above returns the labels of the columns, or nil. A header may lack its corner.
func (f frame) above() []string {
	if f.header == nil {
		return nil
	}
	return f.header.cells[max(0, len(f.header.cells)-len(f.rows)):]
}

// beside returns the labels of the rows, or nil: the column that repeats those above, or else the first.
func (f frame) beside() []string {
	for k := range f.left {
		if labels := columnOf(f.rows, k); slices.Equal(labels, f.above()) {
			return labels
		}
	}
	if f.left == 0 {
		return nil
	}
	return columnOf(f.rows, 0)
}

// isSquare allows for a last column that is empty, as a lower triangle's is.
func (f frame) isSquare() bool {
	n := len(f.rows)
	if n == 0 || f.header != nil && (len(f.header.cells) < n || len(f.header.cells) > n+f.left) {
		return false
	}
	return f.width == n && (n > 1 || f.left < 2) || f.width == n-1 && f.left < 2 && (n > 3 || n > 1 && f.header != nil)
}

// hasItsLabels reports whether what the frame takes for labels look like such, and nothing else does.
func (f frame) hasItsLabels() bool {
	above := f.above()
	areRepeated := above != nil && slices.Equal(above, f.beside()) && areDistinct(above) && !isNumeric(f.corner())
	areRepeated = areRepeated && (f.corner() != f.cell(0, 0) && !source.IsNoNumber(f.corner()) || isCounting(above) || slices.ContainsFunc(above, isText))
	areLabels := func(labels []string) bool {
		return areRepeated || slices.ContainsFunc(labels, isText) || isCounting(labels)
	}
	for k := range f.left {
		if labels := columnOf(f.rows, k); k == 0 && !areLabels(labels) && !f.needsNoLabels() || k > 0 && !slices.ContainsFunc(labels, isText) && slices.ContainsFunc(labels, isSet) {
			return false
		}
	}
	if above != nil && !areRepeated && !f.needsNoLabels() && (!areLabels(above) || isNumeric(f.corner()) || !slices.ContainsFunc(above, isText) && f.left > 0 && isCounting(f.beside())) {
		return false
	}
	lastCell := f.rows[0].cells[len(f.rows[0].cells)-1]
	return !isText(f.cell(len(f.rows)-1, 0)) && (len(f.rows[0].cells) <= f.left || !isText(lastCell))
}

// needsNoLabels reports whether the rest is so plainly a matrix that any numbers beside or above it are its labels.
func (f frame) needsNoLabels() bool {
	return (f.header == nil || f.left == 0) && len(f.rows) > 2 && f.width == len(f.rows) && f.hasEmptyDiagonal() && f.isSymmetric()
}

func (f frame) corner() string {
	if f.header == nil || len(f.header.cells) == len(f.rows) {
		return ""
	}
	return f.header.cells[0]
}

func isZero(cell string) bool {
	mantissa, _, _ := strings.Cut(strings.ToLower(cell), "e")
	return isNumeric(cell) && strings.Trim(mantissa, "0.,") == ""
}

// hasEmptyDiagonal also takes one that is filled with the same number, unless the table is too small to tell.
func (f frame) hasEmptyDiagonal() bool {
	isEmpty, isUniform := true, len(f.rows) > 3 || len(f.rows) == 3 && f.isSymmetric()
	for u := range f.rows {
		cell := f.cell(u, u)
		isEmpty = isEmpty && (isZero(cell) || isBlank(cell) || source.IsNoNumber(cell))
		isUniform = isUniform && cell == f.cell(0, 0)
	}
	return isEmpty || isUniform
}

func (f frame) isSymmetric() bool {
	for u := range f.rows {
		for v := range u {
			if there, back := f.cell(u, v), f.cell(v, u); there != back && !isBlank(there) && !isBlank(back) {
				return false
			}
		}
	}
	return true
}

// layout returns the value of the option that chooses a frame.
func (f frame) layout() string {
	switch {
	case f.header != nil && f.left > 0:
		return "both"
	case f.header != nil:
		return "above"
	case f.left > 0:
		return "left"
	}
	return "none"
}

// labels returns the cities', which are empty if there are none.
func (f frame) labels() ([]string, error) {
	above, beside := f.above(), f.beside()
	switch {
	case above == nil && beside == nil:
		return make([]string, len(f.rows)), nil
	case beside == nil:
		return above, nil
	case above == nil:
		return beside, nil
	}
	for u := range beside {
		if isSameLabel(above[u], beside[u]) {
			continue
		}
		if isCounting(beside) && !isCounting(above) && !slices.ContainsFunc(above, isNumeric) {
			return above, nil
		} else if isCounting(above) && !slices.ContainsFunc(beside, isNumeric) {
			return beside, nil
		}
		return nil, fmt.Errorf("row %d is %s, but column %d is %s; put them in the same order", u+1, source.Quote(beside[u]), u+1, source.Quote(above[u]))
	}
	return beside, nil
}

// isSameLabel allows for what R does to a heading: it puts dots for blanks, and a letter before a number.
func isSameLabel(above, beside string) bool {
	letters := func(label string) string {
		return strings.ToLower(strings.Join(strings.FieldsFunc(label, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }), ""))
	}
	above, beside = letters(above), letters(beside)
	return above == beside || above == "v"+beside || above == "x"+beside
}
