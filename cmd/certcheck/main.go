// Certcheck checks a stored certificate, and is built from the checker, the
// file readers and the printing alone: no solver is linked in.
//
//	certcheck [-v] [FLAG…] FILE CERT
//	certcheck CERT
//
// It exits as verify check does, and takes its flags that say how to read FILE. With -v it lists every claim.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/read/flags"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

const exitRejected, exitUndecided = 1, 2

const usage = `usage: certcheck [-v] FILE CERT, with the flags of verify check that say how to read FILE
       certcheck CERT, for a certificate from verify gap table or from --search cone`

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

func run(args []string, stdout, stderr io.Writer) (exitCode int) {
	var style render.Style
	var reading flags.Reading
	set := flag.NewFlagSet("certcheck", flag.ContinueOnError)
	set.SetOutput(io.Discard)
	set.BoolVar(&style.Verbose, "v", false, "")
	reading.Add(set)
	var paths []string
	err := set.Parse(args)
	for err == nil && set.NArg() > 0 { // flags may follow the files
		paths = append(paths, set.Arg(0))
		err = set.Parse(set.Args()[1:])
	}
	if err == nil && len(args) == 1 && len(paths) == 1 {
		return checkAlone(paths[0], stdout, stderr)
	}
	if err != nil || len(paths) != 2 {
		fmt.Fprintln(stderr, usage)
		return exitUndecided
	}
	cert, report, err := check(paths[0], paths[1], &reading, stderr)
	if err == nil {
		_, err = fmt.Fprint(stdout, render.Text(cert, report, style))
	}
	if err != nil {
		fmt.Fprintln(stderr, "certcheck:", err)
		return exitUndecided
	}
	return render.ExitCode(report.Outcome)
}

func check(instancePath, certPath string, reading *flags.Reading, notes io.Writer) (*certify.Certificate, *certify.Report, error) {
	in, err := readInstance(instancePath, reading, notes)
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

func readInstance(path string, reading *flags.Reading, notes io.Writer) (*tsp.Instance, error) {
	options, err := reading.Options()
	if err != nil {
		return nil, err
	}
	options.AnyCosts = true
	options.Fixed = true
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	in, notices, err := tsplib.Read(file, path, options)
	for _, notice := range notices {
		fmt.Fprintln(notes, "note:", notice)
	}
	return in, err
}

func checkAlone(path string, stdout, stderr io.Writer) (exitCode int) {
	var report certify.AloneReport
	file, err := os.Open(path)
	if err == nil {
		defer file.Close()
		report, err = certify.CheckAlone(context.Background(), file, path)
	}
	if err == nil {
		_, err = fmt.Fprint(stdout, render.AloneText(report))
	}
	switch {
	case err != nil:
		fmt.Fprintf(stderr, "certcheck: %v\n%s\n", err, usage)
		return exitUndecided
	case !report.Holds():
		return exitRejected
	}
	return 0
}
