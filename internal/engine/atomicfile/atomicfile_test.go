package atomicfile_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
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
