package table

import (
	"slices"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// isCounting reports whether labels number the rows, from 0 or 1.
func isCounting(labels []string) bool {
	first, _ := source.ParseInteger(labels[0])
	for k, label := range labels {
		if number, err := source.ParseInteger(label); err != nil || number != first+k {
			return false
		}
	}
	return first == 0 || first == 1
}

func isWhole(label string) bool {
	_, err := source.ParseInteger(label)
	return err == nil
}

func areDistinct(labels []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(labels)))) == len(labels)
}

func isSet(label string) bool { return label != "" }

// setNames names the cities, unless the labels only number them.
func setNames(in *tsp.Instance, labels []string) {
	if isCounting(labels) {
		in.First, _ = source.ParseInteger(labels[0])
	} else if slices.ContainsFunc(labels, isSet) {
		in.Names = labels
	}
}

// warnOfTwins does so if two labels differ only in letter case, in Unicode's spelling, or as 7 and 7.0 do.
func (t *table) warnOfTwins(labels []string) {
	fold := cases.Fold()
	seen := map[string]string{}
	for _, label := range labels {
		key := fold.String(norm.NFKC.String(label))
		if number, err := source.ParseNumber(label); err == nil {
			key = number.RatString()
		}
		if twin, has := seen[key]; has {
			t.Note("warning: %+.40q and %+.40q are taken as two cities, and differ only in their spelling", twin, label)
			return
		}
		seen[key] = label
	}
}
