//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func verify(t *testing.T, args ...string) string {
	out, err := exec.CommandContext(t.Context(), "verify", args...).Output()
	require.NoError(t, err)
	return string(out)
}

func TestACampaignSurvivesKillsAndAFullDisk(t *testing.T) {
	t.Parallel()
	whole, hurt := t.TempDir(), t.TempDir()
	want := verify(t, "campaign", "run", whole, "--count", "5000", "--json")
	blocks := func() int {
		paths, _ := filepath.Glob(filepath.Join(hurt, "blocks", "*.json"))
		return len(paths)
	}
	for _, signal := range []os.Signal{os.Kill, os.Interrupt, os.Kill} {
		cmd := exec.CommandContext(t.Context(), "verify", "campaign", "run", hurt, "--count", "5000")
		before := blocks()
		require.NoError(t, cmd.Start())
		require.Eventually(t, func() bool { return blocks() > before+3 }, time.Minute, time.Millisecond)
		require.NoError(t, cmd.Process.Signal(signal))
		_ = cmd.Wait() // how it ended does not matter
	}
	require.Contains(t, verify(t, "campaign", "status", hurt), "of 5000 cases so far")

	// A limit on the size of files makes writes fail half way, as a full disk does.
	full := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -f 1; exec verify campaign run "$0"`, hurt)
	out, _ := full.CombinedOutput()
	require.Equal(t, 2, full.ProcessState.ExitCode())
	require.Contains(t, string(out), "nothing is lost")

	require.JSONEq(t, want, verify(t, "campaign", "run", hurt, "--json"))
	require.NoError(t, exec.CommandContext(t.Context(), "diff", "-r", whole, hurt).Run())
}

func TestCtrlCWhileReadingLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	cmd := exec.CommandContext(t.Context(), "verify", "run", "-", "--cert", filepath.Join(dir, "c.json"))
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdin, err := cmd.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	_, err = stdin.Write(bytes.Repeat([]byte("COMMENT: more than a pipe holds\n"), 1<<15))
	require.NoError(t, err)
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	require.Error(t, cmd.Wait())
	require.Contains(t, stderr.String(), "stopped before there was a result")
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Empty(t, entries)
}
