package formal

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/narrowcut/narrowcut/certify"
)

// A pool holds a proof's sets and cuts: the certificate's under their own indices, and then those that it adds.
type pool struct {
	size     int     // the number of places
	sets     [][]int // the bounds of their intervals
	stated   int     // how many of them the certificate has
	cuts     []string
	subtours map[int]int // the added cut on a set
	level    []int       // by place, in the star at hand
}

var errNoSet = errors.New("it names a set that it does not have")

func newPool(g *graph, search *certify.Search) (*pool, error) {
	p := &pool{size: g.size(), stated: len(search.Sets), subtours: map[int]int{}, level: make([]int, g.size())}
	for k, bounds := range search.Sets {
		isInside := len(bounds) == 0 || bounds[0] >= 0 && bounds[len(bounds)-1] <= len(g.order)
		if len(bounds)%2 != 0 || !slices.IsSorted(bounds) || !isInside {
			return nil, fmt.Errorf("its set %d is no list of intervals", k)
		}
		moved := make([]int, len(bounds))
		for i, place := range bounds {
			moved[i] = g.boundary(place)
		}
		p.sets = append(p.sets, moved)
	}
	for k, cut := range search.Cuts {
		if err := p.addCut(cut); err != nil {
			return nil, fmt.Errorf("its cut %d: %w", k, err)
		}
	}
	if len(p.cuts) == 0 { // tspcheck's table of them is never empty
		p.subtour(p.addSet([]int{0, 1}))
	}
	return p, nil
}

func (p *pool) addSet(bounds []int) int {
	p.sets = append(p.sets, bounds)
	return len(p.sets) - 1
}

func (p *pool) isUnstated(set int) bool { return set < 0 || set >= p.stated }

func (p *pool) members(set int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for interval := range slices.Chunk(p.sets[set], 2) {
			for place := interval[0]; place < interval[1]; place++ {
				if !yield(place) {
					return
				}
			}
		}
	}
}

// smallerSide returns a set that the same pairs cross. tspcheck's time grows with the sizes of the sets.
func (p *pool) smallerSide(set int) int {
	size := 0
	for interval := range slices.Chunk(p.sets[set], 2) {
		size += interval[1] - interval[0]
	}
	if 2*size <= p.size {
		return set
	}
	return p.addSet(slices.Concat([]int{0}, p.sets[set], []int{p.size}))
}

// subtour returns the name of the subtour cut on a set.
func (p *pool) subtour(set int) int {
	if _, has := p.subtours[set]; !has {
		p.subtours[set] = len(p.cuts)
		p.cuts = append(p.cuts, fmt.Sprint("subtour ", set, " 2"))
	}
	return p.subtours[set]
}

func (p *pool) addCut(cut certify.Cut) (err error) {
	handles := append([]int{cut.Handle}, cut.Inner...)
	var halves []int
	for _, d := range cut.Dominoes {
		halves = append(halves, d.A, d.B)
	}
	var reason string
	switch {
	case slices.ContainsFunc(slices.Concat(handles, cut.Teeth, halves, cut.Atoms), p.isUnstated):
		return errNoSet
	case len(cut.Teeth) > 0 && len(halves) > 0, len(cut.Teeth) == 0 && len(cut.Inner) > 0, len(cut.Lengths) > 0 && len(cut.Teeth)+len(halves) > 0:
		return errors.New("it is of no one kind")
	case len(cut.Atoms)+len(cut.Lengths) > 0:
		reason, err = local(append(handles, cut.Atoms...), cut)
	case len(cut.Teeth) > 0:
		reason, err = p.star(handles, cut.Teeth)
	case len(halves) > 0:
		reason = fmt.Sprint("domino-parity ", p.smallerSide(cut.Handle), " ", inPairs(halves))
	default:
		reason = fmt.Sprint("subtour ", p.smallerSide(cut.Handle))
	}
	p.cuts = append(p.cuts, fmt.Sprint(reason, " ", cut.AtLeast))
	return err
}

// star spells one with the weights of its teeth, which a certificate leaves to its checker.
func (p *pool) star(handles, teeth []int) (string, error) {
	clear(p.level)
	for depth, handle := range handles {
		for place := range p.members(handle) {
			if p.level[place] != depth {
				return "", errors.New("its handles do not each lie within the last")
			}
			p.level[place]++
		}
	}
	var weighted []int
	for _, tooth := range teeth {
		var levels []int
		for place := range p.members(tooth) {
			levels = append(levels, p.level[place])
		}
		slices.Sort(levels)
		weight := 1
		for k := 1; k < len(levels); k++ {
			weight = max(weight, levels[k]-levels[k-1])
		}
		weighted = append(weighted, tooth, weight)
	}
	return fmt.Sprint("star ", counted(handles), " ", inPairs(weighted)), nil
}

func local(atoms []int, cut certify.Cut) (string, error) {
	spelt := fmt.Sprint("local ", len(atoms))
	for i, atom := range atoms {
		if len(cut.Lengths) != len(atoms) || len(cut.Lengths[i]) != len(atoms)-i {
			return "", errors.New("it has not just one length for each two atoms, and for each atom and the rest")
		}
		spelt += fmt.Sprint(" ", atom, " ", counted(cut.Lengths[i]))
	}
	return fmt.Sprint(spelt, " ", cut.AtLeast), nil
}

// inPairs spells a list whose entries are two numbers each.
func inPairs(numbers []int) string {
	spelt := fmt.Append(nil, len(numbers)/2)
	for _, number := range numbers {
		spelt = fmt.Append(spelt, " ", number)
	}
	return string(spelt)
}

func (p *pool) write(out *bytes.Buffer) {
	fmt.Fprintln(out, "sets", len(p.sets))
	for _, bounds := range p.sets {
		fmt.Fprintln(out, inPairs(bounds))
	}
	fmt.Fprintln(out, "cuts", len(p.cuts))
	for _, cut := range p.cuts {
		fmt.Fprintln(out, cut)
	}
}
