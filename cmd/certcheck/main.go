// Certcheck checks a stored certificate, and is built from the checker, the
// file readers and the printing alone: no solver is linked in.
//
//	certcheck [-v] FILE CERT
//
// It exits as verify check does. With -v it lists every claim.
package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

const exitUndecided = 2

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) (exitCode int) {
	var style render.Style
	if len(args) == 3 && args[0] == "-v" {
		style.Verbose = true
		args = args[1:]
	}
	if len(args) != 2 {
		fmt.Fprintln(stderr, "usage: certcheck [-v] FILE CERT")
		return exitUndecided
	}
	cert, report, err := check(args[0], args[1], stderr)
	if err == nil {
		_, err = fmt.Fprint(stdout, render.Text(cert, report, style))
	}
	if err != nil {
		fmt.Fprintln(stderr, "certcheck:", err)
		return exitUndecided
	}
	return render.ExitCode(report.Outcome)
}

func check(instancePath, certPath string, notes io.Writer) (*certify.Certificate, *certify.Report, error) {
	in, err := readInstance(instancePath, notes)
	if err != nil {
		return nil, nil, err
	}
	file, err := os.Open(certPath)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	cert, err := certify.Read(file, certPath, in.N())
	if err != nil {
		return nil, nil, err
	}
	report, err := certify.Check(context.Background(), in, cert)
	return cert, report, err
}

func readInstance(path string, notes io.Writer) (*tsp.Instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	in, notices, err := tsplib.Read(file, path, tsplib.Options{})
	for _, notice := range notices {
		fmt.Fprintln(notes, "note:", notice)
	}
	return in, err
}
