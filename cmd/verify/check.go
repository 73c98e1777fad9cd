package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/tsp"
)

func (a *app) checkCommand() *cobra.Command {
	var input inputFlags
	var output outputFlags
	cmd := &cobra.Command{
		Use:   "check FILE CERT",
		Short: "Check a stored certificate; solves nothing",
		Long: `Check a stored certificate against its instance. Nothing is solved.

The ends, γ and closure are the certificate's, and are printed with what was
proved. With --from, --to or --circuit, a certificate for other ends is rejected.`,
		Example: `  verify check cities.tsp proof.json.gz
  verify check cities.tsp proof.json.gz --from 3 --to 40
  verify check --example gao gao.json --report gao.html`,
		Args: takes(1, 2),
	}
	input.addReading(cmd)
	input.addEnds(cmd)
	output.addPictures(cmd)
	cmd.Flags().StringVar(&input.example, "example", "", "in place of FILE, a figure of the paper: gao or tight")
	cmd.Flags().BoolVarP(&a.verbose, "verbose", "v", false, "show every claim in every layer")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		ctx, last := cmd.Context(), len(args)-1
		if input.example == "" && last == 0 {
			return errors.New("usage: verify check FILE CERT; see verify check --help")
		}
		var c gen.Case
		if err = output.check(args); err == nil {
			c, err = input.load(ctx, args[:last])
		}
		if err != nil {
			return err
		}
		cert, err := read(ctx, args[last], func(r io.Reader, name string) (*certify.Certificate, error) {
			return certify.Read(r, name, c.Instance.N())
		})
		if err != nil {
			return err
		}
		report, err := certify.Check(ctx, c.Instance, cert)
		if err != nil {
			return err
		}
		if !input.admits(c.Instance, cert.Statement) {
			wrong := certify.Claim{ID: "statement", Detail: "the certificate is for other ends than those asked for"}
			report = &certify.Report{Instance: c.Instance, Claims: []certify.Claim{wrong}}
		}
		if err := output.writePictures(ctx, cert, report); err != nil {
			return err
		}
		return a.showReport(cert, report)
	}
	return cmd
}

// admits reports whether a statement has the ends that the flags ask for, if they ask.
func (f *inputFlags) admits(in *tsp.Instance, s certify.Statement) bool {
	switch {
	case f.from == "" && f.to == "" && !f.circuit:
		return true
	case s.Free:
		return false
	case in.IsCircuit():
		return s.From == s.To
	}
	return s.From == in.From && s.To == in.To
}
