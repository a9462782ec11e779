package compiler

import (
	"strings"

	"halts/llvm/cfront/target"
)

// code collects the flags that choose how code is generated. A program sees them only in macros.
type code struct {
	machine   target.Target
	level     string // what follows -O
	position  string // pic, PIC, pie, PIE, or "" for code at a fixed address
	protector string // the flag's name
	on        map[string]bool
}

func newCode(t target.Target) *code {
	c := &code{machine: t, level: "0", on: map[string]bool{"hosted": true, "inline": true}}
	if t.System != target.BareMetal {
		c.position = "PIE" // as Debian builds its compilers
	}
	c.fastMath(false)
	return c
}

var (
	// switches maps a feature to the macro that says that it is on, and removals to the one that says that it is off.
	switches = map[string]string{
		"associative-math": "__ASSOCIATIVE_MATH__", "reciprocal-math": "__RECIPROCAL_MATH__", "rounding-math": "__ROUNDING_MATH__",
		"signaling-nans": "__SUPPORT_SNAN__", "exceptions": "__EXCEPTIONS", "pthread": "_REENTRANT",
		"sanitize=address": "__SANITIZE_ADDRESS__", "sanitize=kernel-address": "__SANITIZE_ADDRESS__",
		"sanitize=thread": "__SANITIZE_THREAD__",
	}
	removals = map[string]string{
		"math-errno":    "__NO_MATH_ERRNO__",
		"signed-zeros":  "__NO_SIGNED_ZEROS__",
		"trapping-math": "__NO_TRAPPING_MATH__",
	}

	protectors = map[string]target.Macros{
		"stack-protector": {"__SSP__": "1"}, "stack-protector-all": {"__SSP_ALL__": "2"},
		"stack-protector-strong": {"__SSP_STRONG__": "3"}, "stack-protector-explicit": {"__SSP_EXPLICIT__": "4"},
	}
)

// flag applies a flag, and reports whether it is one of these.
func (c *code) flag(flag string) bool {
	name, on := feature(flag)
	switch {
	case strings.HasPrefix(flag, "-O"):
		c.level = flag[len("-O"):]
		if c.level == "fast" {
			c.fastMath(true)
		}
		return among("s z g fast", c.level) || strings.Trim(c.level, "0123456789") == ""
	case flag == "-pthread":
		c.on["pthread"] = true
	case among("pic PIC pie PIE", name):
		c.position = onlyIf(on, name)
	case protectors[name] != nil:
		c.protector = onlyIf(on, name)
	case name == "freestanding":
		c.on["hosted"] = !on
	case name == "fast-math":
		c.fastMath(on)
	case name == "unsafe-math-optimizations":
		c.unsafeMath(on)
	case strings.HasPrefix(name, "sanitize="):
		c.sanitize(name[len("sanitize="):], on)
	case switches[name] != "" || removals[name] != "" || among("hosted inline finite-math-only", name):
		c.on[name] = on
	default:
		return false
	}
	return true
}

func onlyIf(condition bool, name string) string {
	if condition {
		return name
	}
	return ""
}

func (c *code) fastMath(on bool) {
	c.unsafeMath(on)
	c.on["finite-math-only"], c.on["math-errno"] = on, !on
}

func (c *code) unsafeMath(on bool) {
	c.on["unsafe"], c.on["associative-math"], c.on["reciprocal-math"], c.on["signed-zeros"], c.on["trapping-math"] = on, on, on, !on, !on
}

func (c *code) sanitize(list string, on bool) {
	if list == "all" {
		list = "address,kernel-address,thread"
	}
	for name := range strings.SplitSeq(list, ",") {
		c.on["sanitize="+name] = on
	}
}

// define adds the macros. With standard directories, gcc reads some more from glibc's stdc-predef.h.
func (c *code) define(m target.Macros, standardDirectories bool) {
	for name, on := range c.on {
		m.SetIf(on, switches[name])
		m.SetIf(!on, removals[name])
	}
	for name, value := range protectors[c.protector] {
		m[name] = value
	}
	m.SetIf(c.level != "0", "__OPTIMIZE__")
	m.SetIf(among("s z", c.level), "__OPTIMIZE_SIZE__")
	m.SetIf(c.level == "0" || !c.on["inline"], "__NO_INLINE__")
	m.SetTo(0, "__STDC_HOSTED__ __FINITE_MATH_ONLY__")
	m.SetIf(c.on["hosted"], "__STDC_HOSTED__")
	c.defineMath(m)
	c.definePosition(m)
	if standardDirectories && c.on["hosted"] && c.machine.System == target.Glibc {
		m["__STDC_ISO_10646__"] = "201706L"
		m.SetIf(m["__GCC_IEC_559"] != "0", "__STDC_IEC_559__ __STDC_IEC_559_COMPLEX__")
	}
}

func (c *code) defineMath(m target.Macros) {
	finite := c.on["finite-math-only"]
	m.SetIf(finite, "__FINITE_MATH_ONLY__")
	m.SetIf(finite && c.on["unsafe"] && !c.on["math-errno"] && !c.on["signed-zeros"] && !c.on["trapping-math"], "__FAST_MATH__")
	if finite || c.on["associative-math"] || c.on["reciprocal-math"] || !c.on["signed-zeros"] {
		m.SetTo(0, "__GCC_IEC_559 __GCC_IEC_559_COMPLEX")
	}
}

func (c *code) definePosition(m target.Macros) {
	if c.position == "" {
		return
	}
	names, size := "__pic__ __PIC__", 1
	if among("pie PIE", c.position) {
		names += " __pie__ __PIE__"
	}
	if among("PIC PIE", c.position) {
		size = 2
	}
	m.SetTo(size, names)
	if m["__riscv"] != "" {
		delete(m, "__riscv_cmodel_medlow")
		m.Set("__riscv_cmodel_pic __riscv_cmodel_medany")
	}
}
