//go:build linux

package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
)

// simplex times three exact solvers on our exported LPs, each as a process that reads the file and starts from no basis.
func (b *bench) simplex() error {
	references, err := shared.References()
	if err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	glpk := &ratio{name: "simplex / glpsol --exact"}
	qsopt := &ratio{name: "simplex / esolver"}
	header("exported path LP", "simplex s", "glpsol --exact s", "esolver s", "over glpsol", "over esolver")
	for _, r := range references {
		if !slices.Contains([]string{"kroA100", "brg180", "ts225", "lin318", "fl417", "att532", "gr666", "u724", "dsj1000", "pr1002"}, r.Name) {
			continue
		}
		if _, err := b.once(b.verify, "lp", r.Path, "--lp-out", "a.lp"); err != nil {
			return err
		}
		m, err := b.inTurn([]string{self, "-solve", "a.lp"}, []string{"glpsol", "--exact", "--lp", "a.lp", "-w", "a.sol"}, []string{"esolver", "-L", "-O", "b.sol", "a.lp"})
		if err != nil {
			return err
		}
		if err := b.agree(r.PathLP, m[0].stdout); err != nil {
			return fmt.Errorf("%s: %w", r.Name, err)
		}
		row(r.Name, m[0].time(), m[1].time(), m[2].time(), glpk.add(r.Name, m[0], m[1]), qsopt.add(r.Name, m[0], m[2]))
	}
	summarise(glpk, qsopt)
	return nil
}

// agree compares the three answers. glpsol prints its own to 15 digits.
func (b *bench) agree(want, ours string) error {
	glpk, _ := os.ReadFile(filepath.Join(b.dir, "a.sol")) // a missing answer differs too
	qsopt, _ := os.ReadFile(filepath.Join(b.dir, "b.sol"))
	var exact string
	var rounded, printed float64
	_, _ = fmt.Sscan(ours, &exact, &rounded)
	_, rest, _ := strings.Cut(string(glpk), " f f ")
	_, _ = fmt.Sscan(rest, &printed)
	if exact != want || !strings.Contains(string(qsopt), "Value = "+want+"\n") || math.Abs(printed-rounded) > 1e-12*rounded {
		return fmt.Errorf("the solvers differ on %s", want)
	}
	return nil
}

// solveFile solves an LP with integer costs, as --lp-out writes it, and prints its optimum.
func solveFile(path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var lp simplex.Problem
	_, body, _ := strings.Cut(string(text), "cost:")
	objective, body, _ := strings.Cut(body, "Subject To")
	body, _, _ = strings.Cut(body, "Bounds")
	columns := map[string]int{}
	one := rational.Int(1)
	for term := range slices.Chunk(strings.Fields(objective), 3) {
		cost, err := strconv.ParseInt(term[1], 10, 64)
		if err != nil {
			return err
		}
		columns[term[2]] = lp.AddColumn(rational.Int(cost), simplex.Between(rational.Rat{}, one), nil)
	}
	var entries rational.Vector
	words := strings.Fields(body)
	for k, word := range words {
		if column, is := columns[word]; is {
			entries = append(entries, rational.Entry{Index: column, Value: one})
		} else if word == "=" || word == ">=" {
			demand := rational.Int(int64(words[k+1][0] - '0'))
			lp.AddRow(simplex.Bounds{Lower: demand, Upper: demand, HasLower: true, HasUpper: word == "="}, entries)
			entries = entries[:0]
		}
	}
	result, err := lp.Solve(context.Background())
	if err == nil {
		fmt.Println(result.Value, result.Value.Float64())
	}
	return err
}
