package tsplib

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

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Limits on a file, after decompression.
const (
	maxLineBytes = 32 << 20
	maxFileBytes = 1 << 30
	maxBlankRun  = 1 << 20 // blank lines in a row
)

// An Error says where a file is wrong, and how.
type Error struct {
	File  string
	Line  int // from 1; 0 for the file as a whole
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// A source yields the lines of a file that are not blank, as UTF-8, whatever
// its compression, encoding and line ends. It is the one place that reads input.
type source struct {
	name    string
	scanner *bufio.Scanner
	head    string // the start of the text, to tell its format
	text    string
	line    int
	scanned int
	size    int
	again   bool
	err     error
}

func newSource(r io.Reader, name string) *source {
	s := &source{name: name}
	const headBytes = 32 << 10
	in := bufio.NewReaderSize(r, headBytes)
	if s.startsWith(in, "\x1f\x8b") {
		if unzipped, err := gzip.NewReader(in); err != nil {
			s.err = s.errorAt(0, "the gzip header is damaged: %v", err)
		} else {
			in = bufio.NewReaderSize(unzipped, headBytes)
		}
	}
	if s.startsWith(in, "PK\x03\x04") {
		s.err = s.errorAt(0, "this is a zip archive or a workbook; unpack it, or save it as CSV")
	}
	if order, wide := s.utf16Order(in); wide {
		in = bufio.NewReaderSize(transform.NewReader(in, utf.UTF16(order, utf.UseBOM).NewDecoder()), headBytes)
	}
	s.head = strings.TrimPrefix(string(s.peek(in, headBytes)), "\ufeff")
	s.scanner = bufio.NewScanner(in)
	s.scanner.Buffer(nil, maxLineBytes)
	s.scanner.Split(splitLines)
	return s
}

func (s *source) peek(in *bufio.Reader, n int) []byte {
	b, err := in.Peek(n)
	if err != nil && !errors.Is(err, io.EOF) && s.err == nil {
		s.err = s.errorAt(0, "it cannot be read: %v", err)
	}
	return b
}

func (s *source) startsWith(in *bufio.Reader, magic string) bool {
	return string(s.peek(in, len(magic))) == magic
}

func (s *source) utf16Order(in *bufio.Reader) (order utf.Endianness, wide bool) {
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
	for at, b := range data {
		switch {
		case b > '\r':
		case b == '\n':
			return at + 1, data[:at], nil
		case b == '\r' && at+1 < len(data) && data[at+1] == '\n':
			return at + 2, data[:at], nil
		case b == '\r' && (at+1 < len(data) || atEOF):
			return at + 1, data[:at], nil
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

// next moves to the next line. When it reports false, err says if that is not the end.
func (s *source) next() bool {
	if s.again {
		s.again = false
		return true
	}
	for s.err == nil && s.scanner.Scan() {
		raw := s.scanner.Bytes()
		s.scanned++
		s.size += len(raw) + 1
		switch {
		case s.size > maxFileBytes:
			s.err = s.errorAt(s.scanned, "the file is over the limit of %d MiB", maxFileBytes>>20)
		case s.scanned-s.line > maxBlankRun:
			s.err = s.errorAt(s.scanned, "there are over %d blank lines in a row", maxBlankRun)
		case bytes.IndexByte(raw, 0) >= 0:
			s.err = s.errorAt(s.scanned, "this is not a text file: it has a NUL byte")
		default:
			s.text = decode(raw)
			if strings.TrimSpace(s.text) != "" {
				s.line = s.scanned
				return true
			}
		}
	}
	if err := s.scanner.Err(); s.err == nil && errors.Is(err, bufio.ErrTooLong) {
		s.err = s.errorAt(s.scanned+1, "the line is over the limit of %d MiB", maxLineBytes>>20)
	} else if s.err == nil && err != nil {
		s.err = s.errorAt(s.scanned+1, "it cannot be read: %v", err)
	}
	return false
}

// decode takes what is not UTF-8 for Windows-1252, which includes Latin-1.
// Only names can be affected.
func decode(raw []byte) string {
	if !utf8.Valid(raw) {
		raw, _ = charmap.Windows1252.NewDecoder().Bytes(raw) // every byte decodes
	}
	return strings.Trim(string(raw), "\ufeff\x1a")
}

// back makes next yield the current line once more.
func (s *source) back() { s.again = true }

func (s *source) errorf(format string, args ...any) error { return s.errorAt(s.line, format, args...) }

// errorAt prefers a failure to read, which is then the real cause.
func (s *source) errorAt(line int, format string, args ...any) error {
	if s.err != nil {
		return s.err
	}
	return &Error{s.name, line, fmt.Sprintf(format, args...)}
}

// quote makes a piece of a file safe and short enough for a message.
func quote(text string) string {
	if runes := []rune(text[:min(len(text), 200)]); len(runes) > 40 {
		text = string(runes[:40]) + "…"
	}
	return fmt.Sprintf("%q", text)
}

// plain returns a name without control characters, which a terminal would obey.
func plain(name string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.IsSpace(r) || unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, name))
}
