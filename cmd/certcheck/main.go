// Certcheck checks a stored certificate, and is built from the checker, the
// file readers and the printing alone: no solver is linked in.
//
//	certcheck FILE CERT
//
// It exits as verify check does.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/tsplib"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: certcheck FILE CERT")
		os.Exit(2)
	}
	outcome, err := check(os.Args[1], os.Args[2])
	if err != nil {
		fmt.Fprintln(os.Stderr, "certcheck:", err)
		os.Exit(2)
	}
	os.Exit(render.ExitCode(outcome))
}

func check(instancePath, certPath string) (certify.Outcome, error) {
	file, err := os.Open(instancePath)
	if err != nil {
		return certify.Fails, err
	}
	defer file.Close()
	in, notices, err := tsplib.Read(file, instancePath, tsplib.Options{})
	if err != nil {
		return certify.Fails, err
	}
	for _, notice := range notices {
		fmt.Fprintln(os.Stderr, "note:", notice)
	}
	certFile, err := os.Open(certPath)
	if err != nil {
		return certify.Fails, err
	}
	defer certFile.Close()
	cert, err := certify.Read(certFile, certPath, in.N())
	if err != nil {
		return certify.Fails, err
	}
	report, err := certify.Check(context.Background(), in, cert)
	if err != nil {
		return certify.Fails, err
	}
	_, err = fmt.Print(render.Text(cert, report, render.Style{}))
	return report.Outcome, err
}
