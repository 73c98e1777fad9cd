package table

import (
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/internal/read/source"
)

// tidy takes off what stands around a table.
func (t *table) tidy() error {
	if len(t.rows) == 0 {
		return t.ErrorAt(1, "the file is empty")
	}
	margin := len(t.rows[0].cells)
	for _, r := range t.rows {
		margin = min(margin, slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }))
	}
	for k := range t.rows {
		t.rows[k].cells = t.rows[k].cells[margin:]
	}
	if title := t.titleRows(); title > 0 {
		t.Note("what stands above line %d is passed over as a title: %s", t.rows[title].line, source.Quote(strings.Join(t.rows[0].cells, " ")))
		t.rows = t.rows[title:]
	}
	return t.dropCount()
}

// titleRows counts those before a header with known names, or else those of one cell of text.
func (t *table) titleRows() (count int) {
	const most = 20
	for k, r := range t.rows[:min(len(t.rows), most)] {
		if r.isHeader() {
			return k
		}
		if isNumeric(r.cells[0]) || len(r.cells) > 2 && isNumeric(r.cells[len(r.cells)-1]) && isNumeric(r.cells[len(r.cells)-2]) {
			break
		}
	}
	for count+1 < len(t.rows) && len(t.rows[count].cells) == 1 && isText(t.rows[count].cells[0]) && !t.rows[count+1].isSecondOfTriangle() {
		count++
	}
	return count
}

// isSecondOfTriangle reports whether r could follow the lone name that opens a lower triangle.
func (r row) isSecondOfTriangle() bool {
	return len(r.cells) == 2 && !isNumeric(r.cells[0]) && isNumeric(r.cells[1])
}

// dropCount takes off a first line that gives the number of cities, as Concorde's plain format has.
func (t *table) dropCount() error {
	top, rest := t.rows[0], t.rows[1:]
	count, _ := source.ParseInteger(top.cells[0]) // 0 if it is none
	isTriangle := len(rest) > 0 && len(rest[0].cells) == 2 && len(rest[len(rest)-1].cells) == len(t.rows) && count != len(rest)
	switch {
	case len(top.cells) > 1 || count <= 0 || len(rest) == 0 || isTriangle:
		return nil
	case count != len(rest) && (count != len(rest)-1 || !rest[0].isHeader()):
		return t.ErrorAt(top.line, "the first line gives %d cities, but %d rows follow", count, len(rest))
	}
	t.rows = rest
	return nil
}

// isSummary reports whether a label is that of a row or a column of sums.
func isSummary(label string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum", "average", "mean"}, strings.ToLower(strings.TrimRight(label, ":")))
}
