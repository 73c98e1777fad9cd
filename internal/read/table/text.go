package table

import (
	"cmp"
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/narrowcut/narrowcut/internal/read/literal"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

const (
	maxQuotedLines = 100 // in one cell
	remarkCells    = 8   // enough to tell a header from a comment
)

// readText reads a CSV, TSV or blank-separated file.
func (t *table) readText() error {
	if attributed().MatchString(t.Head) {
		return t.readAttributedEdges()
	}
	t.delimiter = guessDelimiter(t.Head)
	var commented []int
	for t.Next() {
		if t.isRemark() {
			if len(t.rows) > 0 && strings.ContainsAny(t.Text, "0123456789") {
				commented = append(commented, t.Line)
			}
			continue
		}
		if strings.Contains(t.Text, "[[") || strings.Contains(t.Text, "],") && strings.Contains(t.Text, "]]") {
			return t.Errorf("this looks like JSON or a Python list with other text before it; remove that")
		}
		line := t.Line
		cells, err := t.split()
		if err == nil {
			err = t.add(cells, line)
		}
		if err != nil {
			return err
		}
	}
	if len(commented) > 0 {
		t.Note("%d lines with numbers start with #, and are passed over as comments; the first is line %d", len(commented), commented[0])
	}
	return t.Err
}

// attributed matches networkx's edge list, whose lines are such as: a b {'weight': 3}
var attributed = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(#.*\n)*\S+[ \t]\S+[ \t]\{('.*)?\}\s*(\n|$)`) })

func (t *table) readAttributedEdges() error {
	var edges []literal.Value
	for t.Next() {
		if source.IsComment(t.Text) {
			continue
		}
		ends, rest, _ := strings.Cut(t.Text, "{")
		attributes, err := literal.ReadText(t.Source, "{"+rest)
		names := strings.Fields(source.Plain(ends))
		switch {
		case len(names) != 2 || err != nil:
			return t.Errorf("an edge needs two cities and its attributes in braces, but the line is %s", source.Quote(t.Text))
		case len(edges) == tsp.MaxCities:
			return t.Errorf("the table is over the limit of %d rows", tsp.MaxCities)
		}
		edges = append(edges, literal.Value{Line: t.Line, Items: []literal.Value{{Text: names[0]}, {Text: names[1]}, attributes}})
	}
	t.Decimal = '.'
	return cmp.Or(t.Err, t.addAll(attributedEdges(edges)))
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

// isRemark reports whether the line is Excel's "sep=" or a comment. A line that
// starts with # is none if it could be a row, as with #DIV/0! or a name such as
// #4, or is a header, as numpy writes them.
func (t *table) isRemark() bool {
	if !source.IsComment(t.Text) {
		return strings.HasPrefix(t.Text, "```") || strings.HasPrefix(strings.ToLower(strings.Trim(t.Text, `"`)), "sep=")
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
