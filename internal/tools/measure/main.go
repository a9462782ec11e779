//go:build unix

// Measure times a halts binary.
//
//	measure [-match REGEXP] BINARY SUITE.tsv   beside clang-19 -O0 -c, file by file
//	measure BINARY GROW                        on each shape of the generator GROW, at two sizes
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"halts/internal/report"
	"halts/internal/tools/suite"
)

func main() {
	match := flag.String("match", "", "only the paths that match")
	timeout := flag.String("timeout", "10s", "for each task")
	flag.Parse()
	if flag.NArg() != 2 {
		log.Fatal("usage: measure [-match REGEXP] BINARY SUITE.tsv|GROW")
	}
	halts := []string{flag.Arg(0), "--timeout", *timeout}
	if strings.HasSuffix(flag.Arg(1), ".tsv") {
		besideClang(halts, flag.Arg(1), *match)
	} else {
		growth(halts, flag.Arg(1))
	}
}

type cost struct {
	seconds, megabytes float64
	status             int
}

func run(command ...string) cost {
	process, start := exec.Command(command[0], command[1:]...), time.Now()
	if err := process.Run(); process.ProcessState == nil {
		log.Fatal(err)
	}
	kilobytes := process.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	return cost{time.Since(start).Seconds(), float64(kilobytes) / 1024, process.ProcessState.ExitCode()}
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[len(values)/2]
}

func besideClang(halts []string, file, match string) {
	tasks, err := suite.Read(file, match)
	if err != nil {
		log.Fatal(err)
	}
	var own, theirs [2][]float64 // by exit status: proofs, and refutations
	peak := 0.0
	for _, task := range tasks {
		c := run(slices.Concat(halts, task.Flags, []string{task.Path})...)
		peak = max(peak, c.megabytes)
		if c.status > report.ExitRefuted {
			continue
		}
		clang := run("clang-19", "-O0", "-c", "-w", "-std=gnu99", "-Wno-error=implicit-function-declaration", "-o", os.DevNull, task.Path)
		if clang.status == 0 {
			own[c.status], theirs[c.status] = append(own[c.status], c.seconds), append(theirs[c.status], clang.seconds)
		}
	}
	row := func(name string, own, theirs []float64) {
		fmt.Printf("%d %s that clang compiles: median %.1f ms, clang %.1f ms, ratio %.2f\n",
			len(own), name, 1000*median(own), 1000*median(theirs), median(own)/median(theirs))
	}
	row("proofs", own[report.ExitProved], theirs[report.ExitProved])
	row("answers", slices.Concat(own[:]...), slices.Concat(theirs[:]...))
	fmt.Printf("peak %.0f MB\n", peak)
}

func growth(halts []string, generator string) {
	scratch, err := os.MkdirTemp("", "measure")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(scratch)
	analyse := func(times int, args ...string) cost {
		text, err := exec.Command(generator, args...).Output()
		file := filepath.Join(scratch, "program.c")
		if err == nil {
			err = os.WriteFile(file, text, 0o644)
		}
		if err != nil {
			log.Fatal(err)
		}
		var costs []cost
		for range times {
			costs = append(costs, run(append(slices.Clip(halts), file)...))
		}
		return slices.MinFunc(costs, func(a, b cost) int { return int(1e6 * (a.seconds - b.seconds)) })
	}
	verdicts := map[int]string{report.ExitProved: "proved", report.ExitRefuted: "refuted", report.ExitUndecided: "unknown"}
	for _, shape := range []string{"calls", "branches", "loops", "cells"} {
		small, large := analyse(3, shape, "100"), analyse(3, shape, "1000")
		fmt.Printf("%-8s 100: %s, %.3f s, %.0f MB; 1000: %s, %.3f s, %.0f MB; ratios %.1f and %.1f; with --bug: %s and %s\n", shape,
			verdicts[small.status], small.seconds, small.megabytes, verdicts[large.status], large.seconds, large.megabytes,
			large.seconds/small.seconds, large.megabytes/small.megabytes,
			verdicts[analyse(1, shape, "100", "--bug").status], verdicts[analyse(1, shape, "1000", "--bug").status])
	}
}
