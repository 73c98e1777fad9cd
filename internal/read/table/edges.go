package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/narrowcut/narrowcut/internal/read/costs"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// An edgeList says where a table keeps a graph.
type edgeList struct {
	header           row // or empty
	rows             []row
	from, to, length int // the last may be -1
	width            int
	count            *row // Concorde's "n m"
}

func (t *table) edgeReadings() ([]reading, error) {
	list, evidence, err := t.findEdges()
	if list == nil {
		return nil, err
	}
	return []reading{{evidence: evidence, says: "a graph's edges", flag: "--format edges", build: func() (*tsp.Instance, error) { return t.edges(list) }}}, nil
}

func (t *table) findEdges() (*edgeList, evidence, error) {
	top, last := t.rows[0], t.rows[len(t.rows)-1]
	list := &edgeList{rows: t.rows, to: 1, length: -1, width: 2}
	if len(top.cells) > 2 {
		list.length, list.width = 2, 3
	}
	from, to := last.firstTwoTexts()
	switch {
	case t.Columns != "":
		return t.chosenEdges()
	case top.has(roleFrom, roleTo):
		return t.headedEdges(top.column(roleFrom), top.column(roleTo))
	case t.hasPairHeader(from, to):
		return t.headedEdges(from, to)
	case top.isHeader() && t.Format != Edges:
	case t.hasCountLine():
		return &edgeList{rows: t.rows[1:], to: 1, length: 2, width: 3, count: &top}, marked, nil
	case t.Format == Edges, len(last.cells) > 1 && !isNumeric(last.cells[0]) && !isNumeric(last.cells[1]) && !isNumeric(last.cell(3)) && !isAngle(last.cells[1]):
		return list, usual, nil
	case len(top.cells) <= 3 && all(t.rows, func(r row) bool { return isWhole(r.cell(0)) && isWhole(r.cell(1)) && r.cell(0) != r.cell(1) }):
		return weighNumberedEdges(list)
	}
	return nil, weak, nil
}

func (t *table) couldBeEdges() bool {
	_, evidence, _ := t.findEdges()
	return evidence > weak
}

// weighNumberedEdges asks whether two columns of whole numbers could be cities: from 0 or 1 up with no gap, or at least few enough to be connected.
func weighNumberedEdges(list *edgeList) (*edgeList, evidence, error) {
	labels, _ := list.number()
	switch {
	case isCounting(labels):
		return list, usual, nil
	case len(labels) <= len(list.rows)+1:
		return list, weak, nil
	}
	return nil, weak, nil
}

// hasCountLine reports whether the table opens with Concorde's "n m" above m edges with lengths.
func (t *table) hasCountLine() bool {
	return len(t.rows) > 1 && len(t.rows[0].cells) == 2 && len(t.rows[1].cells) == 3 &&
		isNumeric(t.rows[0].cells[0]) && t.rows[0].cells[1] == strconv.Itoa(len(t.rows)-1)
}

// firstTwoTexts returns the columns of a row's first two names, or else its first two.
func (r row) firstTwoTexts() (first, second int) {
	first = slices.IndexFunc(r.cells, isText)
	if next := slices.IndexFunc(r.cells[first+1:], isText); next >= 0 {
		return first, first + 1 + next
	}
	return 0, 1
}

// hasPairHeader reports whether two headings are a pair, as place1 and
// place2 are, or are unknown ones above columns that share names.
func (t *table) hasPairHeader(from, to int) bool {
	top, body := t.rows[0], t.rows[1:]
	if len(top.cells) < 3 || len(body) == 0 || !top.isAllText() || top.isHeader() || !slices.ContainsFunc(body[0].cells, isNumeric) {
		return false
	}
	if t.Format == Edges && (from > 0 || to > 1 || len(top.cells) == 3) {
		return true
	}
	isFirst := map[string]bool{}
	for _, r := range body {
		isFirst[r.cell(from)] = true
	}
	a, b := strings.ToLower(top.cell(from)), strings.ToLower(top.cell(to))
	isPair := len(a) > 1 && strings.TrimRight(a, "12ab") == strings.TrimRight(b, "12ab") || a == "i" && b == "j"
	return slices.ContainsFunc(body, func(r row) bool { return isFirst[r.cell(to)] && (isText(r.cell(to)) || isPair && isWhole(r.cell(to))) })
}

// headedEdges takes the first column that is headed as a length, or else the only other one with numbers.
func (t *table) headedEdges(from, to int) (*edgeList, evidence, error) {
	top := t.rows[0]
	list := &edgeList{header: top, rows: t.rows[1:], from: from, to: to, length: top.column(roleLength), width: len(top.cells)}
	switch {
	case len(list.rows) == 0:
		return nil, weak, t.Errorf("there are no edges below the header")
	case list.length >= 0 && list.length != from && list.length != to:
		return list, marked, nil
	}
	list.length = -1
	for k := range top.cells {
		if k == from || k == to || len(top.cells) > 3 && !isNumeric(list.rows[0].cell(k)) {
			continue
		}
		if list.length >= 0 {
			return nil, weak, t.ErrorAt(top.line, "%s and %s could both be the lengths; choose with --columns %s",
				top.title(list.length), top.title(k), numbersOf([]int{from, to, k}))
		}
		list.length = k
	}
	return list, marked, nil
}

func (t *table) chosenEdges() (*edgeList, evidence, error) {
	columns, byHeading, err := t.chosenColumns()
	if err != nil {
		return nil, weak, err
	}
	top := t.rows[0]
	list := &edgeList{rows: t.rows, from: columns[0], to: columns[1], length: append(columns, -1)[2], width: len(top.cells)}
	chosen := row{cells: []string{top.cell(list.from), top.cell(list.to)}}
	if len(t.rows) > 1 && (byHeading || chosen.isHeader() || list.length >= 0 && isText(top.cell(list.length))) {
		list.header, list.rows = top, t.rows[1:]
	}
	switch {
	case t.Format == Edges || chosen.has(roleFrom, roleTo):
		return list, marked, nil
	case isText(list.rows[0].cell(list.from)) && !isAngle(list.rows[0].cell(list.from)):
		return list, marked, nil
	case len(columns) == 3 && all(list.rows, func(r row) bool { return isWhole(r.cell(list.from)) && isWhole(r.cell(list.to)) }):
		list, _, _ = weighNumberedEdges(list)
		return list, usual, nil
	}
	return nil, weak, nil
}

func (t *table) edges(list *edgeList) (*tsp.Instance, error) {
	lengths, err := t.lengths(list)
	if err != nil {
		return nil, err
	}
	labels, edges := list.number()
	if list.count != nil && list.count.cells[0] != strconv.Itoa(len(labels)) {
		return nil, t.ErrorAt(list.count.line, "the first line gives %s cities, but the edges touch %d", source.Quote(list.count.cells[0]), len(labels))
	}
	t.warnOfTwins(labels)
	g := costs.Graph{
		N: len(labels), Edges: edges, Lengths: lengths,
		Line: func(k int) int { return list.rows[k].line }, Name: func(v int) string { return source.Quote(labels[v]) },
	}
	in, meaning, err := g.Instance(t.Source)
	if err != nil {
		return nil, err
	}
	setNames(in, labels)
	usage := list.header.usage(list.rows, []int{list.from, list.to, list.length})
	if list.length < 0 {
		usage = fmt.Sprint(list.header.usage(list.rows, []int{list.from, list.to}), ", each of length 1")
	}
	t.Summarise("a graph of %d cities and %d edges, from %s: %s", len(labels), len(edges), usage, meaning)
	return in, nil
}

func (t *table) lengths(list *edgeList) (*source.Numbers, error) {
	mark, err := t.findMark(cellsIn(list.rows, list.length))
	if err != nil {
		return nil, err
	}
	lengths := new(source.Numbers)
	for _, r := range list.rows {
		text := "1"
		if list.length >= 0 {
			text = r.cell(list.length)
		}
		if r.cell(list.from) == "" || r.cell(list.to) == "" || text == "" || len(r.cells) > list.width {
			return nil, t.ErrorAt(r.line, "the row has a cell missing or too many: an edge has %d here", list.width)
		}
		if err := mark.add(lengths, text); err != nil {
			return nil, t.ErrorAt(r.line, "%v", err)
		}
	}
	return lengths, nil
}

// number orders the cities by value if all labels are whole numbers, and else as they first appear.
func (list *edgeList) number() (labels []string, edges []tsp.Edge) {
	city := map[string]tsp.City{}
	value := map[string]int{}
	whole := true
	for label := range cellsIn(list.rows, list.from, list.to) {
		if _, known := value[label]; !known {
			number, err := source.ParseInteger(label)
			labels = append(labels, label)
			value[label] = number
			whole = whole && err == nil
		}
	}
	if whole {
		slices.SortStableFunc(labels, func(a, b string) int { return value[a] - value[b] })
	}
	for v, label := range labels {
		city[label] = tsp.City(v)
	}
	for _, r := range list.rows {
		edges = append(edges, tsp.Edge{U: city[r.cell(list.from)], V: city[r.cell(list.to)]})
	}
	return labels, edges
}
