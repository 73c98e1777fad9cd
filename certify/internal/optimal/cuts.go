package optimal

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/narrowcut/narrowcut/certify/internal/graph"
	"github.com/narrowcut/narrowcut/certify/internal/limits"
	"github.com/narrowcut/narrowcut/certify/internal/verdict"
	"github.com/narrowcut/narrowcut/tsp"
)

// A pool is sets and cuts that have been checked.
type pool struct {
	order []tsp.City // all cities
	sets  [][]int    // as places in the order
	cuts  []Cut

	spared []tsp.City // the successors on a circuit T, if all others are meant; they meet x(T) ≤ N − 2
}

// maxTeeth is the most teeth, dominoes or handles in a cut: each has a bit in a word.
const maxTeeth = 63

// checkPool checks that every circuit meets every cut.
func checkPool(work limits.Allowance, order []tsp.City, search *Search) (*pool, verdict.Claim) {
	const id = "cuts"
	p := &pool{order: order, sets: search.Sets}
	for k, places := range p.sets {
		if !graph.IsRising(places, len(order)+1) || len(places)%2 != 0 {
			return &pool{}, verdict.Reject(id, "set %d is no rising list of places that start and end its stretches", k)
		}
	}
	labels := p.newLabels()
	for k, cut := range search.Cuts {
		if err := p.validate(cut, labels); err != nil {
			return &pool{}, verdict.Reject(id, "cut %d: %v", k, err)
		}
		if !work.Spend(p.extent(cut) + 1<<len(cut.Atoms)) {
			break
		}
		p.cuts = append(p.cuts, cut)
	}
	return p, verdict.Accept(id, fmt.Sprintf("each of %d holds for every route", len(p.cuts)))
}

// validate checks a cut's reason, and that its right side follows from that.
func (p *pool) validate(cut Cut, labels *labels) error {
	for set := range cut.sets() {
		if set < 0 || set >= len(p.sets) {
			return errors.New("it names a set that does not exist")
		}
	}
	teeth := len(cut.Teeth) + len(cut.Dominoes)
	switch {
	case len(cut.Teeth) > 0 && len(cut.Dominoes) > 0 || len(cut.Teeth) == 0 && len(cut.Inner) > 0:
		return errors.New("it mixes the parts of a star and of a domino-parity inequality")
	case len(cut.Atoms) > 0 && teeth > 0:
		return errors.New("it has both atoms and teeth or dominoes")
	case teeth > maxTeeth || len(cut.Inner) >= maxTeeth:
		return fmt.Errorf("it has over %d teeth, dominoes or handles", maxTeeth)
	case teeth > 0 && teeth%2 == 0:
		return errors.New("it has an even number of teeth or dominoes")
	}
	if err := cut.checkLengths(); err != nil {
		return err
	}
	labels.load(cut)
	var least int
	var err error
	switch {
	case len(cut.Teeth) > 0:
		least, err = labels.starSide(cut)
	case len(cut.Dominoes) > 0:
		least, err = labels.dominoSide(cut)
	case len(cut.Atoms) > 0:
		least, err = labels.localSide(cut)
	case p.isProper(cut.Handle):
		least = 2
	default:
		err = errors.New("its set holds no city or all of them")
	}
	if err == nil && (cut.AtLeast > least || cut.AtLeast < 0) {
		return fmt.Errorf("its right side is %d, and its reason gives only 0 to %d", cut.AtLeast, least)
	}
	return err
}

// sets yields the sets that a cut names.
func (c Cut) sets() iter.Seq[int] {
	return func(yield func(int) bool) {
		more := yield(c.Handle)
		for _, set := range slices.Concat(c.Inner, c.Teeth, c.Atoms) {
			more = more && yield(set)
		}
		for _, d := range c.Dominoes {
			more = more && yield(d.A) && yield(d.B)
		}
	}
}

// members yields the cities of a set.
func (p *pool) members(set int) iter.Seq[tsp.City] {
	return func(yield func(tsp.City) bool) {
		for places := p.sets[set]; len(places) > 0; places = places[2:] {
			for _, v := range p.order[places[0]:places[1]] {
				if !yield(v) {
					return
				}
			}
		}
	}
}

func (p *pool) size(set int) (size int) {
	for places := p.sets[set]; len(places) > 0; places = places[2:] {
		size += places[1] - places[0]
	}
	return size
}

// extent sums the sizes of a cut's sets.
func (p *pool) extent(cut Cut) (cities int) {
	for set := range cut.sets() {
		cities += p.size(set)
	}
	return cities
}

// isProper reports whether a set exists, and has cities both in it and outside.
func (p *pool) isProper(set int) bool {
	return 0 <= set && set < len(p.sets) && 0 < p.size(set) && p.size(set) < len(p.order)
}
