package target

import (
	"regexp"
	"strconv"
	"strings"
)

// riscvVersions maps each extension to its version: a million for each major step, a thousand for a minor one.
var riscvVersions = map[string]int{
	"i": 2001000, "e": 1009000, "m": 2000000, "a": 2001000, "f": 2002000, "d": 2002000, "c": 2000000, "zicsr": 2000000, "zifencei": 2000000,
	"zba": 1000000, "zbb": 1000000, "zbc": 1000000, "zbs": 1000000, "zbkb": 1000000, "zbkc": 1000000, "zbkx": 1000000,
}

var riscvNeeds = map[string]string{"g": "i m a d zifencei", "d": "f", "f": "zicsr"}

// riscvExtension matches the next extension in a value of -march, and its version if it has one.
var riscvExtension = regexp.MustCompile(`^_?([zsx][a-z]+|[a-z])(?:(\d{1,3})(?:p(\d{1,3}))?)?`)

// riscvHarmless lists the flags that choose only among instructions.
const riscvHarmless = `tune little-endian relax save-restore small-data-limit strict-align explicit-relocs plt branch-cost
	riscv-attribute align-data shorten-memrefs csr-check preferred-stack-boundary`

func configureRISCV(t *Target, flags []string) error {
	wide := t.Machine.Name == "riscv64"
	architecture, abi := choose(wide, choose(t.System == BareMetal, "-march=rv64imafdc", "-march=rv64gc"), "-march=rv32imac"), ""
	base, model := choose(wide, "lp64", "ilp32"), "medlow"
	divides, dividesFloats := true, true
	for _, flag := range flags {
		switch name, value := splitFlag(flag); {
		case name == "arch":
			architecture = flag
		case name == "abi" && listed(base+" "+base+"f "+base+"d ilp32e", value):
			abi = value[len(value)-1:]
		case name == "cmodel" && listed("medlow medany", value):
			model = value
		case listed("div", name):
			divides = name == "div"
		case listed("fdiv", name):
			dividesFloats = name == "fdiv"
		case !listed(riscvHarmless, name) && flag != "-misa-spec=20191213":
			return t.refuse(flag)
		}
	}
	has, known := t.own.riscvExtensions(architecture)
	if !known {
		return t.refuse(architecture)
	}
	if abi == "" {
		abi = choose(has["e"], "e", choose(has["d"], "d", ""))
	}
	t.own.riscv(has, abi, t.Machine.PointerBits)
	t.own.Set("__riscv_cmodel_" + model)
	t.own.SetIf(has["m"] && divides, "__riscv_div __riscv_muldiv")
	t.own.SetIf(has["f"] && dividesFloats, "__riscv_fdiv __riscv_fsqrt")
	return nil
}

// riscvExtensions reads a flag such as -march=rv32imac_zicsr, and defines the macro of each extension.
func (m Macros) riscvExtensions(flag string) (has map[string]bool, known bool) {
	rest, narrow := strings.CutPrefix(flag, "-march=rv32")
	rest, wide := strings.CutPrefix(rest, "-march=rv64")
	f, versions := newFeatures(riscvNeeds, ""), map[string]int{}
	for rest != "" {
		match := riscvExtension.FindStringSubmatch(rest)
		if match == nil || match[1] != "g" && riscvVersions[match[1]] == 0 {
			return nil, false
		}
		f.add(match[1])
		major, _ := strconv.Atoi(match[2]) // 0 if it is absent
		minor, _ := strconv.Atoi(match[3])
		versions[match[1]], rest = major*1000000+minor*1000, rest[len(match[0]):]
	}
	delete(f.has, "g")
	for name := range f.has {
		m.SetTo(choose(versions[name] != 0, versions[name], riscvVersions[name]), "__riscv_"+name)
	}
	return f.has, narrow != wide && f.has["i"] != f.has["e"]
}

// riscv defines the macros that sum the extensions up. The ABI is the last letter of its name.
func (m Macros) riscv(has map[string]bool, abi string, bits int) {
	m.Set("__riscv __riscv_arch_test")
	m.SetTo(bits, "__riscv_xlen")
	m.SetIf(has["e"], "__riscv_32e")
	m.SetIf(has["m"], "__riscv_mul")
	m.SetIf(has["a"], "__riscv_atomic")
	m.SetIf(has["c"], "__riscv_compressed")
	if has["f"] {
		m.SetTo(choose(has["d"], 64, 32), "__riscv_flen")
	}
	m.SetIf(abi == "e", "__riscv_abi_rve")
	m.Set("__riscv_float_abi_" + choose(abi == "d", "double", choose(abi == "f", "single", "soft")))
	m.softFloat(!has["d"])
	m.fusedMultiplyAdd(has["f"], has["d"])
	m.compareAndSwap(has["a"], 4, bits/8)
}
