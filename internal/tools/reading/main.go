//go:build unix

// Reading times the C front end beside clang-19 -fsyntax-only and clang-19 -O0 -c, each in a process of its own.
//
//	reading FILES.tsv DIRECTORY
//
// The table has the columns project, file and flags, and each project lies under the directory.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"halts/internal/cli"
)

// loadOnly is the first argument with which this program reads and lowers one file.
const loadOnly = "-load"

// rounds is how often each command runs. The quickest run counts.
const rounds = 3

func main() {
	if len(os.Args) > 1 && os.Args[1] == loadOnly {
		if _, _, err := cli.Load(os.Args[2:]); err != nil {
			log.Fatal(err)
		}
		return
	}
	if len(os.Args) != 3 {
		log.Fatal("usage: reading FILES.tsv DIRECTORY")
	}
	table, self := must(os.ReadFile(os.Args[1])), must(os.Executable())
	config := must(filepath.Abs(filepath.Join(filepath.Dir(os.Args[1]), "config")))
	var own, clang, compiled time.Duration
	var files, peak int64
	for _, line := range strings.Split(strings.TrimRight(string(table), "\n"), "\n")[1:] {
		columns := strings.Split(strings.ReplaceAll(line, "{config}", config), "\t")
		directory, args := filepath.Join(os.Args[2], columns[0]), append(strings.Fields(columns[2]), columns[1])
		taken, kilobytes := run(directory, self, append([]string{loadOnly}, args...))
		theirs, _ := run(directory, "clang-19", append(forClang(args), "-fsyntax-only"))
		whole, _ := run(directory, "clang-19", append(forClang(args), "-O0", "-c", "-o", os.DevNull))
		compiled += whole
		own, clang, files, peak = own+taken, clang+theirs, files+1, max(peak, kilobytes)
	}
	fmt.Printf("%d files: %.2f s, clang %.2f s, ratio %.2f; peak %d MB\n", files,
		own.Seconds(), clang.Seconds(), own.Seconds()/clang.Seconds(), peak/1024)
	fmt.Printf("clang -O0 -c: %.2f s\n", compiled.Seconds())
}

// forClang respells the target, whose C library clang must be told of.
func forClang(args []string) []string {
	if i := slices.Index(args, "--target"); i >= 0 {
		args = slices.Concat(args[:i], args[i+2:], []string{"--target=" + args[i+1], "-idirafter", "/usr/include/newlib"})
	}
	return append(slices.Clip(args), "-w")
}

func run(directory, program string, args []string) (quickest time.Duration, kilobytes int64) {
	for round := range rounds {
		process, start := exec.Command(program, args...), time.Now()
		process.Dir = directory
		if out, err := process.CombinedOutput(); err != nil {
			log.Fatalf("%s: %v\n%s", process, err, out)
		}
		if taken := time.Since(start); round == 0 || taken < quickest {
			quickest = taken
		}
		kilobytes = max(kilobytes, int64(process.ProcessState.SysUsage().(*syscall.Rusage).Maxrss))
	}
	return quickest, kilobytes
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
