package table

import (
	"fmt"
	"iter"
	"regexp"
	"strings"
	"sync"

	"github.com/narrowcut/narrowcut/internal/read/source"
)

// isNumeric reports whether a cell looks like a number in some country's spelling.
func isNumeric(cell string) bool {
	return source.IsData(cell) && strings.ContainsAny(cell, "0123456789") && strings.Trim(cell, "0123456789+-−.,/eE' ") == ""
}

func isBlank(cell string) bool { return cell == "" || cell == "-" || cell == "–" || cell == "—" }

// isCost reports whether a cell could stand within a matrix.
func isCost(cell string) bool { return isNumeric(cell) || isBlank(cell) || source.IsNoNumber(cell) }

func isText(cell string) bool { return !isCost(cell) }

// grouped matches a whole number with its thousands marked.
var grouped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[+−-]?[1-9]\d{0,2}([.,' ]\d{3})+$`) })

// A decimalMark is '.' or ','.
type decimalMark rune

// findMark returns the option's, or the one that some cell can only be read
// with. 1,234 alone proves nothing, and is an error.
func (t *table) findMark(cells iter.Seq2[string, int]) (decimalMark, error) {
	if t.Decimal != 0 {
		return decimalMark(t.Decimal), nil
	}
	var doubt error
	for cell, line := range cells {
		last := strings.LastIndexAny(cell, ".,")
		if last < 0 || !isNumeric(cell) {
			continue
		}
		switch here := decimalMark(cell[last]); {
		case strings.Count(cell, string(here)) > 1:
			return here.other(), nil
		case strings.ContainsRune(cell, rune(here.other())) || !grouped().MatchString(cell):
			return here, nil
		case doubt == nil && (here == ',' || t.delimiter == ';'):
			doubt = t.ErrorAt(line, "%s could have a decimal mark or a thousands mark; say which with --decimal point or --decimal comma", source.Quote(cell))
		}
	}
	return '.', doubt
}

func (m decimalMark) other() decimalMark { return '.' + ',' - m }

// plain returns a number with a decimal point and no thousands marks, and any other cell as it is.
func (m decimalMark) plain(cell string) (string, error) {
	if !isNumeric(cell) {
		return cell, nil
	}
	whole, fraction, hasFraction := strings.Cut(cell, string(m))
	switch isGrouped := strings.ContainsAny(whole, ".,' "); {
	case !isGrouped && m == '.':
		return cell, nil
	case isGrouped && !grouped().MatchString(whole):
		return "", fmt.Errorf("%s is not a number with the decimal mark %q, which this table uses", source.Quote(cell), rune(m))
	case isGrouped:
		whole = strings.NewReplacer(".", "", ",", "", "'", "", " ", "").Replace(whole)
	}
	if hasFraction {
		return whole + "." + fraction, nil
	}
	return whole, nil
}

func (m decimalMark) add(numbers *source.Numbers, cell string) error {
	text, err := m.plain(cell)
	if err != nil {
		return err
	}
	return numbers.AddAs(text, cell)
}

// cellsIn yields those of some columns, with their lines.
func cellsIn(rows []row, columns ...int) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for _, r := range rows {
			for _, k := range columns {
				if !yield(r.cell(k), r.line) {
					return
				}
			}
		}
	}
}
