package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
)

const maxLinks = 40

// resolve follows symbolic links, also to a file that does not exist yet. It
// stops at the name of an open descriptor, whose file is another program's.
func resolve(path string) (string, error) {
	for range maxLinks {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		target, _ := os.Readlink(path) // empty unless it is a link
		if target == "" || isDescriptor(path) {
			return path, nil
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	return "", errors.New("its symbolic links form a loop")
}

func isDescriptor(path string) bool {
	isLinux, _ := filepath.Match("/proc/*/fd/*", path)
	return isLinux || strings.HasPrefix(path, "/dev/fd/")
}

// IsStream reports whether Write would add to the path, and not replace it.
func IsStream(path string) bool {
	target, _ := resolve(path)
	info, err := os.Stat(path)
	return err == nil && (!info.Mode().IsRegular() || isDescriptor(target) || standardStream(info) != nil)
}

// standardStream returns stdout or stderr if it is the given file. Writing
// through it keeps one position in the file for all output.
func standardStream(info os.FileInfo) *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if other, err := stream.Stat(); err == nil && os.SameFile(info, other) {
			return stream
		}
	}
	return nil
}
