// Package table reads points, distances or edges from a spreadsheet's text, and
// guesses what such a file leaves unsaid.
package table

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// A table is the cells of a CSV, TSV or blank-separated file, without its
// title, comments, and empty rows and columns.
type table struct {
	*source.Source
	delimiter rune
	rows      []row
}

type row struct {
	cells []string
	line  int
}

const (
	maxCells       = 30_000_000
	maxQuotedLines = 100 // in one cell
	maxTitleRows   = 20
	remarkCells    = 8 // enough to tell a header from a comment
)

// A Format is what a table holds. The empty one is told from its content.
type Format string

// The formats.
const (
	Points Format = "points"
	Matrix Format = "matrix"
	Edges  Format = "edges"
)

// Options are those of package tsplib.
type Options struct {
	Format  Format
	Metric  tsp.Metric
	Scale   float64
	Decimal rune
}

// Read returns the instance, and notices of what it assumed. It fills in the options' Format.
func Read(s *source.Source, options *Options) (*tsp.Instance, []string, error) {
	t := &table{Source: s, delimiter: guessDelimiter(s.Head)}
	if err := t.readRows(); err != nil {
		return nil, nil, err
	}
	if options.Format == "" {
		var err error
		if options.Format, err = t.guessFormat(); err != nil {
			return nil, nil, err
		}
	}
	switch options.Format {
	case Matrix:
		return t.matrix(options)
	case Edges:
		return t.edges(options)
	}
	return t.points(options)
}

// guessDelimiter returns the one that most lines have, or a blank. A comma
// comes last, because it may be a decimal mark beside the others.
func guessDelimiter(head string) rune {
	lines := strings.FieldsFunc(head, func(r rune) bool { return r == '\n' || r == '\r' })
	lines = slices.DeleteFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" || source.IsComment(line) })
	for _, delimiter := range ";\t|," {
		having := 0
		for _, line := range lines {
			if strings.ContainsRune(strings.TrimSpace(line), delimiter) {
				having++
			}
		}
		if having > 0 && 2*having >= len(lines) {
			return delimiter
		}
	}
	return ' '
}

func (t *table) readRows() error {
	total := 0
	for t.Next() {
		if t.isRemark() {
			continue
		}
		line := t.Line
		cells, err := t.split()
		if err != nil {
			return err
		}
		total += len(cells)
		if total > maxCells || len(t.rows) > tsp.MaxCities {
			return t.Errorf("the table is over the limit of %d rows and %d cells", tsp.MaxCities, maxCells)
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			t.rows = append(t.rows, row{cells, line})
		}
	}
	if len(t.rows) == 0 {
		return t.ErrorAt(1, "the file is empty")
	}
	for !slices.ContainsFunc(t.rows, func(r row) bool { return r.cells[0] != "" }) {
		for k := range t.rows {
			t.rows[k].cells = t.rows[k].cells[1:]
		}
	}
	t.dropTitle()
	return t.Err
}

// isRemark reports whether the line is Excel's "sep=" or a comment. A line that
// starts with # is none if it could be a row, as with #DIV/0! or a name such as
// #4, or is a header, as numpy writes them.
func (t *table) isRemark() bool {
	if !source.IsComment(t.Text) {
		return strings.HasPrefix(strings.ToLower(strings.Trim(t.Text, `"`)), "sep=")
	}
	rest := strings.TrimSpace(t.Text)[1:]
	r := row{cells: strings.SplitN(strings.TrimSpace(rest), string(t.delimiter), remarkCells)}
	for k, cell := range r.cells {
		r.cells[k] = source.Plain(cell)
	}
	spaced := strings.HasPrefix(rest, " ") || strings.HasPrefix(rest, "#")
	if len(t.rows) == 0 && r.isHeader() && (t.delimiter != ' ' || len(r.cells) <= 4) {
		if spaced {
			t.Text = rest
		}
		return false
	}
	return spaced || !slices.ContainsFunc(r.cells[1:], isNumeric)
}

func (t *table) split() ([]string, error) {
	const maxColumns = 2 * tsp.MaxMatrixCities
	text, first := t.Text, t.Line
	if t.delimiter == ' ' {
		text = strings.Join(strings.Fields(text), " ")
	}
	if strings.Count(text, string(t.delimiter)) > maxColumns {
		return nil, t.Errorf("the row is over the limit of %d columns", maxColumns)
	}
	cells := strings.Split(text, string(t.delimiter))
	opensQuote := func(cell string) bool { return strings.HasPrefix(strings.TrimSpace(cell), `"`) }
	if slices.ContainsFunc(cells, opensQuote) {
		for strings.Count(text, `"`)%2 == 1 { // a quoted cell goes on
			if t.Line-first > maxQuotedLines || !t.Next() {
				return nil, t.ErrorAt(first, "a quotation mark is never closed")
			}
			text += " " + t.Text
		}
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma = t.delimiter
		reader.LazyQuotes = true
		reader.TrimLeadingSpace = t.delimiter != '\t'
		var err error
		if cells, err = reader.Read(); err != nil {
			return nil, t.ErrorAt(first, "the quotation marks do not match")
		}
	}
	for k, cell := range cells {
		cells[k] = source.Plain(cell)
	}
	return cells, nil
}

// dropTitle drops the lines above the table: those before a header with known
// names, or else those of one cell of text.
func (t *table) dropTitle() {
	for k, r := range t.rows[:min(len(t.rows), maxTitleRows)] {
		if r.isHeader() {
			t.rows = t.rows[k:]
			return
		}
		if isNumeric(r.cells[0]) || len(r.cells) > 2 && isNumeric(r.cells[len(r.cells)-1]) && isNumeric(r.cells[len(r.cells)-2]) {
			break
		}
	}
	for len(t.rows) > 1 && len(t.rows[0].cells) == 1 && !isNumeric(t.rows[0].cells[0]) && !t.rows[0].startsTriangle(t.rows[1]) {
		t.rows = t.rows[1:]
	}
}

// startsTriangle reports whether r is the lone name above a lower triangle's second row.
func (r row) startsTriangle(next row) bool {
	return len(next.cells) == 2 && !isNumeric(next.cells[0]) && isNumeric(next.cells[1])
}

func (r row) cell(k int) string {
	if k < 0 || k >= len(r.cells) {
		return ""
	}
	return r.cells[k]
}

// A role is what a column holds. Each has the headings that people give it.
type role []string

var (
	roleName      = role{"name", "city", "label", "place", "stop", "location", "town"}
	roleNumber    = role{"id", "node", "index", "no", "nr", "number", "#"}
	roleX         = role{"x", "east", "easting"}
	roleY         = role{"y", "north", "northing"}
	roleZ         = role{"z"}
	roleLatitude  = role{"lat", "latitude"}
	roleLongitude = role{"lon", "lng", "long", "longitude"}
	roleFrom      = role{"from", "source", "u", "origin", "node1"}
	roleTo        = role{"to", "target", "v", "destination", "node2"}
	roleLength    = role{"cost", "weight", "distance", "length", "w", "dist"}
)

// column returns the first column whose heading starts with a word of the role, or -1.
func (r row) column(words role) int {
	return slices.IndexFunc(r.cells, func(heading string) bool {
		if end := strings.IndexAny(heading, " _-(["); end > 0 {
			heading = heading[:end]
		}
		return slices.Contains(words, strings.ToLower(heading))
	})
}

func (r row) has(a, b role) bool { return r.column(a) >= 0 && r.column(b) >= 0 }

func (r row) isHeader() bool {
	return r.has(roleX, roleY) || r.has(roleLatitude, roleLongitude) || r.has(roleFrom, roleTo)
}

func (t *table) guessFormat() (Format, error) {
	top := t.rows[0]
	last := t.rows[len(t.rows)-1]
	switch {
	case t.looksLikeMatrix():
		return Matrix, nil
	case top.isHeader() && !top.has(roleFrom, roleTo):
		return Points, nil
	case top.isHeader(), t.hasCountLine(), len(last.cells) > 1 && !isNumeric(last.cells[0]) && !isNumeric(last.cells[1]) && !isNumeric(last.cell(3)):
		return Edges, nil
	case t.couldBeEdges():
		return "", t.ErrorAt(top.line, "these rows could be points or a graph's edges; add a header, or --format points or --format edges")
	case len(last.cells) > 4:
		return Matrix, nil
	}
	return Points, nil
}

// couldBeEdges reports whether the first two columns hold the numbers from 0 or 1 up, with no gap or loop.
func (t *table) couldBeEdges() bool {
	seen, largest := map[int]bool{0: true}, 0
	for _, r := range t.rows {
		u, errU := source.ParseInteger(r.cell(0))
		v, errV := source.ParseInteger(r.cell(1))
		if errU != nil || errV != nil || u == v || min(u, v) < 0 {
			return false
		}
		seen[u] = true
		seen[v] = true
		largest = max(largest, u, v)
	}
	return len(seen) == largest+1
}
