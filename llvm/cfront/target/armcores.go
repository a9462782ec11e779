package target

import "strings"

// armArchitecture is a version of the 32-bit ARM architecture.
type armArchitecture struct {
	macros     string
	version    int
	profile    byte
	thumbLevel int
	exclusive  int    // the sum of the sizes that it can load exclusively
	always, fp string // the features that it has, and those that +fp adds
}

var armArchitectures = map[string]armArchitecture{
	"armv4":          {"__ARM_ARCH_4__", 4, 0, 0, 0, "", ""},
	"armv4t":         {"__ARM_ARCH_4T__", 4, 0, 1, 0, "", ""},
	"armv5t":         {"__ARM_ARCH_5T__", 5, 0, 1, 0, "", ""},
	"armv5te":        {"__ARM_ARCH_5TE__", 5, 0, 1, 0, "dsp", "double"},
	"armv5tej":       {"__ARM_ARCH_5TEJ__", 5, 0, 1, 0, "dsp", "double"},
	"armv6":          {"__ARM_ARCH_6__", 6, 0, 1, 4, "dsp", "double"},
	"armv6j":         {"__ARM_ARCH_6J__", 6, 0, 1, 4, "dsp", "double"},
	"armv6k":         {"__ARM_ARCH_6K__", 6, 0, 1, 15, "dsp", "double"},
	"armv6kz":        {"__ARM_ARCH_6KZ__ __ARM_ARCH_6ZK__", 6, 0, 1, 15, "dsp", "double"},
	"armv6-m":        {"__ARM_ARCH_6M__", 6, 'M', 1, 0, "", ""},
	"armv6s-m":       {"__ARM_ARCH_6M__", 6, 'M', 1, 0, "", ""},
	"armv7-a":        {"__ARM_ARCH_7A__", 7, 'A', 2, 15, "dsp", "double"},
	"armv7ve":        {"__ARM_ARCH_7A__", 7, 'A', 2, 15, "dsp idiv", "double fma"},
	"armv7-r":        {"__ARM_ARCH_7R__", 7, 'R', 2, 15, "dsp thumb-idiv", "double"},
	"armv7-m":        {"__ARM_ARCH_7M__", 7, 'M', 2, 7, "idiv", ""},
	"armv7e-m":       {"__ARM_ARCH_7EM__", 7, 'M', 2, 7, "dsp idiv", "fma"},
	"armv8-a":        {"__ARM_ARCH_8A__", 8, 'A', 2, 15, "dsp idiv", "double fpv5"},
	"armv8-r":        {"__ARM_ARCH_8R__", 8, 'R', 2, 15, "dsp idiv", "double fpv5"},
	"armv8-m.base":   {"__ARM_ARCH_8M_BASE__", 8, 'M', 1, 7, "idiv", ""},
	"armv8-m.main":   {"__ARM_ARCH_8M_MAIN__", 8, 'M', 2, 7, "idiv", "fpv5"},
	"armv8.1-m.main": {"__ARM_ARCH_8M_MAIN__", 8, 'M', 2, 7, "idiv", "fp16"},
}

// armFeatures maps each feature to those that it needs. Single, double and half are the precisions
// of the floating-point unit; with half it only converts, and with fp16 it computes.
var armFeatures = map[string]string{
	"dsp": "", "idiv": "", "crc": "", "sec": "", "mp": "",
	"single": "", "double": "single", "half": "single", "fma": "half", "fpv5": "fma", "fp16": "fpv5",
	"neon": "double", "crypto": "neon fpv5", "mve": "dsp", "mve.fp": "mve fp16",
}

// armSynonyms maps what may follow a + to the feature that it adds or removes.
var armSynonyms = map[string]string{"nofp": "nosingle", "nofp.dp": "nodouble", "nosimd": "noneon"}

// armUnits maps each value of -mfpu to its features.
var armUnits = map[string]string{
	"vfp": "double", "vfpv2": "double", "vfpv3": "double", "vfpv3-d16": "double", "vfpv3xd": "single",
	"vfpv3-fp16": "double half", "vfpv3-d16-fp16": "double half", "vfpv3xd-fp16": "half",
	"vfpv4": "double fma", "vfpv4-d16": "double fma", "fpv4-sp-d16": "fma",
	"fpv5-sp-d16": "fpv5", "fpv5-d16": "double fpv5", "fp-armv8": "double fpv5",
	"neon": "neon", "neon-vfpv3": "neon", "neon-fp16": "neon half", "neon-vfpv4": "neon fma",
	"neon-fp-armv8": "neon fpv5", "crypto-neon-fp-armv8": "crypto",
}

// armProcessors maps each value of -mcpu to its architecture and its further features.
var armProcessors = map[string]string{
	"arm7tdmi": "armv4t", "arm7tdmi-s": "armv4t", "arm720t": "armv4t", "arm9tdmi": "armv4t", "arm920t": "armv4t",
	"arm946e-s": "armv5te double", "arm966e-s": "armv5te double", "arm968e-s": "armv5te double", "arm926ej-s": "armv5tej double",
	"arm1136j-s": "armv6j", "arm1136jf-s": "armv6j double", "mpcore": "armv6k double",
	"arm1176jz-s": "armv6kz", "arm1176jzf-s": "armv6kz double",
	"cortex-m0": "armv6-m", "cortex-m0plus": "armv6-m", "cortex-m1": "armv6-m",
	"cortex-m0.small-multiply": "armv6-m", "cortex-m0plus.small-multiply": "armv6-m",
	"cortex-m3": "armv7-m", "cortex-m4": "armv7e-m fma", "cortex-m7": "armv7e-m fpv5 double",
	"cortex-m23": "armv8-m.base", "cortex-m33": "armv8-m.main dsp fpv5", "cortex-m35p": "armv8-m.main dsp fpv5",
	"cortex-m55": "armv8.1-m.main mve.fp double",
	"cortex-r4":  "armv7-r", "cortex-r4f": "armv7-r double", "cortex-r5": "armv7-r idiv double",
	"cortex-r7": "armv7-r idiv double half", "cortex-r8": "armv7-r idiv double half", "cortex-r52": "armv8-r crc neon fpv5",
	"cortex-a5": "armv7-a neon half", "cortex-a8": "armv7-a neon", "cortex-a9": "armv7-a neon half",
	"cortex-a7": "armv7ve neon fma", "cortex-a12": "armv7ve neon fma", "cortex-a15": "armv7ve neon fma", "cortex-a17": "armv7ve neon fma",
	"cortex-a32": "armv8-a crc neon fpv5", "cortex-a35": "armv8-a crc neon fpv5", "cortex-a53": "armv8-a crc neon fpv5",
	"cortex-a57": "armv8-a crc neon fpv5", "cortex-a72": "armv8-a crc neon fpv5", "cortex-a73": "armv8-a crc neon fpv5",
}

// armSubarchitectures maps the version in a triple, as in thumbv7em-none-eabi, to its architecture.
var armSubarchitectures = map[string]string{
	"v4t": "armv4t", "v5te": "armv5te", "v6": "armv6", "v6l": "armv6", "v6m": "armv6-m",
	"v7": "armv7-a", "v7a": "armv7-a", "v7l": "armv7-a", "v7hl": "armv7-a", "v7r": "armv7-r", "v7m": "armv7-m", "v7em": "armv7e-m",
	"v8": "armv8-a", "v8a": "armv8-a", "v8l": "armv8-a",
	"v8m.base": "armv8-m.base", "v8m.main": "armv8-m.main", "v8.1m.main": "armv8.1-m.main",
}

func armVersion(processor string) string {
	for _, prefix := range []string{"arm", "thumb"} {
		if version, found := strings.CutPrefix(processor, prefix); found {
			return version
		}
	}
	return ""
}

// armDefaults returns the flags that an ARM triple stands for, from its first and its last part.
func armDefaults(processor, environment string, system System) []string {
	hard := strings.HasSuffix(environment, "hf") || system != BareMetal && !strings.HasSuffix(environment, "eabi")
	architecture, named := armSubarchitectures[armVersion(processor)]
	if !named {
		architecture = choose(hard, "armv7-a", choose(system == BareMetal, "armv4t", "armv5te"))
	}
	thumb := strings.HasPrefix(processor, "thumb") || hard && !named // as Debian's compiler has it
	return []string{
		"-march=" + architecture + choose(hard, "+fp", ""),
		choose(thumb, "-mthumb", "-marm"),
		choose(hard, "-mfloat-abi=hard", "-mfloat-abi=soft"),
	}
}
