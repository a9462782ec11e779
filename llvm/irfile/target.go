package irfile

import (
	"strconv"
	"strings"

	"halts/llvm"
)

type target struct {
	llvm.Target
	triple, dataLayout string
}

var targets = [...]target{
	{llvm.Target{Name: "x86_64", PointerBits: 64}, "x86_64-pc-linux-gnu", "i64:64-i128:128-f80:128"},
	{llvm.Target{Name: "i386", PointerBits: 32}, "i386-pc-linux-gnu", "p:32:32-f64:32-f80:32"},
	{llvm.Target{Name: "aarch64", PointerBits: 64}, "aarch64-unknown-linux-gnu", "i64:64-i128:128"},
	{llvm.Target{Name: "arm", PointerBits: 32}, "armv7-unknown-linux-gnueabihf", "p:32:32-i64:64-v128:64"},
	{llvm.Target{Name: "riscv32", PointerBits: 32}, "riscv32-unknown-elf", "p:32:32-i64:64"},
	{llvm.Target{Name: "riscv64", PointerBits: 64}, "riscv64-unknown-linux-gnu", "i64:64-i128:128"},
}

// findTarget returns the target of a triple. Only the processor counts, so bare metal is like Linux.
// IR without a triple is for x86_64.
func findTarget(triple string) (target, bool) {
	switch arch, _, _ := strings.Cut(triple, "-"); {
	case arch == "" || arch == "x86_64" || arch == "amd64":
		return targets[0], true
	case len(arch) == 4 && arch[0] == 'i' && arch[2:] == "86":
		return targets[1], true
	case arch == "aarch64" || arch == "arm64":
		return targets[2], true
	case arch == "riscv32":
		return targets[4], true
	case arch == "riscv64":
		return targets[5], true
	default:
		return targets[3], strings.HasPrefix(arch, "arm") || strings.HasPrefix(arch, "thumb")
	}
}

// alignments maps the kinds of a data layout, such as "i64", to bytes.
type alignments map[string]int64

// readDataLayout reports whether the layout is little-endian and has the target's pointers.
func readDataLayout(text string, t target) (alignments, bool) {
	a := alignments{"i8": 1, "i16": 2, "i32": 4, "i64": 4}
	pointerBits := "64"
	for item := range strings.SplitSeq(text, "-") {
		switch fields := strings.Split(item, ":"); {
		case item == "E":
			return nil, false
		case len(fields) < 2:
		case fields[0] == "p" || fields[0] == "p0":
			pointerBits = fields[1]
		default:
			if bits, err := strconv.ParseUint(fields[1], 10, 16); err == nil && bits >= 8 {
				a[fields[0]] = int64(bits / 8)
			}
		}
	}
	return a, pointerBits == strconv.Itoa(t.PointerBits)
}
