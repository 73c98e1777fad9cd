package certify_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// frozen are certificates of each format version, as stored. They must never be regenerated.
var frozen = map[string]certify.Outcome{
	"vertex.theorem.json": certify.Holds, "vertex.circuit.json": certify.Holds, "vertex.free.json.gz": certify.Holds,
	"vertex.optimum.json": certify.Holds, "vertex.bound.json": certify.Holds, "tight.point.json": certify.Holds,
	"village.optimum.json": certify.Holds, "broken.trail.json": certify.NotMetric,
	"../v2/vertex.theorem.json": certify.Holds, "../v2/vertex.circuit.json": certify.Holds,
	knot: certify.Holds, streetsSolved: certify.Holds, streetsLP: certify.Holds,
	hinted: certify.Holds, "../v3/streets.rules.json": certify.Holds, "../v3/streets.conflict.json": certify.Holds, "../v3/knot.second.json": certify.Holds,
	"../v3/near.solved.json": certify.Holds, "../v3/prism.local.json": certify.Holds,
}

func sample(t *testing.T, name string) (*tsp.Instance, *certify.Certificate) {
	t.Helper()
	open := func(name string) *bytes.Reader {
		data, err := os.ReadFile(filepath.Join("testdata", "v1", name))
		require.NoError(t, err)
		return bytes.NewReader(data)
	}
	stem, _, _ := strings.Cut(filepath.Base(name), ".")
	instances, err := filepath.Glob("testdata/v*/" + stem + ".[tc]s[pv]")
	require.NoError(t, err)
	in, _, err := tsplib.Read(open("../../"+instances[0]), stem, tsplib.Options{AnyCosts: true})
	require.NoError(t, err)
	cert, err := certify.Read(open(name), name, in.N())
	require.NoError(t, err)
	return in, cert
}

// check requires that the plain mode fails the same claims.
func check(t *testing.T, in *tsp.Instance, cert *certify.Certificate) *certify.Report {
	t.Helper()
	report, err := certify.Check(t.Context(), in, cert)
	require.NoError(t, err)
	plain := expect(t, in, cert, certify.Expectation{Plain: true})
	require.Equal(t, report.Outcome, plain.Outcome)
	require.Equal(t, failed(report), failed(plain))
	return report
}

func encode(t *testing.T, cert *certify.Certificate) []byte {
	var out bytes.Buffer
	require.NoError(t, certify.Write(&out, cert))
	return out.Bytes()
}

func TestFrozenCertificatesStillHoldAndMeetTheSchema(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile("../docs/certificate.schema.json")
	require.NoError(t, err)
	validate := func(cert *certify.Certificate) error {
		document, err := jsonschema.UnmarshalJSON(bytes.NewReader(encode(t, cert)))
		require.NoError(t, err)
		return schema.Validate(document)
	}
	for name, want := range frozen {
		in, cert := sample(t, name)
		assert.Equal(t, want, check(t, in, cert).Outcome, name)
		require.NoError(t, validate(cert), name)
		cert.Statement.Value = "1.5"
		require.Error(t, validate(cert), name)
	}
}
