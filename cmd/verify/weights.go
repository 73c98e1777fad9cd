package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/internal/lab/weights"
	"github.com/narrowcut/narrowcut/internal/show/findings"
)

func (a *app) weightsCommand() *cobra.Command {
	var steps int
	var output string
	cmd := &cobra.Command{
		Use:   "weights [FILE]",
		Short: "Check the analysis's weights h for all z, or find the best",
		Long: `The published ratios for best-of-many with deletion rest on one inequality in z,
for a function h from [0,1] to [0,1] that weights the walks. This decides it for all z.

FILE has a step of h on each line: where it starts, and its value. Without FILE the
published weights are checked. The exit code is 1 if the inequality fails.`,
		Example: "  verify weights\n  verify weights --steps 100 -o best.txt && verify weights best.txt",
		Args:    takes(0, 1),
	}
	cmd.Flags().IntVar(&steps, "steps", 0, "find the best weights on `K` equal steps, and a ratio that no weights can beat")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the weights that --steps finds to this `file`")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		ctx := cmd.Context()
		searches := cmd.Flags().Changed("steps")
		var results findings.Weights
		switch {
		case searches && len(args) > 0:
			return errors.New("give either a FILE or --steps")
		case searches:
			results, err = bestWeights(ctx, steps, output)
		case output != "":
			return errors.New("--output is for the weights that --steps finds")
		case len(args) > 0:
			results, err = weightsOfFile(ctx, args[0])
		default:
			results, err = weights.Published()
		}
		if err != nil {
			return err
		}
		return show(a, results.JSON, results.Text, verdict(results.Hold()))
	}
	return cmd
}

func bestWeights(ctx context.Context, steps int, output string) (findings.Weights, error) {
	if err := checkOutputs(nil, output); err != nil {
		return nil, err
	}
	r, err := await(ctx, func() (*weights.Result, error) { return weights.Best(ctx, steps) })
	if err != nil {
		return nil, fmt.Errorf("--steps %d: %w", steps, err)
	}
	return findings.Weights{r}, save(ctx, output, func(w io.Writer) error { return weights.Write(w, r) })
}

func weightsOfFile(ctx context.Context, path string) (findings.Weights, error) {
	h, err := read(ctx, path, weights.Read)
	if err != nil {
		return nil, err
	}
	r, err := await(ctx, func() (*weights.Result, error) { return weights.Check(path, h) })
	return findings.Weights{r}, err
}
