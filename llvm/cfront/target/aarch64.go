package target

import (
	"cmp"
	"strings"
)

// aarch64Features maps each extension to those that it needs.
var aarch64Features = map[string]string{
	"fp": "", "simd": "fp", "crc": "", "lse": "", "rcpc": "", "ssbs": "", "profile": "", "rdma": "simd", "dotprod": "simd", "fp16": "fp",
	"aes": "simd", "sha2": "simd", "crypto": "aes sha2", "sha3": "sha2", "sm4": "simd", "v8.3": "",
}

// aarch64Macros maps extensions to their macros.
var aarch64Macros = map[string]string{
	"fp": "__ARM_FEATURE_FMA __ARM_FP16_ARGS __ARM_FP16_FORMAT_IEEE", "simd": "__ARM_NEON __ARM_FEATURE_NUMERIC_MAXMIN",
	"crc": "__ARM_FEATURE_CRC32", "lse": "__ARM_FEATURE_ATOMICS", "rdma": "__ARM_FEATURE_QRDMX", "dotprod": "__ARM_FEATURE_DOTPROD",
	"fp16": "__ARM_FEATURE_FP16_SCALAR_ARITHMETIC __ARM_FEATURE_FP16_VECTOR_ARITHMETIC",
	"aes":  "__ARM_FEATURE_AES", "sha2": "__ARM_FEATURE_SHA2", "crypto": "__ARM_FEATURE_CRYPTO",
	"sha3": "__ARM_FEATURE_SHA3 __ARM_FEATURE_SHA512", "sm4": "__ARM_FEATURE_SM3 __ARM_FEATURE_SM4",
	"v8.3": "__ARM_FEATURE_COMPLEX __ARM_FEATURE_JCVT",
}

const (
	aarch64v81  = "simd crc lse rdma"
	aarch64Core = aarch64v81 + " fp16 dotprod"
)

var aarch64Architectures = map[string]string{
	"armv8-a":   "simd",
	"armv8.1-a": aarch64v81,
	"armv8.2-a": aarch64v81,
	"armv8.3-a": aarch64v81 + " v8.3",
}

var aarch64Processors = map[string]string{
	"generic": "simd", "cortex-a34": "simd crc", "cortex-a35": "simd crc", "cortex-a53": "simd crc", "cortex-a57": "simd crc",
	"cortex-a72": "simd crc", "cortex-a73": "simd crc", "cortex-a55": aarch64Core, "cortex-a75": aarch64Core, "cortex-a76": aarch64Core,
	"cortex-a77": aarch64Core, "cortex-a78": aarch64Core, "cortex-x1": aarch64Core, "neoverse-n1": aarch64Core,
}

// aarch64Harmless lists the flags that choose only among instructions.
const aarch64Harmless = `tune little-endian outline-atomics omit-leaf-frame-pointer fix-cortex-a53-835769 fix-cortex-a53-843419
	strict-align tls-dialect tls-size harden-sls stack-protector-guard`

func configureAArch64(t *Target, flags []string) error {
	var architecture, processor string // each the last flag of its kind
	model, protection, floats := "small", "none", true
	for _, flag := range flags {
		switch name, value := splitFlag(flag); {
		case name == "arch":
			architecture = flag
		case name == "cpu":
			processor = flag
		case name == "cmodel" && listed("tiny small large", value):
			model = value
		case name == "branch-protection" && listed("none standard bti pac-ret", value):
			protection = value
		case name == "general-regs-only":
			floats = false
		case !listed(aarch64Harmless, name) && flag != "-mabi=lp64":
			return t.refuse(flag)
		}
	}
	flag := cmp.Or(architecture, processor, "-mcpu=generic")
	f, known := aarch64Extensions(flag)
	if !known {
		return t.refuse(flag)
	}
	if !floats {
		f.remove("fp")
	}
	t.own.aarch64(f.has)
	t.own.Set("__AARCH64_CMODEL_" + strings.ToUpper(model) + "__")
	t.own.SetIf(listed("standard bti", protection), "__ARM_FEATURE_BTI_DEFAULT")
	t.own.SetIf(listed("standard pac-ret", protection), "__ARM_FEATURE_PAC_DEFAULT")
	return nil
}

// aarch64Extensions reads a flag such as -march=armv8-a+crc or -mcpu=cortex-a53+nosimd.
func aarch64Extensions(flag string) (features, bool) {
	kind, value := splitFlag(flag)
	words := strings.Split(value, "+")
	names, known := choose(kind == "cpu", aarch64Processors, aarch64Architectures)[words[0]]
	f := newFeatures(aarch64Features, names)
	for _, word := range words[1:] {
		known = f.toggle(word, "no") && known
	}
	return f, known
}

func (m Macros) aarch64(has map[string]bool) {
	m.Set(`__aarch64__ __AARCH64EL__ __ARM_64BIT_STATE __ARM_ARCH_8A __ARM_ARCH_ISA_A64 __ARM_PCS_AAPCS64
		__ARM_FEATURE_CLZ __ARM_FEATURE_UNALIGNED __ARM_FEATURE_IDIV __GCC_ASM_FLAG_OUTPUTS__ __HAVE_SPECULATION_SAFE_VALUE`)
	m["__ARM_ARCH"], m["__ARM_ARCH_PROFILE"], m["__ARM_ALIGN_MAX_PWR"], m["__ARM_ALIGN_MAX_STACK_PWR"] = "8", "65", "28", "16"
	for name := range has {
		m.Set(aarch64Macros[name])
	}
	if has["fp"] {
		m.SetTo(14, "__ARM_FP")
	}
	m.SetTo(choose(has["fp16"], 16, 0), "__FLT_EVAL_METHOD__ __FLT_EVAL_METHOD_C99__ __FLT_EVAL_METHOD_TS_18661_3__")
	m.softFloat(!has["fp"])
	m.fusedMultiplyAdd(has["fp"], true)
	m.compareAndSwap(true, 1, 2, 4, 8, 16)
}
