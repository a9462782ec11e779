package cli

import (
	"fmt"
	"os"
	"regexp"
	"runtime/debug"
	"runtime/metrics"
	"strconv"

	"halts/llvm/source"
)

const (
	usualLimit = 2 << 30   // unless the machine has less
	smallHeap  = 400 << 20 // what the collector aims for, as long as little is live

	// Macros can nest deeper, and make longer words, than any text does. So reading the input may
	// take only so much stack, and so much memory beyond an allowance for each byte that is read.
	maxStack, maxExpanded, perByte = 256 << 20, 600 << 20, 1000
)

// defaultLimit returns the memory limit for each of so many tasks: at most three quarters of what
// Linux says that the machine, the control group and the address space have.
func defaultLimit(tasks int) int64 {
	limit := int64(usualLimit)
	for _, fact := range []struct {
		file, pattern string
		share         float64
	}{
		{"/proc/meminfo", `MemTotal:\s+(\d+) kB`, 0.75 * 1024 / float64(tasks)},
		{"/sys/fs/cgroup/memory.max", `^(\d+)`, 0.75 / float64(tasks)},
		{"/proc/self/limits", `Max address space\s+(\d+)`, 0.35}, // Go reserves much that it does not use
	} {
		text, _ := os.ReadFile(fact.file)
		if match := regexp.MustCompile(fact.pattern).FindSubmatch(text); match != nil {
			n, _ := strconv.ParseFloat(string(match[1]), 64)
			limit = int64(min(float64(limit), n*fact.share))
		}
	}
	return limit
}

// gauge follows the memory of the process, in bytes.
type gauge struct {
	active       bool
	limit        int64 // 0 until the first reading, if the user has set none: most runs end before
	used, stacks int64
}

// newGauge returns a gauge, which does nothing unless it is active: only a command that owns its process may set
// the runtime's limits.
func newGauge(limit int64, active bool) *gauge {
	g := &gauge{active: active, limit: limit}
	if active {
		debug.SetMaxStack(7 * maxStack)
		g.aim(smallHeap)
	}
	return g
}

// aim tells the collector how much memory to keep to.
func (g *gauge) aim(bytes int64) {
	if g.limit > 0 {
		bytes = min(bytes, g.limit*7/8)
	}
	debug.SetMemoryLimit(bytes)
}

// read also gives the collector room in step with what is live, so that a large program does not keep it busy.
func (g *gauge) read() {
	if !g.active {
		return
	}
	if g.limit == 0 {
		g.limit = defaultLimit(1)
	}
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
		{Name: "/gc/heap/live:bytes"},
	}
	metrics.Read(samples)
	value := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	g.used, g.stacks = value(0)-value(1), value(2)
	g.aim(max(smallHeap, (value(3)+g.stacks)*4/3))
}

// inputExcess names the limit on reading the input that the process has passed, if any.
func (g *gauge) inputExcess() string {
	switch {
	case g.stacks > maxStack:
		return fmt.Sprintf("the input is nested deeper than the limit of %d MB of stack allows", maxStack>>20)
	case g.used > maxExpanded+perByte*source.BytesRead():
		return fmt.Sprintf("the input's macros or types expand beyond the limit of %d MB", maxExpanded>>20)
	}
	return ""
}
