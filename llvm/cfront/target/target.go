package target

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"halts/llvm"
)

// Target is a machine and its system.
type Target struct {
	Machine llvm.Target // the family, as IR files name it
	ABI     ABI
	System  System

	defaults []string // on ARM, the -march and the other flags that the triple stands for
	soft     bool     // on ARM, floats are passed in integer registers
	own      Macros   // of the processor
}

// System is the operating system, with the C library that the compiler was built for.
type System uint8

// The systems.
const (
	Glibc System = iota
	Musl
	BareMetal
)

// family is a kind of processor.
type family struct {
	abi ABI
	// configure reads the -m flags, and defines the processor's macros in t.own.
	configure func(t *Target, flags []string) error
}

// anyAlign is the largest alignment that an ELF file can hold.
const anyAlign = 1 << 28

var families = map[string]family{
	"x86_64": {ABI{
		PointerSize: 8, Align8: 8, BiggestAlign: 16, VectorAlign: anyAlign,
		LongDoubleSize: 16, LongDoubleAlign: 16, LongDoubleDigits: 64,
		CharSigned: true, WChar: Int, VaList: VaArray,
	}, configureX86},
	"i386": {ABI{
		PointerSize: 4, Align8: 4, BiggestAlign: 16, VectorAlign: anyAlign,
		LongDoubleSize: 12, LongDoubleAlign: 4, LongDoubleDigits: 64,
		CharSigned: true, WChar: Long, VaList: VaCharPointer,
	}, configureX86},
	"aarch64": {ABI{
		PointerSize: 8, Align8: 8, BiggestAlign: 16, VectorAlign: 16,
		LongDoubleSize: 16, LongDoubleAlign: 16, LongDoubleDigits: 113,
		WChar: UnsignedInt, VaList: VaRecord, PaddingAligns: true,
	}, configureAArch64},
	"arm": {ABI{
		PointerSize: 4, Align8: 8, BiggestAlign: 8, VectorAlign: 8,
		LongDoubleSize: 8, LongDoubleAlign: 8, LongDoubleDigits: 53,
		WChar: UnsignedInt, VaList: VaWrapped, PaddingAligns: true,
	}, configureARM},
	"riscv32": {ABI{
		PointerSize: 4, Align8: 8, BiggestAlign: 16, VectorAlign: anyAlign,
		LongDoubleSize: 16, LongDoubleAlign: 16, LongDoubleDigits: 113,
		WChar: Int, VaList: VaVoidPointer,
	}, configureRISCV},
	"riscv64": {ABI{
		PointerSize: 8, Align8: 8, BiggestAlign: 16, VectorAlign: anyAlign,
		LongDoubleSize: 16, LongDoubleAlign: 16, LongDoubleDigits: 113,
		WChar: Int, VaList: VaVoidPointer,
	}, configureRISCV},
}

// Names lists the targets for a message.
const Names = "x86_64, i386, aarch64, arm, arm-none-eabi, riscv32 or riscv64"

// Host returns the name of the target that halts runs on, or "none".
func Host() string {
	byGoName := map[string]string{"amd64": "x86_64", "386": "i386", "arm64": "aarch64", "arm": "arm", "riscv64": "riscv64"}
	return cmp.Or(byGoName[runtime.GOARCH], "none")
}

// Find returns the target of a name or a triple.
func Find(name string) (Target, error) {
	parts := strings.Split(name, "-")
	kind := familyOf(parts[0])
	system, known := systemOf(kind, parts[1:])
	if kind == "" || !known {
		return Target{}, fmt.Errorf("the target %s is not supported: choose %s with --target", name, Names)
	}
	t := newTarget(kind, system)
	if kind == "arm" {
		t.defaults = armDefaults(parts[0], parts[len(parts)-1], system)
		t.soft = slices.Contains(t.defaults, "-mfloat-abi=soft")
	}
	return t, nil
}

func newTarget(kind string, system System) Target {
	t := Target{ABI: families[kind].abi, System: system}
	t.Machine = llvm.Target{Name: kind, PointerBits: int(t.ABI.PointerSize) * 8}
	t.ABI.ShortEnums = kind == "arm" && system == BareMetal
	t.ABI.Char32 = UnsignedInt
	if t.int32().name == long.name {
		t.ABI.Char32 = UnsignedLong
	}
	return t
}

// familyOf returns the family that the first part of a triple names, or "".
func familyOf(processor string) string {
	switch processor {
	case "x86_64", "amd64":
		return "x86_64"
	case "i386", "i486", "i586", "i686":
		return "i386"
	case "riscv":
		return "riscv32"
	case "aarch64", "arm64":
		return "aarch64"
	case "riscv32", "riscv64", "arm":
		return processor
	}
	if _, known := armSubarchitectures[armVersion(processor)]; known || processor == "thumb" {
		return "arm"
	}
	return ""
}

// systemOf reads the rest of a triple. It may begin with a vendor, whom nothing depends on.
func systemOf(kind string, parts []string) (System, bool) {
	if len(parts) == 0 {
		if kind == "riscv32" {
			return BareMetal, true
		}
		return Glibc, true
	}
	last := parts[len(parts)-1]
	if slices.Contains(parts, "linux") {
		switch last {
		case "linux", "gnu", "gnueabi", "gnueabihf":
			return Glibc, true
		case "musl", "musleabi", "musleabihf":
			return Musl, true
		}
		return 0, false
	}
	bare := last == "elf" || last == "none" || last == "embed" || kind == "arm" && (last == "eabi" || last == "eabihf")
	return BareMetal, bare && kind != "x86_64" && kind != "i386"
}

// Triple returns the target's name as Debian's compilers and header directories spell it.
func (t Target) Triple() string {
	kind := t.Machine.Name
	if t.System == BareMetal {
		return kind + cmp.Or(map[string]string{"arm": "-none-eabi", "aarch64": "-none-elf"}[kind], "-unknown-elf")
	}
	triple := kind + map[System]string{Glibc: "-linux-gnu", Musl: "-linux-musl"}[t.System]
	switch {
	case kind != "arm":
		return triple
	case t.soft:
		return triple + "eabi"
	}
	return triple + "eabihf"
}

// FlagError is a flag that cannot be honoured.
type FlagError struct{ Flag, Reason string }

func (e *FlagError) Error() string { return e.Flag + " " + e.Reason }

// Select returns the target under gcc's -m flags. One that it cannot honour is a *FlagError.
func (t Target) Select(flags []string) (Target, error) {
	if kind := sibling(t.Machine.Name, flags); kind != t.Machine.Name {
		t = newTarget(kind, t.System)
	}
	t.own = Macros{}
	err := families[t.Machine.Name].configure(&t, flags)
	return t, err
}

// sibling returns the family that the flags choose: one compiler serves both widths of x86, and one
// both widths of RISC-V.
func sibling(kind string, flags []string) string {
	x86, riscv := kind == "x86_64" || kind == "i386", strings.HasPrefix(kind, "riscv")
	for _, flag := range flags {
		switch {
		case x86 && flag == "-m32":
			kind = "i386"
		case x86 && flag == "-m64":
			kind = "x86_64"
		case riscv && strings.HasPrefix(flag, "-march=rv32"):
			kind = "riscv32"
		case riscv && strings.HasPrefix(flag, "-march=rv64"):
			kind = "riscv64"
		}
	}
	return kind
}

// Guess returns the name of the target that -m flags are meant for, or else of the host.
func Guess(flags []string) string {
	host, guess := Host(), Host()
	for _, flag := range flags {
		name, value := splitFlag(flag)
		value, _, _ = strings.Cut(value, "+")
		_, armCPU := armProcessors[value]
		_, armArchitecture := armArchitectures[value]
		_, wideCPU := aarch64Processors[value]
		switch {
		case name == "arch" && (strings.HasPrefix(value, "rv32") || strings.HasPrefix(value, "rv64")):
			return "riscv" + value[2:4]
		case name == "cpu" && wideCPU && value != "generic", name == "arch" && aarch64Architectures[value] != "":
			if guess != "arm-none-eabi" && guess != "arm" {
				guess = "aarch64"
			}
		case name == "cpu" && armCPU, name == "arch" && armArchitecture, name == "thumb", name == "fpu", name == "float-abi":
			guess = "arm-none-eabi"
			if host == "arm" && !strings.HasPrefix(value, "cortex-m") {
				guess = host
			}
		}
	}
	return guess
}

// splitFlag takes -mname=value apart.
func splitFlag(flag string) (name, value string) {
	name, value, _ = strings.Cut(strings.TrimPrefix(flag, "-m"), "=")
	return name, value
}

// listed reports whether a flag's name, or the name that it negates, is one of some words.
func listed(words, name string) bool {
	return slices.Contains(strings.Fields(words), strings.TrimPrefix(name, "no-"))
}

func (t *Target) refuse(flag string) error {
	if strings.HasSuffix(flag, "=native") {
		return &FlagError{flag, "depends on the machine that builds the program; name its processor instead"}
	}
	return &FlagError{flag, "is not supported for " + t.Triple()}
}
