package certify

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

// Limits, so that a hostile certificate is refused before it costs much time or memory.
const (
	baseBytes, bytesPerCity           = 16 << 20, 4 << 10
	baseValues, valuesPerCity         = 2_000_000, 1000
	baseContainers, containersPerCity = 200_000, 200
	maxDepth                          = 8
	maxStringBytes                    = 20_000
	maxDenominatorBits                = 1 << 18 // of the numbers in one list together
	maxVectorBits                     = 1 << 30 // that, times the list's length
)

// Read reads a certificate as JSON, gzipped or not, within the limits for an
// instance of so many cities. name is used in errors.
func Read(r io.Reader, name string, cities int) (*Certificate, error) {
	in := bufio.NewReader(r)
	if r = in; startsWith(in, "\x1f\x8b") {
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		r = unzipped
	}
	data, err := io.ReadAll(io.LimitReader(r, baseBytes+bytesPerCity*int64(cities)+1))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if bytes.IndexByte(data[:min(len(data), 4)], 0) >= 0 {
		return nil, fmt.Errorf("%s:1: this is UTF-16 or no text, and a certificate is JSON in UTF-8", name)
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	cert := new(Certificate)
	offset, err := checkLimits(data, cities)
	if err == nil {
		offset, err = decode(data, cert)
	}
	if cert.Format == Format && cert.Version > Version {
		offset, err = 0, fmt.Errorf("it has version %d, and this checker reads up to %d", cert.Version, Version)
	} else if err == nil && cert.Format != Format {
		offset, err = 0, errors.New("this is no "+Format)
	}
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, 1+bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")), err)
	}
	return cert, nil
}

func startsWith(in *bufio.Reader, magic string) bool {
	head, _ := in.Peek(len(magic)) // an error comes again on reading
	return string(head) == magic
}

func decode(data []byte, cert *Certificate) (offset int64, err error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err = decoder.Decode(cert)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return syntax.Offset, err
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return mismatch.Offset, fmt.Errorf("%q cannot be a JSON %.40s", mismatch.Field, mismatch.Value)
	} else if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return int64(len(data)), errors.New("the file ends before the certificate does")
	} else if offset = decoder.InputOffset(); err == nil && len(bytes.TrimSpace(data[offset:])) > 0 {
		return offset, errors.New("there is more after the certificate")
	}
	return offset, err
}

// checkLimits measures JSON text without building anything.
func checkLimits(data []byte, cities int) (offset int64, err error) {
	if limit := baseBytes + bytesPerCity*int64(cities); int64(len(data)) > limit {
		return 0, fmt.Errorf("it is over the limit of %d bytes for %d cities", limit, cities)
	}
	depth, values, containers, token, quoted := 0, 0, 0, 0, false
	for at := 0; at < len(data); at++ {
		switch b := data[at]; {
		case quoted && b == '\\':
			at++
		case b == '"':
			quoted = !quoted
		case quoted:
		case b == '[' || b == '{':
			depth, containers, token = depth+1, containers+1, 0
		case b == ']' || b == '}':
			depth, token = depth-1, 0
		case b == ',':
			values, token = values+1, 0
		case b <= ' ' || b == ':':
			token = 0
		}
		switch token++; {
		case token > maxStringBytes:
			return int64(at), fmt.Errorf("a number is over the limit of %d digits", maxStringBytes)
		case depth > maxDepth:
			return int64(at), fmt.Errorf("it is nested beyond the limit of %d levels", maxDepth)
		case values > baseValues+valuesPerCity*cities, containers > baseContainers+containersPerCity*cities:
			return int64(at), fmt.Errorf("it has more entries than the limit for %d cities", cities)
		}
	}
	return 0, nil
}

// Write writes a certificate as JSON, unless Read would refuse it.
func Write(w io.Writer, cert *Certificate) error {
	data, err := json.Marshal(cert)
	if err != nil {
		return err
	}
	if _, err := checkLimits(data, cert.Statement.Cities); err != nil {
		return fmt.Errorf("the certificate cannot be stored: %w", err)
	}
	_, err = w.Write(append(data, '\n'))
	return err
}
