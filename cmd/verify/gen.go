package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/tsplib"
)

func (a *app) genCommand() *cobra.Command {
	var n int
	var seed uint64
	var path string
	var point pointOutput
	var rows [][]string
	for _, family := range gen.All() {
		rows = append(rows, []string{"  " + family.Name, family.About})
	}
	cmd := &cobra.Command{
		Use:   "gen FAMILY",
		Short: "Write a generated instance",
		Long:  "Write a generated instance, which is exactly metric unless its family says otherwise. Its ends are the first and the last city.\n\nFamilies:\n" + render.Table(rows),
		Example: `  verify gen euclidean --n 1000 --seed 7 -o cities.tsp
  verify gen mixture --n 14 -o m.tsp --point-out m.x && verify run m.tsp --point m.x
  verify gen cycle --n 40 | verify run -`,
		Args: takes(1, 1), ValidArgs: gen.AllNames(),
	}
	cmd.Flags().IntVar(&n, "n", 12, "the number of cities")
	cmd.Flags().Uint64Var(&seed, "seed", 1, "the random seed")
	cmd.Flags().StringVarP(&path, "output", "o", "", "write the instance to this `file` (default stdout)")
	point.add(cmd, "the family's point, or else the LP's optimum,")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		if path == "-" {
			path = ""
		}
		if a.json && path == "" {
			return errors.New("--json needs -o: stdout cannot hold the instance too")
		}
		c, err := gen.Generate(args[0], n, seed)
		if err = errors.Join(err, checkOutputs(nil, path, point.path)); err != nil {
			return err
		}
		if point.path != "" {
			x, err := c.PointOrOptimum(ctx)
			if err != nil {
				return err
			}
			if err := save(ctx, point.path, func(w io.Writer) error { return point.write(w, n, x) }); err != nil {
				return err
			}
		}
		write := func(w io.Writer) error {
			return tsplib.Write(w, c.Instance, fmt.Sprintf("verify gen %s --n %d --seed %d", args[0], n, seed))
		}
		if path == "" {
			return write(os.Stdout)
		}
		if err := save(ctx, path, write); err != nil {
			return err
		}
		type generated struct {
			Instance render.Instance `json:"instance"`
			File     string          `json:"file"`
			Point    string          `json:"point,omitempty"`
		}
		return show(a, func() generated { return generated{render.NewInstance(c.Instance, false), path, point.path} }, func() string { return "" }, 0)
	}
	return cmd
}
