package target

import (
	"cmp"
	"slices"
	"strings"
)

// arm is what the flags choose on 32-bit ARM.
type arm struct {
	armArchitecture
	features
	thumb, aligned, secure bool
	floatABI               string
}

func configureARM(t *Target, flags []string) error {
	var a arm
	var architecture, processor, unit string // each the last flag of its kind
	for _, flag := range slices.Concat(t.defaults[1:], flags) {
		switch name, value := splitFlag(flag); {
		case name == "arch":
			architecture = flag
		case name == "cpu":
			processor = flag
		case name == "fpu" && (armUnits[value] != "" || value == "auto"):
			unit = armUnits[value]
		case !a.simpleFlag(&t.ABI, t.own, name, value):
			return t.refuse(flag)
		}
	}
	if flag := cmp.Or(architecture, processor, t.defaults[0]); !a.selectCore(flag) {
		return t.refuse(flag)
	}
	if unit != "" {
		a.remove("single")
		a.add(unit)
	}
	if a.floatABI == "soft" {
		a.remove("single")
		a.remove("mve")
	}
	a.thumb = a.profile == 'M' || a.thumb && a.thumbLevel > 0
	t.soft = a.floatABI != "hard"
	t.own.Set("__arm__ __ARMEL__ __APCS_32__ __ARM_EABI__ __VFP_FP__ __THUMB_INTERWORK__ __HAVE_SPECULATION_SAFE_VALUE")
	t.own.SetTo(0, "__GXX_TYPEINFO_EQUALITY_INLINE")
	t.own.SetIf(t.System == BareMetal, "__USES_INITFINI__")
	a.stateMacros(t.own)
	a.instructionMacros(t.own)
	a.floatMacros(t.own)
	return nil
}

// armHarmless lists the flags that choose only among instructions.
const armHarmless = `tune little-endian thumb-interwork long-calls tp tls-dialect pure-code slow-flash-data word-relocations
	single-pic-base pic-register pic-data-is-text-relative sched-prolog poke-function-name fix-cortex-m3-ldrd restrict-it apcs-frame apcs`

// simpleFlag applies a flag that depends on no other, and reports whether it knows it.
func (a *arm) simpleFlag(abi *ABI, m Macros, name, value string) bool {
	switch {
	case name == "thumb" || name == "arm":
		a.thumb = name == "thumb"
	case name == "float-abi" && listed("soft softfp hard", value):
		a.floatABI = value
	case name == "soft-float" || name == "hard-float":
		a.floatABI = name[:4]
	case name == "abi" && listed("aapcs aapcs-linux", value):
		abi.ShortEnums = value == "aapcs"
	case listed("unaligned-access", name):
		a.aligned = name != "unaligned-access"
	case name == "cmse":
		a.secure = true
	case name == "fp16-format" && value == "ieee":
		m.Set("__ARM_FP16_FORMAT_IEEE __ARM_FP16_ARGS")
	default:
		return listed(armHarmless, name)
	}
	return true
}

// selectCore applies a flag such as -march=armv7e-m+fp or -mcpu=cortex-m33+nodsp.
func (a *arm) selectCore(flag string) (known bool) {
	kind, value := splitFlag(flag)
	words := strings.Split(value, "+")
	name, more := words[0], ""
	if kind == "cpu" {
		name, more, _ = strings.Cut(armProcessors[name], " ")
	}
	a.armArchitecture, known = armArchitectures[name]
	if !known {
		return false
	}
	a.features = newFeatures(armFeatures, a.always+" "+more)
	for _, word := range words[1:] {
		switch {
		case word == "fp":
			a.add(a.fp)
		case word == "fp.dp":
			a.add(a.fp + " double")
		case word == "fp.sp":
			a.add(choose(a.version >= 8, "fpv5", "single"))
		case word == "simd" || word == "crypto":
			a.add(a.fp + " neon " + word)
		case armUnits[word] != "":
			a.add(armUnits[word])
		case !a.toggle(cmp.Or(armSynonyms[word], word), "no"):
			return false
		}
	}
	return true
}

// full reports whether the whole instruction set is at hand, which it is not in the first Thumb.
func (a *arm) full() bool { return !a.thumb || a.thumbLevel == 2 }

func (a *arm) stateMacros(m Macros) {
	m.Set(a.macros)
	m.SetTo(a.version, "__ARM_ARCH")
	if a.profile != 0 {
		m.SetTo(int(a.profile), "__ARM_ARCH_PROFILE")
	}
	if a.thumbLevel > 0 {
		m.SetTo(a.thumbLevel, "__ARM_ARCH_ISA_THUMB")
	}
	if a.profile == 'M' && a.version == 8 {
		m.SetTo(choose(a.secure, 3, 1), "__ARM_FEATURE_CMSE")
	}
	m.SetIf(a.profile != 'M', "__ARM_ARCH_ISA_ARM")
	m.SetIf(a.thumb, "__thumb__ __THUMBEL__")
	m.SetIf(a.thumb && a.full(), "__thumb2__ __ARM_ASM_SYNTAX_UNIFIED__")
	m.SetIf(a.full(), "__ARM_32BIT_STATE __GCC_ASM_FLAG_OUTPUTS__")
}

func (a *arm) instructionMacros(m Macros) {
	since := func(version int) bool { return a.full() && a.version >= version }
	m.SetIf(since(5), "__ARM_FEATURE_CLZ")
	m.SetIf(since(6) || since(5) && a.has["dsp"], "__ARM_FEATURE_QBIT")
	m.SetIf(since(5) && a.has["dsp"], "__ARM_FEATURE_DSP")
	m.SetIf(since(6), "__ARM_FEATURE_SAT")
	m.SetIf(since(6) && a.has["dsp"], "__ARM_FEATURE_SIMD32")
	m.SetIf(since(6) && !a.aligned, "__ARM_FEATURE_UNALIGNED")
	m.SetIf(a.has["idiv"] || a.thumb && a.has["thumb-idiv"], "__ARM_FEATURE_IDIV __ARM_ARCH_EXT_IDIV__")
	m.SetIf(a.has["crc"], "__ARM_FEATURE_CRC32")
	if a.full() && (a.version < 8 || a.profile == 'M') {
		m.SetTo(choose(since(6), 15, choose(a.has["dsp"], 7, choose(since(5), 3, 1))), "__ARM_FEATURE_COPROC")
	}
	if a.exclusive != 0 && (!a.thumb || a.version >= 7) {
		m.SetTo(a.exclusive, "__ARM_FEATURE_LDREX")
		for _, size := range []int{1, 2, 4, 8} {
			m.compareAndSwap(a.exclusive&size != 0, size)
		}
	}
}

func (a *arm) floatMacros(m Macros) {
	has := a.has
	m.Set(choose(a.floatABI == "hard", "__ARM_PCS_VFP", "__ARM_PCS"))
	m.SetIf(!has["single"], "__SOFTFP__")
	m.softFloat(!has["double"])
	precisions := choose(has["half"] && has["double"], 2, 0) | choose(has["single"], 4, 0)
	if has["single"] {
		m.SetTo(precisions|choose(has["double"], 8, 0), "__ARM_FP")
	}
	if has["neon"] {
		m.Set("__ARM_NEON __ARM_NEON__")
		m.SetTo(precisions, "__ARM_NEON_FP")
		m.SetIf(a.version >= 8 && has["fpv5"], "__ARM_FEATURE_NUMERIC_MAXMIN")
	}
	if has["mve"] {
		m.SetTo(choose(has["mve.fp"], 3, 1), "__ARM_FEATURE_MVE")
	}
	if has["fp16"] {
		m.Set("__ARM_FEATURE_FP16_SCALAR_ARITHMETIC __ARM_FP16_FORMAT_IEEE __ARM_FP16_ARGS")
		m.SetTo(16, "__FLT_EVAL_METHOD__ __FLT_EVAL_METHOD_TS_18661_3__")
	}
	m.SetIf(has["crypto"], "__ARM_FEATURE_CRYPTO")
	m.SetIf(has["fma"], "__ARM_FEATURE_FMA")
	m.SetIf(has["fma"] && has["double"], "__FP_FAST_FMAL")
	m.fusedMultiplyAdd(has["fma"], has["double"])
}
