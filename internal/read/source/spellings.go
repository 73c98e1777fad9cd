package source

import "strings"

// spellings holds the texts of many numbers end to end, where the collector need not visit each.
type spellings struct {
	pages    []string
	last     strings.Builder // the last page
	previous spelling
	place    int64 // of the previous one
}

// A spelling is a number as ParseNumber takes it, and as the file has it.
type spelling struct{ text, inFile string }

const (
	pageBits = 20
	textEnd  = "\x00"
)

// repeats reports whether the last to be added was the same. One huge cost may stand for most pairs.
func (s *spellings) repeats(number spelling) bool { return s.pages != nil && number == s.previous }

// add returns the place for at.
func (s *spellings) add(number spelling) int64 {
	s.previous = number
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

func (s *spellings) at(place int64) spelling {
	text, rest, _ := strings.Cut(s.pages[place>>pageBits][place%(1<<pageBits):], textEnd)
	if strings.HasPrefix(rest, textEnd) {
		return spelling{text, text}
	}
	inFile, _, _ := strings.Cut(rest, textEnd)
	return spelling{text, inFile}
}
