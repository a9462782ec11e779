package target

import "strings"

// x86Features maps each extension to those that it needs. Its macro is its name in capitals.
var x86Features = map[string]string{
	"mmx": "", "fxsr": "", "sse": "", "sse2": "sse", "sse3": "sse2",
	"ssse3": "sse3", "sse4.1": "ssse3", "sse4.2": "sse4.1", "sse4a": "sse3",
	"avx": "sse4.2 xsave", "avx2": "avx", "fma": "avx", "f16c": "avx", "avx512f": "avx2",
	"avx512cd": "avx512f", "avx512bw": "avx512f", "avx512dq": "avx512f",
	"avx512vl": "avx512f", "avx512ifma": "avx512f", "avx512vnni": "avx512f",
	"avx512vbmi": "avx512bw", "aes": "sse2", "pclmul": "sse2", "sha": "sse2", "vaes": "", "vpclmulqdq": "", "gfni": "",
	"xsave": "", "xsaveopt": "xsave", "xsavec": "xsave", "xsaves": "xsave",
	"popcnt": "", "crc32": "", "lzcnt": "", "bmi": "", "bmi2": "", "adx": "", "movbe": "", "rdrnd": "", "rdseed": "", "fsgsbase": "",
	"prfchw": "", "clflushopt": "", "clwb": "", "pku": "", "sgx": "", "rtm": "", "sahf": "", "cx16": "", "cx8": "", "cmpxchg": "",
}

const (
	x86Pentium = "cmpxchg cx8"
	x86Level1  = x86Pentium + " mmx sse2 fxsr"
	x86Level2  = x86Level1 + " sse4.2 cx16 sahf"
	x86Level3  = x86Level2 + " avx2 bmi bmi2 f16c fma lzcnt movbe"
	x86AVX512  = " avx512cd avx512bw avx512dq avx512vl"
	x86Haswell = x86Level3 + " pclmul xsaveopt fsgsbase rdrnd"
	x86Skylake = x86Haswell + " adx prfchw rdseed aes clflushopt xsavec xsaves sgx"
)

// x86Processors maps each value of -march to the names in its macros, and to its extensions.
var x86Processors = map[string]struct{ names, features string }{
	"i386": {}, "i486": {"i486", "cmpxchg"}, "i586": {"i586 pentium", x86Pentium}, "pentium": {"i586 pentium", x86Pentium},
	"i686": {"i686 pentiumpro", x86Pentium}, "pentiumpro": {"i686 pentiumpro", x86Pentium},
	"pentium4": {"pentium4", x86Level1}, "nocona": {"nocona", x86Level1 + " sse3 cx16"}, "core2": {"core2", x86Level1 + " ssse3 cx16 sahf"},
	"x86-64": {"k8", x86Level1}, "x86-64-v2": {"k8", x86Level2}, "x86-64-v3": {"k8", x86Level3}, "x86-64-v4": {"k8", x86Level3 + x86AVX512},
	"nehalem": {"corei7 nehalem", x86Level2}, "corei7": {"corei7 nehalem", x86Level2},
	"westmere":    {"corei7 nehalem", x86Level2 + " pclmul"},
	"sandybridge": {"corei7_avx sandybridge", x86Level2 + " pclmul avx xsaveopt"},
	"ivybridge":   {"corei7_avx sandybridge", x86Level2 + " pclmul avx xsaveopt fsgsbase rdrnd f16c"},
	"haswell":     {"core_avx2 haswell", x86Haswell}, "core-avx2": {"core_avx2 haswell", x86Haswell},
	"broadwell": {"core_avx2 haswell", x86Haswell + " adx prfchw rdseed"}, "skylake": {"skylake", x86Skylake},
}

// x86Harmless lists the flags that choose only among instructions.
const x86Harmless = `32 64 tune red-zone omit-leaf-frame-pointer stackrealign preferred-stack-boundary incoming-stack-boundary
	accumulate-outgoing-args tls-dialect tls-direct-seg-refs indirect-branch indirect-branch-register function-return harden-sls
	retpoline fentry record-mcount nop-mcount vzeroupper prefer-vector-width ieee-fp asm stack-protector-guard regparm`

func configureX86(t *Target, flags []string) error {
	wide := t.Machine.Name == "x86_64"
	processor := x86Processors[choose(wide, "x86-64", "i686")]
	unit, model := choose(wide, "sse", "387"), choose(wide, "small", "32")
	var toggles []string
	for _, flag := range flags {
		name, value := splitFlag(flag)
		chosen, isProcessor := x86Processors[value]
		switch {
		case name == "arch" && isProcessor:
			processor = chosen
		case name == "fpmath" && listed("sse 387", value):
			unit = value
		case name == "cmodel" && listed("small medium large kernel 32", value):
			model = value
		case name == "align-double":
			t.ABI.Align8 = 8
		case !listed(x86Harmless, name) && flag != "-mabi=sysv":
			toggles = append(toggles, flag)
		}
	}
	f := newFeatures(x86Features, processor.features)
	if err := t.toggleX86(f, toggles); err != nil {
		return err
	}
	for name := range strings.FieldsSeq(processor.names) {
		t.own.Set("__" + name + " __" + name + "__")
	}
	t.own.Set("__code_model_" + model + "__")
	t.own.x86(f.has, wide, unit == "sse")
	if f.has["avx"] {
		t.own.SetTo(choose(f.has["avx512f"], 64, 32), "__BIGGEST_ALIGNMENT__")
	}
	t.own.SetTo(int(t.ABI.LongDoubleSize), "__SIZEOF_FLOAT80__")
	return nil
}

// toggleX86 applies flags such as -mavx2 and -mno-sse.
func (t *Target) toggleX86(f features, flags []string) error {
	denied := map[string]bool{}
	for _, flag := range flags {
		word := flag[len("-m"):]
		switch word {
		case "sse4":
			word = "sse4.2"
		case "no-sse4":
			word = "no-sse4.1"
		}
		if !f.toggle(word, "no-") {
			return t.refuse(flag)
		}
		denied[strings.TrimPrefix(word, "no-")] = strings.HasPrefix(word, "no-")
	}
	// The first of each pair brings the second, but does not need it.
	for _, gift := range [][2]string{{"sse", "mmx"}, {"sse4.2", "popcnt"}, {"sse4.2", "crc32"}} {
		if f.has[gift[0]] && !denied[gift[1]] {
			f.add(gift[1])
		}
	}
	return nil
}

func (m Macros) x86(has map[string]bool, wide, sseMath bool) {
	m.Set(choose(wide, "__x86_64 __x86_64__ __amd64 __amd64__", "__i386 __i386__ _ILP32 __ILP32__"))
	m.Set("__SEG_FS __SEG_GS __GCC_ASM_FLAG_OUTPUTS__ __HAVE_SPECULATION_SAFE_VALUE")
	m["__SIZEOF_FLOAT128__"], m["__ATOMIC_HLE_ACQUIRE"], m["__ATOMIC_HLE_RELEASE"] = "16", "65536", "131072"
	for name := range has {
		m.SetIf(!listed("sahf cx16 cx8 cmpxchg", name), "__"+strings.ToUpper(strings.ReplaceAll(name, ".", "_"))+"__")
	}
	m.SetIf(has["sahf"] || !wide, "__LAHF_SAHF__")
	m.SetIf(wide && has["sse2"], "__MMX_WITH_SSE__")
	m.SetIf(sseMath && has["sse"], "__SSE_MATH__")
	m.SetIf(sseMath && has["sse2"], "__SSE2_MATH__")
	if !sseMath || !has["sse"] {
		m.SetTo(2, "__FLT_EVAL_METHOD__ __FLT_EVAL_METHOD_TS_18661_3__")
	} else if !has["sse2"] {
		m.SetTo(-1, "__FLT_EVAL_METHOD__ __FLT_EVAL_METHOD_TS_18661_3__")
	}
	m.fusedMultiplyAdd(sseMath && (has["fma"] || has["avx512f"]), true)
	m.compareAndSwap(has["cmpxchg"], 1, 2, 4)
	m.compareAndSwap(has["cx8"], 8)
	m.compareAndSwap(wide && has["cx16"], 16)
}
