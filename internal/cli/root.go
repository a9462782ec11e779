package cli

import (
	"os"
	"path/filepath"

	"halts/internal/report"
)

// projectRoot returns the directory that the paths of a SARIF log start from: the one that the user has
// named; or that of the repository around the first file; or else the nearest that holds both that file and the working directory.
func (c *command) projectRoot(file string) string {
	if c.root != "" {
		return realDirectory(c.root)
	}
	start := filepath.Dir(report.RealPath(file))
	for directory := start; ; directory = filepath.Dir(directory) {
		if _, err := os.Stat(filepath.Join(directory, ".git")); err == nil {
			return outermostRepository(directory)
		} else if directory == filepath.Dir(directory) {
			break
		}
	}
	root := realDirectory(".")
	for !holds(root, start) && root != filepath.Dir(root) {
		root = filepath.Dir(root)
	}
	if root == filepath.Dir(root) { // they have nothing in common
		return realDirectory(".")
	}
	return root
}

// outermostRepository returns the repository that a submodule belongs to, or else the repository itself.
func outermostRepository(repository string) string {
	if info, err := os.Stat(filepath.Join(repository, ".git")); err != nil || info.IsDir() {
		return repository
	}
	for outer := filepath.Dir(repository); outer != filepath.Dir(outer); outer = filepath.Dir(outer) {
		if _, err := os.Stat(filepath.Join(outer, ".gitmodules")); err == nil {
			return outermostRepository(outer)
		}
	}
	return repository
}

func realDirectory(directory string) string {
	absolute, _ := filepath.Abs(directory)
	return filepath.Dir(report.RealPath(filepath.Join(absolute, "file")))
}

func holds(directory, path string) bool {
	relative, err := filepath.Rel(directory, path)
	return err == nil && filepath.IsLocal(relative)
}
