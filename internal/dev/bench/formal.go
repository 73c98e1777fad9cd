//go:build linux

package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/narrowcut/narrowcut/internal/dev/shared"
)

// unclosed are the rows of large.tsv that solve does not finish in an hour.
var unclosed = []string{"d2103"}

// formal solves each problem with a known optimum, and times tspcheck on its proof beside certcheck --plain.
func (b *bench) formal() error {
	rows, err := b.formalRows()
	if err != nil {
		return err
	}
	tspcheck, certcheck, err := b.buildCheckers()
	if err != nil {
		return err
	}
	patient := *b
	patient.limit = max(b.limit, time.Hour)
	all := &ratio{name: "tspcheck / certcheck --plain, where that takes from 0.1 s"}
	header("problem", "verified optimum", "certcheck --plain s", "tspcheck s", "MiB")
	for _, o := range rows {
		cert, err := patient.certificate(o)
		if err != nil {
			return err
		}
		if _, err := patient.once(b.verify, "check", o.Path, cert, "--formal-out", "proof.txt"); err != nil {
			return err
		}
		m, err := patient.inTurn([]string{tspcheck, o.Path, "proof.txt"}, []string{certcheck, "--plain", o.Path, cert})
		if err != nil {
			return err
		}
		head, _, _ := strings.Cut(m[0].stdout, "\n")
		optimum, isOptimal := strings.CutPrefix(head, "optimal ")
		if !isOptimal || o.Optimum != "-" && optimum != o.Optimum {
			return fmt.Errorf("%s: the optimum is %s, and tspcheck says %q", o.Title(), o.Optimum, head)
		}
		if m[1].seconds >= 0.1 {
			all.add(o.Title(), m[0], m[1])
		}
		row(o.Title(), optimum, m[1].time(), m[0].time(), m[0].memory())
	}
	summarise(all)
	return nil
}

func (b *bench) formalRows() ([]shared.Optimum, error) {
	rows, err := shared.Circuits()
	optima, optimaErr := shared.Optima()
	large, largeErr := shared.Large()
	rows = slices.Concat(rows, slices.DeleteFunc(optima, func(o shared.Optimum) bool { return o.IsCircuit }), large)
	isLeftOut := func(o shared.Optimum) bool { return slices.Contains(unclosed, o.Name) }
	if b.data != "" {
		isLeftOut = func(o shared.Optimum) bool { return !slices.Contains(strings.Split(b.data, ","), o.Name) }
	}
	return slices.DeleteFunc(rows, isLeftOut), cmp.Or(err, optimaErr, largeErr)
}

func (b *bench) buildCheckers() (tspcheck, certcheck string, err error) {
	certcheck = filepath.Join(b.dir, "certcheck")
	if err := cmp.Or(build("make", "-C", "formal"), build("go", "build", "-o", certcheck, "./cmd/certcheck")); err != nil {
		return "", "", err
	}
	tspcheck, err = filepath.Abs("formal/tspcheck")
	return tspcheck, certcheck, err
}

// certificate solves a problem, unless -proofs has its certificate.
func (b *bench) certificate(o shared.Optimum) (string, error) {
	path, err := filepath.Abs(filepath.Join(cmp.Or(b.proofs, b.dir), strings.ReplaceAll(o.Title(), " ", ".")+".json.gz"))
	if _, missing := os.Stat(path); err == nil && missing != nil {
		_, err = b.once(b.verify, "solve", o.Path, "--circuit="+fmt.Sprint(o.IsCircuit), "--cert", path)
	}
	return path, err
}
