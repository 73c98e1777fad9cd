package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/internal/show/report"
)

func (a *app) checkCommand() *cobra.Command {
	input := inputFlags{anyCosts: true, fixed: true, takesAnyFixed: true}
	var output outputFlags
	var expected certify.Expectation
	cmd := &cobra.Command{
		Use:   "check FILE CERT",
		Short: "Check a stored certificate; solves nothing",
		Long: `Check a stored certificate against its instance. Nothing is solved.

The ends, the point and the use of --closure are the certificate's, and are printed
with what was proved. With --from, --to, --circuit or --point, a certificate for
other ends or another point is rejected.

A certificate from verify gap table, or from --search cone, is given alone, with no FILE.`,
		Example: `  verify check cities.tsp proof.json.gz
  verify check cities.tsp proof.json.gz --from 3 --to 40
  verify check --example gao gao.json --report gao.html`,
		Args: takes(1, 2),
	}
	input.addReading(cmd)
	input.addEnds(cmd)
	output.addPictures(cmd)
	cmd.Flags().BoolVar(&expected.Fixed, "fixed", false, "reject a certificate that does not keep the file's fixed edges")
	cmd.Flags().BoolVar(&input.free, "free", false, "reject a certificate that is not for any ends or, with --from, for any last city")
	cmd.Flags().StringVar(&input.example, "example", "", "in place of FILE, a figure of the paper: gao or tight")
	cmd.Flags().StringVar(&input.point, "point", "", "reject a certificate for another point than the one in this `file`")
	cmd.Flags().BoolVarP(&a.verbose, "verbose", "v", false, "show every claim in every layer")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		last := len(args) - 1
		if input.example == "" && last == 0 {
			return a.checkAlone(cmd, args[0])
		}
		if err := errors.Join(input.checkRoutes(), output.check(append(args, input.point))); err != nil {
			return err
		}
		c, err := input.load(ctx, args[:last])
		if err != nil {
			return err
		}
		cert, err := read(ctx, args[last], func(r io.Reader, name string) (*certify.Certificate, error) {
			return certify.Read(r, name, c.Instance.N())
		})
		if err != nil {
			return err
		}
		expected.Free = input.free
		expected.Start = input.keepsStart()
		expected.Ends = !input.free && (input.from != "" || input.to != "" || input.circuit)
		if input.point != "" || c.IsSubjectOf(cert.Statement) {
			expected.Point = c.Point
		}
		r, err := certify.CheckExpecting(ctx, c.Instance, cert, expected)
		if err != nil {
			return err
		}
		if err := output.writePictures(ctx, report.Subject{Certificate: cert, Report: r}); err != nil {
			return err
		}
		return a.showReport(cert, r)
	}
	return cmd
}

// checkAlone is verify check on a certificate that needs no instance.
func (a *app) checkAlone(cmd *cobra.Command, path string) (err error) {
	cmd.LocalNonPersistentFlags().VisitAll(func(f *pflag.Flag) {
		if f.Changed && f.Name != "verbose" {
			err = fmt.Errorf("--%s needs FILE and CERT; see verify check --help", f.Name)
		}
	})
	if err != nil {
		return err
	}
	report, err := read(cmd.Context(), path, func(r io.Reader, name string) (certify.AloneReport, error) {
		return certify.CheckAlone(cmd.Context(), r, name)
	})
	if err != nil {
		return fmt.Errorf("%w; usage: verify check FILE CERT, or the certificate of a gap or of choices alone", err)
	}
	if report.Gap != nil {
		return a.showGapReport(report.Gap)
	}
	object := func() render.Choices { return render.NewChoices(report.Choices) }
	return show(a, object, func() string { return render.AloneText(report) }, verdict(report.Holds()))
}

func (a *app) showGapReport(r *certify.GapReport) error {
	return show(a, func() render.Gap { return render.NewGap(r) }, func() string { return render.GapText(r) }, verdict(r.Holds))
}
