//go:build linux

package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/narrowcut/narrowcut/internal/dev/shared"
)

// A ratio collects one ratio of times over all instances.
type ratio struct {
	name     string
	logs     []float64
	worst    float64
	worstFor string
}

func (r *ratio) add(instance string, a, b measure) string {
	value := a.seconds / b.seconds
	r.logs = append(r.logs, math.Log(value))
	if value > r.worst {
		r.worst, r.worstFor = value, instance
	}
	if b.timedOut {
		return fmt.Sprintf("< %.2f", value)
	}
	return fmt.Sprintf("%.2f", value)
}

func summarise(ratios ...*ratio) {
	fmt.Println()
	header("ratio of times", "geometric mean", "worst", "on")
	for _, r := range ratios {
		sum := 0.0
		for _, log := range r.logs {
			sum += log
		}
		row(r.name, fmt.Sprintf("%.3f", math.Exp(sum/float64(len(r.logs)))), fmt.Sprintf("%.2f", r.worst), r.worstFor)
	}
}

// A problem is an instance with ends, and its LP's optimum if that is known.
type problem struct {
	name, path, want string
	cities, from, to int
}

func (b *bench) problems() (problems []problem, err error) {
	references, err := shared.References()
	for _, r := range references {
		if (r.Cities < b.from || r.Cities > b.to) && r.Name != "ts225" { // it is built to be degenerate
			continue
		}
		problems = append(problems, problem{r.Name + " circuit", r.Path, r.CircuitLP, r.Cities, 1, 1}, problem{r.Name + " path", r.Path, r.PathLP, r.Cities, 1, r.Cities})
		if slices.Contains([]string{"fl1577", "d2103", "u2319", "fl3795", "pla7397"}, r.Name) {
			problems = append(problems, problem{r.Name + " 10 to 11", r.Path, "-", r.Cities, 10, 11},
				problem{fmt.Sprintf("%s 2 to %d", r.Name, r.Cities/2), r.Path, "-", r.Cities, 2, r.Cities / 2})
		}
	}
	return problems, err
}

func (b *bench) peer() error {
	problems, err := b.problems()
	if err != nil {
		return err
	}
	dir, _ := shared.Dir() // References has found it
	peer := filepath.Join(b.dir, "peer")
	if _, err := b.once("sh", filepath.Join(dir, "peer", "build"), peer); err != nil {
		return err
	}
	all := &ratio{name: "lp / peer"}
	one := &ratio{name: "lp on one core / peer"}
	run := &ratio{name: "run / lp"}
	check := &ratio{name: "check / run, from 1,000 cities"}
	header("instance", "peer s", "lp s", "lp / peer", "one core / peer", "run / lp", "check / run", "peer MiB", "lp MiB", "run MiB", "lp's phases %")
	for _, p := range problems {
		from := fmt.Sprint(p.from)
		to := fmt.Sprint(p.to)
		verify := func(words ...string) []string {
			return append([]string{b.verify}, append(words, p.path, "--from", from, "--to", to)...)
		}
		if _, err := b.once(verify("run", "--cert", "cert.json")...); err != nil {
			return err
		}
		m, err := b.inTurn([]string{peer, p.path, from, to}, verify("lp", "--timings"), append([]string{"GOMAXPROCS=1"}, verify("lp")...),
			verify("run"), []string{b.verify, "check", p.path, "cert.json"})
		if err != nil {
			return err
		}
		if value, err := m[1].optimum(); err != nil || value != p.want && p.want != "-" || value+"\n" != m[0].stdout && !m[0].timedOut {
			return fmt.Errorf("%s: we have %q, the peer %q, and the reference %q", p.name, value, m[0].stdout, p.want)
		}
		checked := "-"
		if p.cities >= 1000 {
			checked = check.add(p.name, m[4], m[3])
		}
		row(p.name, m[0].time(), m[1].time(), all.add(p.name, m[1], m[0]), one.add(p.name, m[2], m[0]), run.add(p.name, m[3], m[1]), checked,
			m[0].memory(), m[1].memory(), m[3].memory(), m[1].phases())
	}
	summarise(all, one, run, check)
	return nil
}

func (b *bench) growth() error {
	header("uniform cities", "lp s", "lp MiB", "run s", "run MiB", "lp's phases %")
	for _, n := range []string{"10", "1000", "10000", "100000", "1000000"} {
		if _, err := b.once(b.verify, "gen", "euclidean", "--n", n, "-o", "uniform.tsp"); err != nil {
			return err
		}
		m, err := b.inTurn([]string{b.verify, "lp", "uniform.tsp", "--timings"}, []string{b.verify, "run", "uniform.tsp"})
		if err != nil {
			return err
		}
		row(n, m[0].time(), m[0].memory(), m[1].time(), m[1].memory(), m[0].phases())
	}
	return nil
}
