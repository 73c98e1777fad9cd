package table

import (
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/internal/read/costs"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// A frame is a table seen as a matrix: n rows, perhaps with labels above and to the left.
type frame struct {
	rows   []row
	labels []string // from above, or nil
	left   int      // 1 if the first column holds labels
}

func (t *table) frame() frame {
	top, f := t.rows[0], frame{rows: t.rows}
	if t.hasLabelsAbove() {
		f.rows = t.rows[1:]
		f.labels = top.cells[max(0, len(top.cells)-len(f.rows)):]
	}
	n := len(f.rows)
	if isText(f.rows[n-1].cells[0]) || f.labels != nil && len(top.cells) > n || len(f.rows[0].cells) == n+1 && t.counts(0) {
		f.left = 1
	}
	return f
}

func (t *table) hasLabelsAbove() bool {
	top, n := t.rows[0], len(t.rows)-1
	switch {
	case n == 0 || len(top.cells) < 2:
		return false
	case isText(top.cells[len(top.cells)-1]):
		return true
	case len(top.cells) == n: // numbers above, none to the left
		return isCounting(n, top.cell) && isDiagonal(t.rows[1].cell(0))
	}
	// Numbers above and to the left look like a symmetric matrix, but for the corner.
	for k := 1; k <= n; k++ {
		if top.cell(k) != t.rows[k].cell(0) {
			return false
		}
	}
	return isText(top.cells[0]) || top.cells[0] == "" && (t.rows[1].cell(1) != "" || isCounting(n, func(k int) string { return top.cell(k + 1) }))
}

func isText(cell string) bool { return !isNumeric(cell) && !isBlank(cell) }

func isBlank(cell string) bool { return cell == "" || cell == "-" || cell == "–" }

func isDiagonal(cell string) bool {
	mantissa, _, _ := strings.Cut(strings.ToLower(cell), "e")
	return isBlank(cell) || isNumeric(cell) && strings.Trim(mantissa, "0.,") == ""
}

func (f frame) cell(u, v int) string { return f.rows[u].cell(v + f.left) }

// looksLikeMatrix reports whether the table is square, with nothing on its diagonal.
func (t *table) looksLikeMatrix() bool {
	f := t.frame()
	n, widest := len(f.rows), 0
	for u, r := range f.rows {
		widest = max(widest, len(r.cells)-f.left)
		if !isDiagonal(f.cell(u, u)) {
			return false
		}
	}
	if t.rows[0].isHeader() && (f.left == 0 || !slices.Contains(f.labels, f.rows[0].cells[0])) {
		return false
	}
	return widest == n || widest == n-1 && n > 3
}

func (t *table) matrix(options *Options) (*tsp.Instance, []string, error) {
	f := t.frame()
	n := len(f.rows)
	if f.labels != nil && len(f.labels) != n || f.labels != nil && len(t.rows[0].cells) > n+f.left {
		return nil, nil, t.ErrorAt(t.rows[0].line, "the header names %d cities, but the matrix has %d rows", len(t.rows[0].cells)-f.left, n)
	}
	if n*n > 2*maxCells {
		return nil, nil, t.ErrorAt(f.rows[0].line, "a matrix of %d rows is over the limit of %d cells", n, maxCells)
	}
	err := t.respell(options.Decimal, func(yield func(*string, int)) {
		for _, r := range f.rows {
			for k := f.left; k < len(r.cells); k++ {
				yield(&r.cells[k], r.line)
			}
		}
	})
	if err != nil {
		return nil, nil, err
	}
	labels := make([]string, n)
	entries := new(source.Numbers)
	copy(labels, f.labels)
	for u, r := range f.rows {
		if len(r.cells)-f.left > n {
			return nil, nil, t.ErrorAt(r.line, "the row has %d costs, but the matrix has %d rows", len(r.cells)-f.left, n)
		}
		if f.left == 1 && f.labels != nil && !strings.EqualFold(labels[u], r.cells[0]) {
			return nil, nil, t.ErrorAt(r.line, "row %d is %s, but column %d is %s; put them in the same order", u+1, source.Quote(r.cells[0]), u+1, source.Quote(labels[u]))
		} else if f.left == 1 {
			labels[u] = r.cells[0]
		}
		if err := t.addRow(f, u, entries); err != nil {
			return nil, nil, err
		}
	}
	built, err := costs.FromMatrix(t.Source, n, entries, func(u, v int) int { return u*n + v }, func(u, v int) int { return v*n + u },
		func(k int) int { return f.rows[k/n].line })
	if err != nil {
		return nil, nil, err
	}
	in := tsp.NewInstance("", built)
	setNames(in, labels)
	return in, []string{"a matrix: the costs are taken exactly as written"}, nil
}

// addRow adds row u. One triangle may be left empty.
func (t *table) addRow(f frame, u int, entries *source.Numbers) error {
	for v := range f.rows {
		cell, line := f.cell(u, v), f.rows[u].line
		switch {
		case u == v:
			cell = "0"
		case isBlank(cell) && isBlank(f.cell(v, u)):
			return t.ErrorAt(line, "the cost between cities %d and %d is missing", u+1, v+1)
		case isBlank(cell):
			cell, line = f.cell(v, u), f.rows[v].line
		}
		if err := entries.Add(cell); err != nil {
			return t.ErrorAt(line, "%v", err)
		}
	}
	return nil
}
