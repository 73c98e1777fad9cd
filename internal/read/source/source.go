// Package source yields the lines and the numbers of a file, for every reader.
package source

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Limits on a file, after decompression.
const (
	maxLineBytes = 32 << 20
	maxFileBytes = 1 << 30
	maxBlankRun  = 1 << 20 // blank lines in a row
)

// A Source yields the lines of a file that are not blank, as UTF-8, whatever
// its compression, encoding and line ends. It is the one place that reads input.
type Source struct {
	Head string // the start of the text, to tell its format
	Text string // the line at hand
	Line int    // its number, from 1
	Err  error  // why the file cannot be read on

	Options
	Workbook io.Reader // in place of lines, if the file is a zip archive
	Summary  string    // what was read, in one line
	Notes    []string  // what was assumed or left out

	legacy        encoding.Encoding // of lines that are not UTF-8
	isLegacyNoted bool
	locate        func(line int, cause string) error
	scanner       *bufio.Scanner
	scanned       int
	size          int
	again         bool
}

// New starts to read a file. locate makes its errors, with line 0 for the file as a whole.
func New(r io.Reader, options Options, locate func(line int, cause string) error) *Source {
	s := &Source{locate: locate, Options: options, legacy: charmap.Windows1252}
	if r == nil {
		s.Err = locate(0, "there is nothing to read from")
		return s
	}
	const headBytes = 32 << 10
	in := bufio.NewReaderSize(r, headBytes)
	if s.startsWith(in, "\x1f\x8b") {
		if unzipped, err := gzip.NewReader(in); err != nil {
			s.Err = s.ErrorAt(0, "the gzip header is damaged: %v", err)
		} else {
			in = bufio.NewReaderSize(unzipped, headBytes)
		}
	}
	if s.startsWith(in, "PK\x03\x04") {
		s.Workbook = in
		return s
	}
	if s.startsWith(in, "\xd0\xcf\x11\xe0") {
		s.Err = s.ErrorAt(0, "this is an old or an encrypted workbook; save it as .xlsx with no password, or as CSV")
	}
	if options.Encoding != "" {
		var err error
		if s.legacy, err = htmlindex.Get(options.Encoding); err != nil {
			s.Err = s.ErrorAt(0, "%s is no encoding; use a name such as windows-1251, iso-8859-2 or shift_jis", Quote(options.Encoding))
		}
	}
	if order, wide := s.utf16Order(in); wide {
		in = bufio.NewReaderSize(transform.NewReader(in, utf.UTF16(order, utf.UseBOM).NewDecoder()), headBytes)
	}
	s.Head = strings.TrimPrefix(string(s.peek(in, headBytes)), "\ufeff")
	s.scanner = bufio.NewScanner(in)
	s.scanner.Buffer(nil, maxLineBytes)
	s.scanner.Split(splitLines)
	return s
}

func (s *Source) peek(in *bufio.Reader, n int) []byte {
	b, err := in.Peek(n)
	if err != nil && !errors.Is(err, io.EOF) && s.Err == nil {
		s.Err = s.ErrorAt(0, "it cannot be read: %v", err)
	}
	return b
}

func (s *Source) startsWith(in *bufio.Reader, magic string) bool {
	return string(s.peek(in, len(magic))) == magic
}

func (s *Source) utf16Order(in *bufio.Reader) (order utf.Endianness, wide bool) {
	b := s.peek(in, 4)
	switch {
	case len(b) < 4:
		return order, false
	case b[0] == 0xff && b[1] == 0xfe, b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0:
		return utf.LittleEndian, true
	}
	return utf.BigEndian, b[0] == 0xfe && b[1] == 0xff || b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0
}

// splitLines ends a line at LF, CRLF or CR.
func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	switch at := lineEnd(data); {
	case at < 0:
	case bytes.HasPrefix(data[at:], []byte("\r\n")):
		return at + 2, data[:at], nil
	case data[at] == '\n' || at+1 < len(data) || atEOF:
		return at + 1, data[:at], nil
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

// lineEnd returns where the first CR or LF is, or -1. It looks a stretch at a time, since a file may lack either.
func lineEnd(data []byte) int {
	const stretch = 512
	for start := 0; start < len(data); start += stretch {
		part, _, hasLF := bytes.Cut(data[start:min(len(data), start+stretch)], []byte("\n"))
		part, _, hasCR := bytes.Cut(part, []byte("\r"))
		if hasLF || hasCR {
			return start + len(part)
		}
	}
	return -1
}

// Next moves to the next line. When it reports false, err says if that is not the end.
func (s *Source) Next() bool {
	if s.again {
		s.again = false
		return true
	}
	if s.Workbook != nil {
		s.Err = s.ErrorAt(0, "this is a zip archive or a workbook; unpack it, or save it as CSV")
	}
	if s.scanner == nil {
		return false
	}
	for s.Err == nil && s.scanner.Scan() {
		raw := s.scanner.Bytes()
		s.scanned++
		s.size += len(raw) + 1
		switch {
		case s.size > maxFileBytes:
			s.Err = s.ErrorAt(s.scanned, "the file is over the limit of %d MiB", maxFileBytes>>20)
		case s.scanned-s.Line > maxBlankRun:
			s.Err = s.ErrorAt(s.scanned, "there are over %d blank lines in a row", maxBlankRun)
		case bytes.IndexByte(raw, 0) >= 0:
			s.Err = s.ErrorAt(s.scanned, "this is not a text file: it has a NUL byte")
		default:
			s.Text = s.decode(raw)
			if strings.TrimSpace(s.Text) != "" {
				s.Line = s.scanned
				return true
			}
		}
	}
	if s.Err != nil {
		return false
	}
	if err := s.scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
		s.Err = s.ErrorAt(s.scanned+1, "the line is over the limit of %d MiB", maxLineBytes>>20)
	} else if err != nil {
		s.Err = s.ErrorAt(s.scanned+1, "it cannot be read: %v", err)
	}
	return false
}

// decode takes what is not UTF-8 for the option's encoding, or else for Windows-1252, which includes Latin-1.
// Only names can be affected.
func (s *Source) decode(raw []byte) string {
	if !utf8.Valid(raw) {
		raw, _ = s.legacy.NewDecoder().Bytes(raw) // what does not decode is replaced
		if s.Encoding == "" && !s.isLegacyNoted && !bytes.HasPrefix(raw, []byte("COMMENT")) {
			s.isLegacyNoted = true
			s.Note("line %d is not UTF-8, and is taken as Windows-1252; --encoding names another, such as windows-1251", s.scanned)
		}
	}
	return strings.Trim(string(raw), "\ufeff\x1a")
}

// Note adds to the Notes.
func (s *Source) Note(format string, args ...any) {
	s.Notes = append(s.Notes, fmt.Sprintf(format, args...))
}

// Summarise sets the Summary.
func (s *Source) Summarise(format string, args ...any) { s.Summary = fmt.Sprintf(format, args...) }

// Ended returns a source that is at the same line, with none to follow and no notes.
func (s *Source) Ended() *Source { return &Source{Line: s.Line, Options: s.Options, locate: s.locate} }

// Back makes next yield the current line once more.
func (s *Source) Back() { s.again = true }

// Errorf returns an error at the line at hand.
func (s *Source) Errorf(format string, args ...any) error { return s.ErrorAt(s.Line, format, args...) }

// ErrorAt prefers a failure to read, which is then the real cause.
func (s *Source) ErrorAt(line int, format string, args ...any) error {
	if s.Err != nil {
		return s.Err
	}
	return s.locate(line, fmt.Sprintf(format, args...))
}

// Quote makes a piece of a file safe and short enough for a message.
func Quote(text string) string {
	const shown = 40
	if runes := []rune(text[:min(len(text), (shown+1)*utf8.UTFMax)]); len(runes) > shown {
		text = string(runes[:shown]) + "…"
	}
	return fmt.Sprintf("%q", text)
}

// Plain returns a name without control characters, which a terminal would obey.
func Plain(name string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.IsSpace(r) || unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, name))
}

// IsData reports whether a line starts as a number does.
func IsData(line string) bool {
	line = strings.TrimSpace(line)
	return line != "" && (strings.IndexByte("0123456789+-.", line[0]) >= 0 || strings.HasPrefix(line, "−"))
}

// IsComment reports whether a line starts with #.
func IsComment(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "#") }
