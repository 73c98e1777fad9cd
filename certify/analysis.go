package certify

// checkAnalysis checks the paper's proof at a feasible point, step by step, for
// as long as the objects that the next step speaks of are known to exist.
func checkAnalysis(work allowance, r *Report, x *point, s statement, cert *Certificate) {
	cuts, claim := checkChain(work, x, cert.Parts) // Lemma 1
	if !r.record(claim) {
		return
	}
	layers, claim := checkLayers(cuts, cert.Layers)
	if !r.record(claim) {
		return
	}
	r.CutSizes = cuts.exactSizes(layers)

	byCost := x.byCost()
	trees, claims := inEach(work, layers, func(i int) (tree, []Claim) {
		t, claim := checkMatroid("matroid", layers[i], cert.Layers[i].Tree, byCost) // Lemma 2
		return t, []Claim{claim}
	})
	if !r.record(claims...) || work.err() != nil {
		return
	}
	if cert.isDecomposed() {
		r.record(checkDecomposition(x, layers, cert.Layers)) // Lemma 3
	}
	saved := savings(cuts, trees)
	r.record(checkTreeCost(trees, s.value)) // Corollary 4
	r.record(checkSavings(cuts, trees, saved))
	r.record(checkMultiplier(layers, s.gamma))

	completions := parityCompletions(cuts, layers, saved, s.gamma)
	walks, claims := inEach(work, layers, func(i int) (walk, []Claim) {
		return checkLayer(trees[i], &cert.Layers[i], completions[i], s.gamma)
	})
	r.record(claims...)
	checkConclusion(r, x, s, walks, cert) // Theorem 6
}

// checkLayer checks how one layer's forest is corrected and reconnected.
func checkLayer(t tree, witness *Layer, completion vector, g gamma) (walk, []Claim) {
	y, beyond := parityCorrection(t, completion, g)
	r, bad := reconnectionCosts(t)
	budget := reconnectionBudget(t)
	w, walkClaim := checkWalk(t, witness.Join, witness.Doubled)
	w.measure(t, y, r, bad, mul(g.complement, budget))
	joinCost, joinClaim := checkJoin(t, witness.Join, r, sum(w.Parity, w.Reconnection))
	w.Join = joinCost
	return w, []Claim{
		checkParity(t, y, beyond),
		checkBadEdges(t.point, y, bad, g), // Claim 1
		checkTransportation(t.layer, witness.Flow, witness.Hall),
		checkHalfReconnection(t.point, r, bad, budget), // Claim 2
		checkReconnection(w.Reconnection, budget, g),   // Lemma 5
		joinClaim,
		checkDoubling(t.point, witness.Join, witness.Doubled, r),
		walkClaim,
	}
}

// inEach runs a check in each layer, side by side, and numbers its claims.
func inEach[T any](work allowance, layers []*layer, check func(i int) (T, []Claim)) ([]T, []Claim) {
	found := make([]T, len(layers))
	byLayer := make([][]Claim, len(layers))
	work.each(len(layers), func(i int) {
		found[i], byLayer[i] = check(i)
	})
	claims := make([]Claim, 0, len(layers)*len(byLayer[0]))
	for i := range layers {
		for _, claim := range byLayer[i] {
			claim.Layer = i + 1
			claims = append(claims, claim)
		}
	}
	return found, claims
}

func (cert *Certificate) isDecomposed() bool {
	for _, l := range cert.Layers {
		if len(l.Decomposition) > 0 {
			return true
		}
	}
	return false
}
