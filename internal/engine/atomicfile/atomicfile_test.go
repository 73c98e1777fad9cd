package atomicfile_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/engine/atomicfile"
)

func TestAFailedWriteLeavesTheOldFileAndNothingElse(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	full := errors.New("full")
	write := func(ctx context.Context, size int, fail error) error {
		return atomicfile.Write(ctx, path, func(w io.Writer) error {
			_, err := w.Write(make([]byte, size))
			return errors.Join(err, fail)
		})
	}
	require.NoError(t, write(t.Context(), 3, nil))
	require.ErrorIs(t, write(t.Context(), 1<<20, full), full)
	ended, end := context.WithCancel(t.Context())
	end()
	require.ErrorIs(t, write(ended, 5, nil), context.Canceled)
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Len(t, entries, 1)
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Len(t, data, 3)
}

func writeText(t *testing.T, path, text string) {
	require.NoError(t, atomicfile.Write(t.Context(), path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}))
}

func TestLinksModesAndOpenDescriptorsAreKept(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has none of these")
	}
	t.Chdir(t.TempDir())
	require.NoError(t, os.Symlink("log", "link"))
	writeText(t, "link", "lost\n")
	require.NoError(t, os.Chmod("log", 0o600))
	writeText(t, "link", "old\n")
	log, err := os.OpenFile("log", os.O_WRONLY|os.O_APPEND, 0)
	require.NoError(t, err)
	defer log.Close()
	writeText(t, fmt.Sprint("/dev/fd/", log.Fd()), "new\n")

	data, err := os.ReadFile("log")
	require.NoError(t, err)
	require.Equal(t, "old\nnew\n", string(data))
	info, err := os.Stat("log")
	require.NoError(t, err)
	require.Equal(t, os.FileMode(0o600), info.Mode())
}
