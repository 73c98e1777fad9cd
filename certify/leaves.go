package certify

import (
	"slices"
)

// checkLeaves checks that no leaf has a cheap route on the live pairs.
func checkLeaves(work allowance, root root, pool *pool, leaves []leaf, g goal) Claim {
	const id = "leaves"
	if len(leaves) == 0 {
		return g.claim(id, root.bound).orElse("there is no tree, and the root's bound is too low")
	}
	const leavesPerJob = 16
	live := &rows{pairList: root.live}
	jobs := slices.Collect(slices.Chunk(leaves, leavesPerJob))
	worst := make([]Claim, len(jobs))
	work.eachOn(len(jobs), len(jobs), func(job int) {
		labels := pool.newLabels()
		worst[job] = accept(id, "")
		for _, l := range jobs[job] {
			worst[job] = worse(worst[job], checkLeaf(work, live, labels, l, g))
		}
	})
	claim := accept(id, "")
	for _, c := range worst {
		claim = worse(claim, c)
	}
	return claim
}

// worse returns the first of two claims that fails, or else the one with the lower bound.
func worse(a, b Claim) Claim {
	if a.Holds && (!b.Holds || a.RHS == nil || b.RHS != nil && b.RHS.Cmp(a.RHS) < 0) {
		return b
	}
	return a
}

func checkLeaf(work allowance, live *rows, labels *labels, l leaf, g goal) Claim {
	const id = "leaves"
	var onSets []*side
	uses := map[int]bool{}
	isEmpty := false // it has no route on the live pairs
	for s := l.above; s != nil && work.spend(stepsPerFraction); s = s.above {
		if s.Set != nil {
			onSets = append(onSets, s)
		} else if k, isLive := live.index[s.edge()]; isLive {
			uses[k] = s.isSecond
		} else if s.isSecond {
			isEmpty = true
		}
	}
	slices.Reverse(onSets)
	m, err := readMultipliers(labels.pool, l.dual, onSets)
	if err != nil {
		return reject(id, "the dual of node %d: %v", l.node, err)
	}
	if isEmpty {
		return accept(id, "")
	}
	reduced, objective := live.reducedCosts(&work, labels, m)
	bound := live.leastCost(reduced, objective, uses)
	return g.claim(id, bound).orElse("the bound of node %d is too low", l.node)
}
