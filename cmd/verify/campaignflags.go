package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/lab/compare"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
)

// coneCities is the most, by default, in the vertices that --search cone starts from.
const coneCities = 10

const defaultSteps, defaultConeSteps = 3000, 40

// settingsFlags define a campaign. On one that exists, those left out keep its values.
type settingsFlags struct {
	given                 campaign.Settings
	solver                solverFlags
	cities                string
	count                 int64
	duration, caseTimeout time.Duration
}

func (f *settingsFlags) add(cmd *cobra.Command) {
	flags, d := cmd.Flags(), campaign.Default()
	flags.Int64Var(&f.count, "count", 0, "the number of cases; a larger one extends a campaign")
	flags.DurationVar(&f.duration, "duration", 0, "stop after this long")
	flags.DurationVar(&f.caseTimeout, "case-timeout", campaign.DefaultCaseTimeout, "record a case that takes longer as a failure; for --solver, each of its answers, by default after 1m")
	f.solver.add(cmd)
	flags.Uint64Var(&f.given.Seed, "seed", d.Seed, "the random seed")
	flags.StringVar(&f.cities, "n", "6..14", "the number of cities, or a `range` of them")
	flags.StringSliceVar(&f.given.Families, "family", nil, "the `families` to draw from (default the first ten; see verify gen --help)")
	flags.StringVar(&f.given.Gamma, "gamma", d.Gamma, "the γ of the analysis, as `P/Q`")
	flags.StringVar(&f.given.Algorithm, "algorithm", d.Algorithm, "the subject: any `id` of verify compare")
	flags.StringVar(&f.given.Search, "search", "", "make each case a climb toward a high `ratio`: walk, bound or opt; or cone, for the walk by exact steps from every vertex")
	flags.Lookup("search").NoOptDefVal = campaign.RatioWalk
	flags.IntVar(&f.given.Steps, "steps", defaultSteps, "with --search: the steps of each climb; for cone, by default 40")
	flags.BoolVar(&f.given.MetricStep, "metric-step", false, "with --search: let a step jump to the worst metric for the point at hand")
	offer(cmd, "family", gen.AllNames()...)
	offer(cmd, "algorithm", compare.IDs()...)
	offer(cmd, "search", campaign.Searches...)
}

// open creates, extends or resumes the campaign in the directory that args name.
func (f *settingsFlags) open(cmd *cobra.Command, args []string) (*campaign.Campaign, error) {
	if len(args) == 2 { // --search may stand alone, so its value comes as an argument
		k := slices.IndexFunc(args, func(arg string) bool { return slices.Contains(campaign.Searches, arg) })
		if k < 0 || !cmd.Flags().Changed("search") {
			return nil, fmt.Errorf("usage: %s; --search takes walk, bound, opt or cone", cmd.UseLine())
		}
		f.given.Search, args = args[k], args[1-k:]
	}
	settings := campaign.Default()
	count := f.count
	old, err := campaign.Open(args[0])
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return nil, err
	case f.duration < 0 || f.caseTimeout <= 0 || count > campaign.Unlimited || count < 1 && cmd.Flags().Changed("count"):
		return nil, errors.New("--count, --duration and --case-timeout must be positive")
	case err == nil && old.Count == campaign.Unlimited && f.duration == 0:
		return nil, fmt.Errorf("%s has no count, and would run for ever; give --duration", args[0])
	case err == nil:
		settings = old.Settings
		if count != 0 && count < old.Count {
			note("%s keeps its larger count; a count can only rise", args[0])
		}
	case f.given.Search == campaign.SearchCone:
		settings.MaxCities = coneCities
		settings.Steps = defaultConeSteps
	case count == 0 && f.duration == 0:
		return nil, errors.New("a new campaign needs --count or --duration")
	case count == 0:
		count = campaign.Unlimited
	}
	if err := f.solver.apply(&settings, cmd.Flags().Changed, old == nil); err != nil {
		return nil, err
	}
	if settings.Solver != nil && !cmd.Flags().Changed("case-timeout") {
		f.caseTimeout = solverTimeout
	}
	if err := f.apply(&settings, cmd.Flags().Changed); err != nil {
		return nil, err
	}
	if old == nil && count == 0 {
		if count, err = campaign.ConeStarts(settings); err != nil {
			return nil, err
		}
	}
	return campaign.Create(cmd.Context(), args[0], settings, count)
}

func (f *settingsFlags) apply(s *campaign.Settings, given func(flag string) bool) error {
	for flag, set := range map[string]func(){
		"seed":        func() { s.Seed = f.given.Seed },
		"family":      func() { s.Families = slices.Compact(slices.Sorted(slices.Values(f.given.Families))) },
		"algorithm":   func() { s.Algorithm = f.given.Algorithm },
		"search":      func() { s.Search = f.given.Search },
		"metric-step": func() { s.MetricStep = f.given.MetricStep },
	} {
		if given(flag) {
			set()
		}
	}
	if given("steps") || s.Search != "" && s.Steps == 0 {
		s.Steps = f.given.Steps
	}
	if given("gamma") {
		gamma, err := parseGamma(cmp.Or(f.given.Gamma, s.Gamma))
		if err != nil {
			return err
		}
		s.Gamma = gamma.RatString()
	}
	if given("n") {
		least, most, isRange := strings.Cut(f.cities, "..")
		if !isRange {
			most = least
		}
		s.MinCities, _ = strconv.Atoi(least) // 0 is refused with the other settings
		s.MaxCities, _ = strconv.Atoi(most)
	}
	return nil
}
