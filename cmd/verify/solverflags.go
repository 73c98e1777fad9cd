package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/subject"
	"github.com/narrowcut/narrowcut/tsplib"
)

// A solver's defaults.
const (
	solverTimeout = time.Minute
	fewestIfExact = 2 // cities
)

// solverFlags make a user's program the subject.
type solverFlags struct{ campaign.Solver }

func (f *solverFlags) addProgram(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.Command, "solver", "", "the subject is this shell `command`; {} stands for a TSPLIB file, and it prints a route")
	cmd.Flags().BoolVar(&f.Stream, "solver-stream", false, "start it once, and speak JSON lines with it")
}

func (f *solverFlags) add(cmd *cobra.Command) {
	f.addProgram(cmd)
	cmd.Flags().StringVar(&f.Ratio, "ratio", "", "with --solver: the claim that its route costs at most `P/Q` times the optimum")
	cmd.Flags().StringVar(&f.Against, "against", campaign.AgainstOpt, "with --solver: whose optimum that is, lp or opt")
	cmd.Flags().BoolVar(&f.Circuit, "circuit", false, "with --solver: it finds circuits, and not paths")
	offer(cmd, "against", campaign.AgainstLP, campaign.AgainstOpt)
}

// apply sets the solver, and for a new campaign on an exact one, families and sizes that suit it.
func (f *solverFlags) apply(s *campaign.Settings, given func(flag string) bool, isNew bool) error {
	switch {
	case given("solver") && f.Command == "":
		return errors.New("--solver needs a command")
	case f.Command == "" && s.Solver != nil:
		return noProgram(s.Solver)
	case f.Command == "" && (given("solver-stream") || given("ratio") || given("against") || given("circuit")):
		return errors.New("--solver-stream, --ratio, --against and --circuit go with --solver")
	case f.Command == "":
		return nil
	}
	if ratio, err := tsplib.ParseNumber(f.Ratio); err == nil {
		f.Ratio = ratio.RatString()
	}
	solver := f.Solver
	if old := s.Solver; old != nil {
		for flag, keep := range map[string]func(){
			"solver-stream": func() { solver.Stream = old.Stream }, "ratio": func() { solver.Ratio = old.Ratio },
			"against": func() { solver.Against = old.Against }, "circuit": func() { solver.Circuit = old.Circuit },
		} {
			if !given(flag) {
				keep()
			}
		}
	}
	s.Solver = &solver
	if isNew && solver.ClaimsToBeExact() {
		s.Families = gen.AllNames()
		s.MinCities = fewestIfExact
	}
	return nil
}

func noProgram(stored *campaign.Solver) error {
	return fmt.Errorf("%w; this one names %.200q", campaign.ErrNoProgram, stored.Command)
}

// start gives a campaign the program of the command line, and never a stored one. It returns what ends that.
func (f *solverFlags) start(c *campaign.Campaign, timeout time.Duration) (stop func(), err error) {
	switch stored := c.Settings.Solver; {
	case stored == nil && f.Command != "":
		return nil, fmt.Errorf("%s is no campaign on a solver", c.Dir)
	case stored == nil:
		return func() {}, nil
	case f.Command == "":
		return nil, noProgram(stored)
	}
	program := &subject.Program{Command: f.Command, Stream: c.Settings.Solver.Stream || f.Stream, Timeout: timeout}
	c.Use(program)
	return program.Close, nil
}
