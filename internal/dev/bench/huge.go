//go:build linux

package main

import (
	"fmt"
	"math/big"

	"github.com/narrowcut/narrowcut/internal/dev/shapes"
	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/tsp"
)

// huge times matrices whose costs floats cannot tell apart, beside the plain matrix that they are made from.
func (b *bench) huge() error {
	const n, forbiddenShare = 1000, 0.3
	cities, err := shapes.New("uniform", n, 0, 1)
	if err != nil {
		return err
	}
	plain := cities.Costs.At
	huge, _ := new(big.Rat).SetString("1e30")
	offset := func(u, v tsp.City) *big.Rat { return new(big.Rat).Add(huge, plain(u, v)) }
	forbidden := func(u, v tsp.City) *big.Rat {
		if space.NewPair(space.Site(u), space.Site(v)).Scatter() < forbiddenShare {
			return huge
		}
		return plain(u, v)
	}
	var commands [][]string
	for k, cost := range []func(u, v tsp.City) *big.Rat{plain, offset, forbidden} {
		costs, err := tsp.FromRationals(n, cost)
		if err != nil {
			return err
		}
		file := fmt.Sprint("matrix", k, ".tsp")
		if err := b.write(file, tsp.NewInstance("matrix", costs)); err != nil {
			return err
		}
		commands = append(commands, []string{b.verify, "lp", file, "--circuit"}, []string{b.verify, "lp", file})
	}
	m, err := b.inTurn(commands...)
	if err != nil {
		return err
	}
	header("matrix of 1,000 cities", "circuit s", "path s", "over plain")
	for k, name := range []string{"plain", "10³⁰ added to every cost", "10³⁰ for three pairs in ten"} {
		circuit, path := m[2*k], m[2*k+1]
		row(name, circuit.time(), path.time(), fmt.Sprintf("%.2f", max(circuit.seconds/m[0].seconds, path.seconds/m[1].seconds)))
	}
	return nil
}
