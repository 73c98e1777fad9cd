package tsplib

import (
	"cmp"
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/narrowcut/narrowcut/internal/read/literal"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// A listing is the words of a route's file, without what stands around and between them.
type listing struct {
	*source.Source
	in     *tsp.Instance
	labels map[string]directory // by kind
	words  []word

	by         string // what the words are, if the file says so
	first      int    // the number of the first city if the file says so, and else -1
	isTourFile bool
	omitsDepot bool
}

type word struct {
	text string
	line int
}

// A directory has the city of each label, or -1 if it has several. A key that starts with a NUL is in lower case.
type directory map[string]tsp.City

func folded(label string) string { return "\x00" + strings.ToLower(norm.NFC.String(label)) }

func newDirectory(labels []string) directory {
	if labels == nil {
		return nil
	}
	d := directory{}
	for v, label := range labels {
		for _, key := range []string{label, folded(label)} {
			if _, isTaken := d[key]; isTaken {
				d[key] = -1
			} else {
				d[key] = tsp.City(v)
			}
		}
	}
	return d
}

func (d directory) find(text string) (tsp.City, bool) {
	v, isKnown := d[text]
	if !isKnown && d != nil {
		v, isKnown = d[folded(text)]
	}
	return v, isKnown && text != ""
}

func newListing(s *source.Source, in *tsp.Instance) *listing {
	return &listing{Source: s, in: in, first: -1, labels: map[string]directory{byName: newDirectory(in.Names), byID: newDirectory(in.IDs)}}
}

func (l *listing) isLabel(text string) bool {
	_, isName := l.labels[byName].find(text)
	_, isID := l.labels[byID].find(text)
	return isName || isID
}

func (l *listing) isCity(text string) bool { return source.IsData(text) || l.isLabel(text) }

func (l *listing) add(text string, line int) error {
	if len(l.words) == maxListed {
		return l.Errorf("the route has more cities than the limit of %d", maxListed)
	}
	l.words = append(l.words, word{text, line})
	return nil
}

func (l *listing) read() (err error) {
	switch text := strings.TrimSpace(l.Text); {
	case hasKeywords(l.Head) || strings.Contains(strings.ToUpper(l.Head), "TOUR_SECTION"):
		err = l.readTourFile()
	case strings.HasPrefix(text, "{"):
		err = l.readJSON()
	case l.isHeader(text):
		err = l.readColumn()
	default:
		err = l.readPasted()
	}
	if err == nil && len(l.words) == 0 && !l.isTourFile {
		return l.Errorf("the file lists no cities")
	}
	return cmp.Or(err, l.Err)
}

func (l *listing) readTourFile() error {
	d, err := readDocument(l.Source)
	if err != nil {
		return err
	}
	if d.header["TOUR_SECTION"].line == 0 {
		return d.Errorf("the file ends without a TOUR_SECTION")
	}
	list := d.integers["TOUR_SECTION"]
	if end := slices.IndexFunc(list, func(k integerAt) bool { return k.value == -1 }); end >= 0 {
		if more := slices.IndexFunc(list[end:], func(k integerAt) bool { return k.value != -1 }); more >= 0 {
			return d.ErrorAt(list[end+more].line, "a second tour starts here; give one")
		}
		list = list[:end]
	}
	if n := d.declared; n > 0 {
		if closed := len(list) == n+1 && list[0].value == list[n].value; len(list) != n && !closed {
			return d.ErrorAt(d.header["DIMENSION"].line, "DIMENSION is %d, but the tour has %d cities", n, len(list))
		}
	}
	l.isTourFile = true
	if strings.HasSuffix(d.header["NAME"].value, ".tour") { // as WriteRoute and LKH name theirs
		l.by = byRow
	}
	for _, k := range list {
		l.words = append(l.words, word{strconv.Itoa(k.value), k.line})
	}
	return nil
}

// readJSON takes the route of our own JSON or GeoJSON, or a list under a usual key.
func (l *listing) readJSON() error {
	document, err := literal.Read(l.Source)
	if err != nil {
		return err
	}
	list := document.Get("path").Get("cities")
	if features := document.Get("features"); features != nil && len(features.Items) > 0 {
		list = features.Items[0].Get("properties").Get("numbers")
	}
	if list != nil {
		l.by = byRow
		l.first = l.in.First
	}
	keys := []string{"route", "tour", "path", "order", "cities", "solution"}
	for _, key := range keys {
		if member := document.Get(key); list == nil && member != nil && member.Kind == literal.List {
			list = member
		}
	}
	if list == nil {
		return l.ErrorAt(document.Line, "there is no list under any of the keys %s", strings.Join(keys, ", "))
	}
	for _, item := range list.Items {
		if item.Kind != literal.Scalar {
			return l.ErrorAt(item.Line, "the route must be a plain list of cities")
		}
		l.words = append(l.words, word{item.Text, item.Line})
	}
	return nil
}

var (
	cityHeadings  = []string{"number", "id", "name", "city", "node", "stop", "label"}
	orderHeadings = []string{"order", "sequence", "position", "step"}
)

// cellsOf splits a line at the delimiter of a header.
func cellsOf(line, header string) []string {
	reader := csv.NewReader(strings.NewReader(line))
	reader.LazyQuotes = true
	if at := strings.IndexAny(header, ",;\t"); at >= 0 {
		reader.Comma = rune(header[at])
	}
	cells, _ := reader.Read() // a row that cannot be split has none
	for k, cell := range cells {
		cells[k] = source.Plain(cell)
	}
	return cells
}

// findHeading returns the column of the first of some headings that a header has, or -1.
func findHeading(header, headings []string) int {
	for _, heading := range headings {
		if k := slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(cell, heading) }); k >= 0 {
			return k
		}
	}
	return -1
}

func (l *listing) isHeader(line string) bool {
	cells := cellsOf(line, line)
	return len(cells) > 1 && findHeading(cells, cityHeadings) >= 0 && !slices.ContainsFunc(cells, l.isCity)
}

// readColumn takes the cities from a table, in the order of its rows or of a column that gives one.
func (l *listing) readColumn() error {
	nextData(l.Source)
	top := l.Text
	header := cellsOf(top, top)
	column, order := findHeading(header, cityHeadings), findHeading(header, orderHeadings)
	switch heading := strings.ToLower(header[column]); {
	case heading == "number" && order == 0: // as WriteRouteTable has it
		l.by = byRow
		l.first = l.in.First
	case heading == byID && l.in.IDs == nil && findHeading(header, []string{byName}) >= 0 && l.in.Names != nil:
		column = findHeading(header, []string{byName})
	case heading == byID && l.in.Names != nil:
		l.by = byID
	}
	rank := map[int]int{} // by line
	for nextData(l.Source) {
		cells := cellsOf(l.Text, top)
		if len(cells) <= max(column, order) {
			return l.Errorf("the row has %d cells, but the header has %d", len(cells), len(header))
		}
		var err error
		if order >= 0 {
			rank[l.Line], err = source.ParseInteger(cells[order])
		}
		if err != nil {
			return l.Errorf("%v", err)
		}
		if err := l.add(cells[column], l.Line); err != nil {
			return err
		}
	}
	slices.SortStableFunc(l.words, func(a, b word) int { return rank[a.line] - rank[b.line] })
	return nil
}

var (
	remark = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)^[a-z ]*\b(cost|objective|distance|length|total|time|duration)\b`)
	})
	vehicle = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^route *#\d+$`) })
	dashed  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d+(-\d+){2,}$`) })
)

// readPasted passes over a heading, a caption before a colon, and lines that give the cost.
func (l *listing) readPasted() error {
	for nextData(l.Source) {
		text := strings.TrimSpace(l.Text)
		caption, rest, hasCaption := strings.Cut(strings.Replace(text, "=", ":", min(1, strings.Count(text, "=")-strings.Count(text, "=>"))), ":")
		pieces := l.split(text)
		switch {
		case len(pieces) == 0 || l.isCity(pieces[0]):
		case strings.EqualFold(text, "EOF"):
			return nil
		case remark().MatchString(text), len(l.words) == 0 && !hasCaption && len(l.Notes) == 0 && !slices.ContainsFunc(pieces, l.isCity):
			l.Note("line %d is passed over: %s", l.Line, source.Quote(text))
			continue
		case hasCaption && l.omitsDepot:
			return l.Errorf("a second route starts here; give one")
		case hasCaption:
			l.omitsDepot = vehicle().MatchString(strings.TrimSpace(caption))
			pieces = l.split(rest)
		}
		for _, piece := range pieces {
			if err := l.add(piece, l.Line); err != nil {
				return err
			}
		}
	}
	return nil
}

// separators are tried in turn, so that a name may hold a later one.
var separators = sync.OnceValue(func() (all []*regexp.Regexp) {
	for _, pattern := range []string{`-+>|=>|[→⇒>]`, `[;|\t]| [-–] `, `["'] *, *["']`, `,`, ` `} {
		all = append(all, regexp.MustCompile(pattern))
	}
	return all
})

// split takes a text apart, but leaves a city's name whole.
func (l *listing) split(text string) []string {
	text = strings.TrimPrefix(strings.TrimSpace(text), "array(")
	if dashed().MatchString(text) && !l.isLabel(text) {
		return strings.Split(text, "-")
	}
	return l.appendPieces(nil, text, separators())
}

func (l *listing) appendPieces(pieces []string, text string, separators []*regexp.Regexp) []string {
	if whole := source.Plain(text); l.isLabel(whole) {
		return append(pieces, whole)
	}
	bare := strings.Trim(source.Plain(text), " []()\"'")
	switch {
	case bare == "":
		return pieces
	case len(separators) == 0 || l.isLabel(bare):
		return append(pieces, bare)
	}
	for _, piece := range separators[0].Split(text, -1) {
		pieces = l.appendPieces(pieces, piece, separators[1:])
	}
	return pieces
}
