package table

import (
	"regexp"
	"strings"
	"sync"

	"github.com/narrowcut/narrowcut/internal/read/source"
)

// isNumeric reports whether a cell looks like a number in some country's spelling.
func isNumeric(cell string) bool {
	return source.IsData(cell) && strings.ContainsAny(cell, "0123456789") && strings.Trim(cell, "0123456789+-−.,/eE' ") == ""
}

// grouped matches a whole number with its thousands marked.
var grouped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[+−-]?[1-9]\d{0,2}([.,' ]\d{3})+$`) })

// respell rewrites the numeric cells that visit yields with a decimal point and
// no thousands marks. The decimal mark is the option's, or the one that some
// cell can only be read with. 1,234 alone proves nothing, and is an error.
func (t *table) respell(mark rune, visit func(yield func(cell *string, line int))) error {
	var doubt *string
	var doubtLine int
	visit(func(cell *string, line int) {
		last := strings.LastIndexAny(*cell, ".,")
		if mark != 0 || last < 0 || !isNumeric(*cell) {
			return
		}
		switch here := rune((*cell)[last]); {
		case strings.Count(*cell, string(here)) > 1:
			mark = '.' + ',' - here
		case strings.ContainsRune(*cell, '.'+','-here) || !grouped().MatchString(*cell):
			mark = here
		case doubt == nil && (here == ',' || t.delimiter == ';'):
			doubt, doubtLine = cell, line
		}
	})
	if mark == 0 && doubt != nil {
		return t.ErrorAt(doubtLine, "%s could have a decimal mark or a thousands mark; say which with --decimal point or --decimal comma", source.Quote(*doubt))
	}
	if mark == 0 {
		mark = '.'
	}
	var err error
	visit(func(cell *string, line int) {
		if !isNumeric(*cell) {
			return
		}
		whole, fraction, has := strings.Cut(*cell, string(mark))
		if strings.ContainsAny(whole, ".,' ") {
			if !grouped().MatchString(whole) && err == nil {
				err = t.ErrorAt(line, "%s is not a number with the decimal mark %q, which this table uses", source.Quote(*cell), mark)
			}
			whole = strings.NewReplacer(".", "", ",", "", "'", "", " ", "").Replace(whole)
		} else if mark == '.' {
			return
		}
		*cell = whole
		if has {
			*cell += "." + fraction
		}
	})
	return err
}

// respellColumns is respell on some columns; -1 is none.
func (t *table) respellColumns(mark rune, columns ...int) error {
	return t.respell(mark, func(yield func(*string, int)) {
		for _, r := range t.rows {
			for _, k := range columns {
				if r.cell(k) != "" {
					yield(&r.cells[k], r.line)
				}
			}
		}
	})
}
