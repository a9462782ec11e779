// Release builds the static binaries, with their checksums and the licences of what is linked in.
// Run it in the root of the repository. The same commit and Go version give the same bytes.
//
//	release [-version 1.0.0] DIRECTORY
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var platforms = []struct{ name, system, architecture string }{
	{"halts-linux-amd64", "linux", "amd64"},
	{"halts-linux-arm64", "linux", "arm64"},
	{"halts-linux-armv7", "linux", "arm"},
	{"halts-darwin-arm64", "darwin", "arm64"},
	{"halts-windows-amd64.exe", "windows", "amd64"},
}

const maxSize = 25_000_000

func main() {
	log.SetFlags(0)
	version := flag.String("version", "", "the version that the binaries give; by default Go takes it from git")
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: release [-version VERSION] DIRECTORY")
	}
	if err := release(flag.Arg(0), *version); err != nil {
		log.Fatal(err)
	}
}

// release moves the files into the directory only when all are complete.
func release(directory, version string) error {
	scratch, err := os.MkdirTemp("", "release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	files := map[string][]byte{}
	var modules []string
	for _, p := range platforms {
		environment := []string{"CGO_ENABLED=0", "GOAMD64=v1", "GOARM=7", "GOARM64=v8.0", "GOOS=" + p.system, "GOARCH=" + p.architecture}
		binary := filepath.Join(scratch, p.name)
		linking := "-s -w -buildid= -X halts/internal/cli.version=" + version
		if _, err := goTool(environment, "build", "-trimpath", "-buildvcs=auto", "-ldflags", linking, "-o", binary, "."); err != nil {
			return err
		}
		files[p.name], err = os.ReadFile(binary)
		if err != nil || len(files[p.name]) >= maxSize {
			return fmt.Errorf("%s is missing or has %d bytes or more: %v", p.name, maxSize, err)
		}
		linked, err := goTool(environment, "list", "-deps", "-f",
			"{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}", ".")
		if err != nil {
			return err
		}
		modules = append(modules, strings.Split(linked, "\n")...)
	}
	if files["NOTICES.txt"], err = notices(modules); err != nil {
		return err
	}
	return publish(directory, files)
}

func goTool(environment []string, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), environment...), os.Stderr
	out, err := command.Output()
	return strings.TrimSpace(string(out)), err
}

// notices returns the licences of Go and of the modules, each of which is a title, a tab and a directory.
func notices(modules []string) ([]byte, error) {
	root, err := goTool(nil, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	slices.Sort(modules)
	text := []byte("The binaries of halts contain the following software.\n")
	isLicence := regexp.MustCompile(`(?i)^(un)?licen[sc]e|^copying|^notice`)
	for _, module := range append([]string{"Go and its standard library\t" + root}, slices.Compact(modules)...) {
		title, directory, _ := strings.Cut(module, "\t")
		entries, _ := os.ReadDir(directory)
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return e.IsDir() || !isLicence.MatchString(e.Name()) })
		if len(entries) == 0 && module != "" {
			return nil, fmt.Errorf("%s has no licence file", title)
		}
		for _, e := range entries {
			licence, err := os.ReadFile(filepath.Join(directory, e.Name()))
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n==== %s: %s\n\n%s", title, e.Name(), licence)
		}
	}
	return text, nil
}

func publish(directory string, files map[string][]byte) error {
	var sums []string
	for name, contents := range files {
		sums = append(sums, fmt.Sprintf("%x  %s\n", sha256.Sum256(contents), name))
	}
	slices.SortFunc(sums, func(a, b string) int { return strings.Compare(a[2*sha256.Size:], b[2*sha256.Size:]) })
	files["SHA256SUMS"] = []byte(strings.Join(sums, ""))
	if err := os.MkdirAll(directory, 0o755); err != nil {
		return err
	}
	for name, contents := range files {
		path, mode := filepath.Join(directory, name), os.FileMode(0o644)
		if strings.HasPrefix(name, "halts-") {
			mode = 0o755
		}
		if err := os.WriteFile(path+".part", contents, mode); err != nil {
			os.Remove(path + ".part")
			return err
		}
		if err := os.Rename(path+".part", path); err != nil {
			return err
		}
	}
	return nil
}
