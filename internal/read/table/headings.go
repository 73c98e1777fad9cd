package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/narrowcut/narrowcut/internal/read/source"
)

// A role is what a column holds. Each has the words that people head it with.
type role []string

var (
	roleName      = role{"name", "city", "label", "place", "stop", "location", "town"}
	roleNumber    = role{"id", "node", "index", "no", "nr", "number", "#"}
	roleX         = role{"x", "east", "easting", "xcoord"}
	roleY         = role{"y", "north", "northing", "ycoord"}
	roleZ         = role{"z", "zcoord"}
	roleLatitude  = role{"lat", "latitude"}
	roleLongitude = role{"lon", "lng", "long", "longitude"}
	roleFrom      = role{"from", "source", "src", "u", "origin", "node1", "tail"}
	roleTo        = role{"to", "target", "dst", "dest", "v", "destination", "node2", "head"}
	roleLength    = role{"cost", "weight", "distance", "length", "w", "dist"}
)

// words splits a heading such as stop_lat, pickupLat or "x (m)", in lower case.
func words(heading string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, c := range heading {
		if unicode.IsUpper(c) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(c))
		previous = c
	}
	return strings.FieldsFunc(spaced.String(), func(c rune) bool { return strings.ContainsRune(" _-.([])/:", c) })
}

// columns returns those whose heading fits a role best: it is a word of it, or starts with one, or else has one.
func (r row) columns(of role) (found []int) {
	const longestHeading = 80
	best := 0
	for k, heading := range r.cells {
		if len(heading) > longestHeading || isNumeric(heading) {
			continue
		}
		all := words(heading)
		at := slices.IndexFunc(all, func(word string) bool { return slices.Contains(of, word) })
		fit := 0
		switch {
		case at == 0 && len(all) == 1:
			fit = 3
		case at == 0:
			fit = 2
		case at > 0:
			fit = 1
		}
		if fit > best {
			best, found = fit, nil
		}
		if fit == best && fit > 0 {
			found = append(found, k)
		}
	}
	return found
}

// column returns the first of those, or -1.
func (r row) column(of role) int { return append(r.columns(of), -1)[0] }

func (r row) has(a, b role) bool {
	return r.column(a) >= 0 && r.column(b) >= 0 && r.column(a) != r.column(b)
}

// isHeader reports whether a row has headings that are known.
func (r row) isHeader() bool {
	return r.has(roleX, roleY) || r.has(roleLatitude, roleLongitude) || r.has(roleFrom, roleTo)
}

// isAllText reports whether a row could be a header.
func (r row) isAllText() bool { return !slices.ContainsFunc(r.cells, isNumeric) }

// only returns the one column of a role, or -1, and refuses to choose among several.
func (t *table) only(header row, of role) (int, error) {
	found := header.columns(of)
	if len(found) > 1 {
		return 0, t.ErrorAt(header.line, "%s and %s could both be the column %s; choose with --columns",
			source.Quote(header.cells[found[0]]), source.Quote(header.cells[found[1]]), of[0])
	}
	return header.column(of), nil
}

// chosenColumns returns those of the option, which names them by heading or by number from 1.
func (t *table) chosenColumns() (columns []int, byHeading bool, err error) {
	top := t.rows[0]
	for name := range strings.SplitSeq(t.Columns, ",") {
		name = strings.TrimSpace(name)
		k := slices.Index(top.cells, name)
		if k < 0 {
			k = slices.IndexFunc(top.cells, func(heading string) bool { return strings.EqualFold(heading, name) })
		}
		if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(top.cells) {
			k = number - 1
		} else {
			byHeading = true
		}
		if k < 0 || slices.Contains(columns, k) {
			return nil, false, t.ErrorAt(top.line, "--columns names %s, which is no column here or is named twice; the row is %s",
				source.Quote(name), source.Quote(strings.Join(top.cells, ",")))
		}
		columns = append(columns, k)
	}
	if len(columns) < 2 || len(columns) > 3 {
		return nil, false, t.ErrorAt(0, "--columns takes two or three")
	}
	return columns, byHeading, nil
}

// title names a column for a note. The header may be empty.
func (r row) title(k int) string {
	if r.cell(k) == "" {
		return fmt.Sprint(k + 1)
	}
	return source.Quote(r.cell(k))
}

// usage says which columns are used, and which of the others hold numbers.
func (r row) usage(body []row, used []int, labels ...int) string {
	const shown = 6
	var titles, unused []string
	for _, k := range used {
		titles = append(titles, r.title(k))
	}
	for k, cell := range body[0].cells {
		if isNumeric(cell) && !slices.Contains(used, k) && !slices.Contains(labels, k) && len(unused) < shown {
			unused = append(unused, r.title(k))
		}
	}
	text := "columns " + strings.Join(titles, ", ")
	if len(unused) > 0 {
		text += " (not " + strings.Join(unused, ", ") + "; --columns chooses)"
	}
	return text
}

func numbersOf(columns []int) string {
	var numbers []string
	for _, k := range columns {
		numbers = append(numbers, fmt.Sprint(k+1))
	}
	return strings.Join(numbers, ",")
}
