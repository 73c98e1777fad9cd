package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/internal/read/literal"
	"github.com/narrowcut/narrowcut/internal/read/source"
)

// A part is something within a JSON document that could be the table.
type part struct {
	key      string
	isMatrix bool
	rows     func() []row
}

// readLiteral takes the part that the option names or else the only one, where matrices go before lists.
func (t *table) readLiteral() error {
	document, err := literal.Read(t.Source)
	if err != nil {
		return err
	}
	if t.Decimal == 0 {
		t.Decimal = '.'
	}
	if isGeoJSON(&document) {
		return t.readGeoJSON(&document)
	}
	found := partsOf(&document, "")
	chosen := slices.DeleteFunc(slices.Clone(found), func(p part) bool {
		if t.Key != "" {
			return p.key != t.Key && !strings.HasSuffix(p.key, "."+t.Key)
		}
		return !p.isMatrix && slices.ContainsFunc(found, func(other part) bool { return other.isMatrix })
	})
	switch {
	case len(found) == 0:
		return t.ErrorAt(document.Line, "it holds neither a matrix, nor a list of points or edges")
	case len(chosen) == 0:
		return t.ErrorAt(document.Line, "there is no table under the key %s, but only under %s", source.Quote(t.Key), keysOf(found))
	case len(chosen) > 1:
		return t.ErrorAt(document.Line, "it holds tables under the keys %s; choose one with --key", keysOf(chosen))
	}
	if chosen[0].key != "" {
		t.noteKey(&document, chosen[0], found)
	}
	return t.addAll(chosen[0].rows())
}

func (t *table) noteKey(document *literal.Value, chosen part, found []part) {
	var others []string
	for _, member := range document.Items {
		if member.Key != "" && member.Key != chosen.key && !strings.HasPrefix(chosen.key, member.Key+".") {
			others = append(others, member.Key)
		}
	}
	switch {
	case len(others) > 0:
		t.Note("the table under the key %s is read, and not %s", source.Quote(chosen.key), quoteAll(others))
	case len(found) > 1:
		t.Note("the table under the key %s is read", source.Quote(chosen.key))
	}
}

func (t *table) addAll(rows []row) error {
	for _, r := range rows {
		if err := t.add(r.cells, r.line); err != nil {
			return err
		}
	}
	return nil
}

func keysOf(parts []part) string {
	keys := make([]string, len(parts))
	for k, p := range parts {
		keys[k] = p.key
	}
	return quoteAll(keys)
}

func join(key, member string) string { return strings.Trim(key+"."+member, ".") }

func areAll(items []literal.Value, holds func(*literal.Value) bool) bool {
	for k := range items {
		if !holds(&items[k]) {
			return false
		}
	}
	return len(items) > 0
}

func isScalar(v *literal.Value) bool { return v.Kind == literal.Scalar }
func isObject(v *literal.Value) bool { return v.Kind == literal.Object }
func isVector(v *literal.Value) bool { return v.Kind == literal.List && areAll(v.Items, isScalar) }

func partsOf(v *literal.Value, key string) (parts []part) {
	n := len(v.Items)
	isSquare := areAll(v.Items, func(r *literal.Value) bool { return len(elementsOf(r)) == n })
	isList := v.Kind == literal.List
	switch {
	case isList && areAll(v.Items, isVector):
		return []part{{key, isSquare && n > 2, func() []row { return gridOf(v, false) }}}
	case isList && isSquare && areAll(v.Items, func(r *literal.Value) bool { return areAll(elementsOf(r), isObject) }):
		return elementMatrices(v, key)
	case isList && areAll(v.Items, isObject):
		return []part{{key, false, func() []row { return recordsOf(v) }}}
	case isList && areAll(v.Items, isEdgeTuple):
		return []part{{key, false, func() []row { return attributedEdges(v.Items) }}}
	case isList:
		return nil
	case n > 1 && areAll(v.Items, isVector):
		return []part{{key, false, func() []row { return keyedVectors(v) }}}
	case n > 1 && areAll(v.Items, func(r *literal.Value) bool { return isObject(r) && (len(r.Items) == 0 || v.Get(r.Items[0].Key) != nil) }):
		return []part{{key, false, func() []row { return adjacencyOf(v) }}}
	case n > 2 && areAll(v.Items, func(r *literal.Value) bool { return isObject(r) && areAll(r.Items, isScalar) }):
		return []part{{key, false, func() []row { return recordsOf(v) }}}
	}
	for k := range v.Items {
		parts = append(parts, partsOf(&v.Items[k], join(key, v.Items[k].Key))...)
	}
	return parts
}

// gridOf makes a row of each list, perhaps after its key.
func gridOf(v *literal.Value, hasKeys bool) []row {
	rows := make([]row, len(v.Items))
	for k, list := range v.Items {
		rows[k].line = list.Line
		if hasKeys {
			rows[k].cells = []string{list.Key}
		}
		for _, item := range list.Items {
			rows[k].cells = append(rows[k].cells, item.Text)
		}
	}
	return rows
}

// keyedVectors are columns if their keys are headings, and else rows with names.
func keyedVectors(v *literal.Value) []row {
	grid := gridOf(v, true)
	if !(row{cells: columnOf(grid, 0)}).isHeader() {
		return grid
	}
	var rows []row
	for k := range slices.MaxFunc(grid, func(a, b row) int { return len(a.cells) - len(b.cells) }).cells {
		if k*len(grid) <= maxCells+len(grid) {
			rows = append(rows, row{columnOf(grid, k), v.Line})
		}
	}
	return rows
}

// fieldsOf visits an object's scalars, with keys such as location.lat.
func fieldsOf(v *literal.Value, key string, visit func(key, text string)) {
	if isScalar(v) {
		visit(key, v.Text)
	}
	for k := range v.Items {
		name := v.Items[k].Key
		if v.Kind == literal.List {
			name = fmt.Sprint(k)
		}
		fieldsOf(&v.Items[k], join(key, name), visit)
	}
}

// recordsOf makes a header of the objects' keys, and a row of each.
func recordsOf(v *literal.Value) []row {
	const mostColumns = 200
	rows := []row{{line: v.Line}}
	column := map[string]int{}
	cells := 0
	for k := 0; k < len(v.Items) && cells <= maxCells; k++ {
		r := row{line: v.Items[k].Line}
		put := func(key, text string) {
			if _, isKnown := column[key]; !isKnown && len(column) < mostColumns {
				column[key] = len(column)
				rows[0].cells = append(rows[0].cells, key)
			}
			if at, isKnown := column[key]; isKnown {
				r.cells = append(r.cells, make([]string, len(column)-len(r.cells))...)
				r.cells[at] = text
			}
		}
		if v.Kind == literal.Object {
			put("label", v.Items[k].Key)
		}
		fieldsOf(&v.Items[k], "", put)
		cells += len(r.cells)
		rows = append(rows, r)
	}
	return rows
}

// elementsOf returns a row's entries: a list's own, or those under an object's key "elements".
func elementsOf(v *literal.Value) []literal.Value {
	if elements := v.Get("elements"); elements != nil {
		return elements.Items
	}
	if v.Kind == literal.List {
		return v.Items
	}
	return nil
}

// elementMatrices returns a matrix for each number that the entries have, such
// as distance.value. An entry that lacks it is a missing pair.
func elementMatrices(v *literal.Value, key string) (parts []part) {
	const most = 20
	var fields []string
	for k := range elementsOf(&v.Items[0]) {
		fieldsOf(&elementsOf(&v.Items[0])[k], "", func(field, text string) {
			if isNumeric(text) && !strings.Contains(field, "index") && !slices.Contains(fields, field) && len(fields) < most {
				fields = append(fields, field)
			}
		})
	}
	for _, field := range fields {
		parts = append(parts, part{join(key, strings.TrimSuffix(field, ".value")), true, func() (rows []row) {
			for u := range v.Items {
				elements := elementsOf(&v.Items[u])
				r := row{slices.Repeat([]string{"null"}, len(elements)), v.Items[u].Line}
				for k := range elements {
					fieldsOf(&elements[k], "", func(name, text string) {
						if name == field {
							r.cells[k] = text
						}
					})
				}
				rows = append(rows, r)
			}
			return rows
		}})
	}
	return parts
}

// adjacencyOf lists the edges of a dictionary of dictionaries.
func adjacencyOf(v *literal.Value) []row {
	var edges []literal.Value
	for _, from := range v.Items {
		for _, to := range from.Items {
			attributes := to
			if isScalar(&to) {
				attributes = literal.Value{Kind: literal.Object, Items: []literal.Value{{Key: "cost", Text: to.Text}}}
			}
			edges = append(edges, literal.Value{Line: to.Line, Items: []literal.Value{{Text: from.Key}, {Text: to.Key}, attributes}})
		}
	}
	return attributedEdges(edges)
}

func isEdgeTuple(v *literal.Value) bool {
	return v.Kind == literal.List && len(v.Items) == 3 && areAll(v.Items[:2], isScalar) && isObject(&v.Items[2])
}

// attributedEdges makes rows of networkx's triples (u, v, {'weight': 3}).
func attributedEdges(edges []literal.Value) []row {
	records := literal.Value{Kind: literal.List}
	for _, e := range edges {
		ends := []literal.Value{{Key: "from", Text: e.Items[0].Text}, {Key: "to", Text: e.Items[1].Text}}
		records.Items = append(records.Items, literal.Value{Kind: literal.Object, Line: e.Line, Items: append(ends, e.Items[2].Items...)})
		records.Line = records.Items[0].Line
	}
	return recordsOf(&records)
}
