package table

import (
	"slices"
	"strconv"

	"github.com/narrowcut/narrowcut/internal/read/costs"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// hasCountLine reports whether the table opens with Concorde's "n m" above m edges with lengths.
func (t *table) hasCountLine() bool {
	return len(t.rows) > 1 && len(t.rows[0].cells) == 2 && len(t.rows[1].cells) == 3 &&
		isNumeric(t.rows[0].cells[0]) && t.rows[0].cells[1] == strconv.Itoa(len(t.rows)-1)
}

func (t *table) edges(options *Options) (*tsp.Instance, []string, error) {
	top := t.rows[0]
	from := 0
	to := 1
	length := -1
	counted := t.hasCountLine()
	switch {
	case top.has(roleFrom, roleTo):
		t.rows = t.rows[1:]
		from = top.column(roleFrom)
		to = top.column(roleTo)
		length = top.column(roleLength)
		if length < 0 && len(top.cells) == 3 {
			length = 3 - from - to
		} else if length < 0 && len(top.cells) > 3 {
			return nil, nil, t.ErrorAt(top.line, "it is not clear which column holds the lengths; head it cost, weight or distance")
		}
	case counted:
		t.rows, length = t.rows[1:], 2
	case len(top.cells) == 3:
		length = 2
	}
	if len(t.rows) == 0 {
		return nil, nil, t.Errorf("there are no edges below the header")
	}
	if err := t.respellColumns(options.Decimal, length); err != nil {
		return nil, nil, err
	}
	lengths := new(source.Numbers)
	width := max(from, to, length) + 1
	if top.isHeader() {
		width = len(top.cells)
	}
	for k, r := range t.rows {
		text := "1"
		if length >= 0 {
			text = r.cell(length)
		}
		if r.cell(from) == "" || r.cell(to) == "" || text == "" || len(r.cells) > width {
			return nil, nil, t.ErrorAt(r.line, "the row has a cell missing or too many: an edge has %d here", width)
		}
		if err := lengths.Add(text); err != nil {
			return nil, nil, t.ErrorAt(r.line, "%v", err)
		}
		if lengths.IsNegative(k) {
			return nil, nil, t.ErrorAt(r.line, "the length is %s, but costs cannot be negative", source.Quote(text))
		}
	}
	labels, edges := t.number(from, to)
	if counted && top.cells[0] != strconv.Itoa(len(labels)) {
		return nil, nil, t.ErrorAt(top.line, "the first line gives %s cities, but the edges touch %d", source.Quote(top.cells[0]), len(labels))
	}
	built, err := costs.FromGraph(len(labels), edges, lengths, func(v tsp.City) string { return source.Quote(labels[v]) })
	if err != nil {
		return nil, nil, t.Errorf("%v", err)
	}
	in := tsp.NewInstance("", built)
	setNames(in, labels)
	return in, []string{"a graph: the costs are the exact lengths of shortest paths"}, nil
}

// number orders the cities by value if all labels are whole numbers, and else as they first appear.
func (t *table) number(from, to int) (labels []string, edges []tsp.Edge) {
	city := map[string]tsp.City{}
	value := map[string]int{}
	whole := true
	for _, r := range t.rows {
		for _, label := range [...]string{r.cell(from), r.cell(to)} {
			if _, known := value[label]; !known {
				number, err := source.ParseInteger(label)
				labels = append(labels, label)
				value[label] = number
				whole = whole && err == nil
			}
		}
	}
	if whole {
		slices.SortStableFunc(labels, func(a, b string) int { return value[a] - value[b] })
	}
	for v, label := range labels {
		city[label] = tsp.City(v)
	}
	for _, r := range t.rows {
		edges = append(edges, tsp.Edge{U: city[r.cell(from)], V: city[r.cell(to)]})
	}
	return labels, edges
}
