package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// These are of the kinds on which exact solvers are known to crash, hang or overflow.
func TestSolveOnAwkwardFiles(t *testing.T) {
	table, err := os.ReadFile("testdata/solver.tsv")
	require.NoError(t, err)
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		args := append([]string{"solve", "--json", "testdata/" + cells[0]}, strings.Fields(cells[1])...)
		out, err := exec.CommandContext(t.Context(), "verify", args...).Output()
		require.NoError(t, err, line)
		var got struct {
			Bound string
			Path  struct{ Optimal bool }
		}
		require.NoError(t, json.Unmarshal(out, &got))
		assert.Equal(t, cells[2], got.Bound, line)
		assert.True(t, got.Path.Optimal, line)
	}
}
