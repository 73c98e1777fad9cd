package source

import (
	"cmp"
	"strings"
)

// spellings holds the texts of many numbers end to end, where the collector need not visit each.
type spellings struct {
	pages    []string
	last     strings.Builder // the last page
	previous spelling
	place    int64 // of the previous one
	hasMinus bool  // before any text
}

// A spelling is a number as ParseNumber takes it, and as the file has it.
type spelling struct{ text, inFile string }

const (
	pageBits = 20
	textEnd  = "\x00"
)

// repeats reports whether the last to be added was the same. One huge cost may stand for most pairs.
func (s *spellings) repeats(number spelling) bool { return s.pages != nil && number == s.previous }

// add returns its place.
func (s *spellings) add(number spelling) int64 {
	s.previous = number
	s.hasMinus = s.hasMinus || number.text[0] == '-'
	if number.inFile == number.text {
		number.inFile = ""
	}
	size := len(number.text) + len(number.inFile) + 2*len(textEnd)
	if s.pages == nil || s.last.Len()+size > 1<<pageBits {
		s.last.Reset()
		s.last.Grow(min(1, len(s.pages)) << pageBits) // the first may stay small
		s.pages = append(s.pages, "")
	}
	page := len(s.pages) - 1
	s.place = int64(page)<<pageBits + int64(s.last.Len())
	for _, part := range [...]string{number.text, textEnd, number.inFile, textEnd} {
		s.last.WriteString(part)
	}
	s.pages[page] = s.last.String()
	return s.place
}

func (s *spellings) text(place int64) string {
	rest := s.pages[place>>pageBits][place%(1<<pageBits):]
	return rest[:strings.IndexByte(rest, textEnd[0])]
}

func (s *spellings) inFile(place int64) string {
	text := s.text(place)
	page := s.pages[place>>pageBits]
	inFile, _, _ := strings.Cut(page[int(place%(1<<pageBits))+len(text)+len(textEnd):], textEnd)
	return cmp.Or(inFile, text)
}
